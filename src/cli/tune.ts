// V8's flags for a run of the command.
import { setFlagsFromString } from 'node:v8';
import type { RunOptions } from '../project/options';
import { isTypeScriptPath } from '../syntax/parse/javascript';

const V8_FLAGS = [
  // A large file outlives a minor collection, and V8 would then put the nodes of every later file in the old generation.
  '--no-allocation-site-pretenuring',
  // The optimizer and the collector's helpers would take a core from our own threads, for more time than they save.
  '--max-inlined-bytecode-size-cumulative=150',
  '--no-turbo-loop-peeling',
  '--no-parallel-scavenge',
];

/** The longer the run, the sooner it pays to optimize. V8 12 has a middle tier of its own, and other names for these. */
const tieringFor = (fileCount: number): string[] =>
  process.versions.v8.startsWith('11.')
    ? [`--interrupt-budget=${fileCount < 2000 ? 500_000 : 250_000}`, '--always-sparkplug']
    : [];

/** With other flags Node must compile its own modules afresh, which a small run would not repay. */
const FEWEST_FILES = 5;

const LARGE_FILE_BYTES = 1_000_000;

/** A large file's tree lives long, and V8 would let garbage pile up to several times its size. This trades time for memory. */
const FLAG_FOR_LARGE_FILES = '--heap-growing-percent=30';

/** Suits V8 to a short run over many trees that each die soon. The library leaves its host's V8 alone. */
export const tuneV8: RunOptions['onRead'] = (files) => {
  const hasLargeFile = files.some(({ bytes }) => bytes.length > LARGE_FILE_BYTES);
  const mayLoadChecker = files.some(({ path }) => isTypeScriptPath(path));
  if (files.length < FEWEST_FILES && !hasLargeFile && !mayLoadChecker) return;
  // V8 prints a warning for a flag that it does not know, so only the versions that know these get them.
  if (!/^1[1-3]\./.test(process.versions.v8)) return;
  for (const flag of [...V8_FLAGS, ...tieringFor(files.length)]) setFlagsFromString(flag);
  if (hasLargeFile) setFlagsFromString(FLAG_FOR_LARGE_FILES);
};
