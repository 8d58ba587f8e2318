// Records the outcome of each test that Vitest runs under `--verify`. It is an ES module, so it is given a reporter.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { NewRunnerWatcher, WatchedProcess } from '../../../model/run/run-watcher';
import { PACKAGE } from '../globals';
import { loadMatchers } from './matchers';
import { reporterFor } from './reporter';
import { followTests } from './worker';

const COMMAND = /[\\/](\.bin[\\/]vitest|vitest[\\/](vitest\.mjs|dist[\\/]cli\.js))$/;

/** Vitest loads its reporters and setup files by path, and may compile them. They find their code under these keys. */
const KEYS = { reporter: 'migrate-expect.reporter', worker: 'migrate-expect.worker' };

const expose = (key: string, value: unknown): unknown => Object.defineProperty(globalThis, Symbol.for(key), { value });

const exposed = (key: string): string => `globalThis[Symbol.for('${key}')]`;

function attach(watched: WatchedProcess): void {
  const { argv, env } = process;
  if (env.VITEST && watched.hasProbes) expose(KEYS.worker, () => followTests(watched.recorder));
  if (watched.isNested || !COMMAND.test(argv[1] ?? '')) return;
  const moduleWith = (name: string, text: string): string => {
    const path = join(watched.folder, `${name}-${process.pid}.mjs`);
    writeFileSync(path, `${text}\n`);
    return path;
  };
  // Only the probes need to know which test is running.
  const setupFile = watched.hasProbes ? moduleWith('setup', `${exposed(KEYS.worker)}?.();`) : undefined;
  expose(KEYS.reporter, reporterFor(watched, setupFile));
  const hasReporter = argv.some((arg) => arg.startsWith('--reporter'));
  const reporter = moduleWith('reporter', `export default ${exposed(KEYS.reporter)};`);
  const end = argv.includes('--') ? argv.indexOf('--') : argv.length;
  argv.splice(end, 0, ...(hasReporter ? [] : ['--reporter=default']), `--reporter=${reporter}`);
}

export const watcher: NewRunnerWatcher = {
  attach,
  selectionSetting: 'include',
  timeoutError: /timed out in \d+ms/i,
  mainPackage: PACKAGE,
  builtInPackages: [],
  lentPackages: [],
  loadMatchers,
};
