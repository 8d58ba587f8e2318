import { setFlagsFromString } from 'node:v8';

const FLAGS = [
  // A large file outlives a minor collection, and V8 would then put the nodes of every later file in the old generation.
  '--no-allocation-site-pretenuring',
  // The optimizer and the collector's helpers would take a core from our own threads, for more time than they save.
  '--max-inlined-bytecode-size-cumulative=150',
  '--no-parallel-scavenge',
  // Later versions have a middle tier of their own, and other names for these.
  ...(process.versions.v8.startsWith('11.') ? ['--interrupt-budget=500000', '--always-sparkplug'] : []),
];

/** With other flags Node must compile its own modules afresh, which a small run would not repay. */
const FEWEST_FILES = 5;

/** Suits V8 to a short run over many trees that each die soon. The library leaves its host's V8 alone. */
export function tuneV8(fileCount: number): void {
  if (fileCount < FEWEST_FILES) return;
  // V8 prints a warning for a flag that it does not know, so only the versions that know these get them.
  if (/^1[1-3]\./.test(process.versions.v8)) for (const flag of FLAGS) setFlagsFromString(flag);
}
