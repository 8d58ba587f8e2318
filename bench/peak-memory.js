// Preloaded into a timed run. Prints its peak resident memory in megabytes, workers included.
if (require('node:worker_threads').isMainThread) {
  process.on('exit', () => process.stderr.write(String(Math.round(process.resourceUsage().maxRSS / 1024))));
}
