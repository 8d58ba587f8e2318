// Node loads this into every process of a test run, so it loads little until a runner or a probe shows up.
import { readFileSync } from 'node:fs';
import Module from 'node:module';
import { dirname } from 'node:path';
import type { RunRecorder } from '../../model/run/run-watcher';
import { ENV, PROBE } from '../protocol';
import { Journal } from './journal';

/** The project may load the same modules, such as chalk, and must get them fresh, with its own settings. */
function unseen<Result>(load: () => Result): Result {
  const known = new Set(Object.keys(require.cache));
  const result = load();
  for (const file of Object.keys(require.cache)) if (!known.has(file)) delete require.cache[file];
  return result;
}

const [{ WATCHED }, { createProbe }] = unseen(
  () => [require('../runners'), require('./probe')] as [typeof import('../runners'), typeof import('./probe')],
);

/** Files run in the order of the list, and any others after them, by name. */
function fileComparer(list: string | undefined): (a: string, b: string) => number {
  const files = list ? (JSON.parse(readFileSync(list, 'utf8')) as string[]) : [];
  const ranks = new Map(files.map((file, rank) => [file, rank]));
  const rankOf = (file: string): number => ranks.get(file) ?? files.length;
  return (a, b) => rankOf(a) - rankOf(b) || (a < b ? -1 : 1);
}

function install(folder: string, tables: string | undefined): void {
  const journal = new Journal(folder);
  /** Gives a realm its probe. Returns the function that loads the probe's matchers. */
  const equip = (global: object): (() => void) => {
    if (!tables) return () => {};
    const { probe, warmUp } = createProbe(global, tables, journal);
    Object.defineProperty(global, PROBE, { value: probe, configurable: true });
    return warmUp;
  };
  const warmUp = equip(globalThis);
  if (tables) process.once('exit', () => journal.enter());

  const recorderFor = (runner: string): RunRecorder => ({
    loaded(args) {
      journal.write({ type: 'loaded', runner, args });
      // Before the project's hooks and stubs get in the way of loading, and outside any test's time limit.
      unseen(warmUp);
    },
    start(global) {
      process.env[ENV.nested] = '1';
      journal.write({ type: 'start', runner });
      (global === globalThis ? warmUp : equip(global))();
    },
    enter: (test) => journal.enter(test),
    assertionFailed: () => void (journal.recordedFailures += 1),
    end(tests) {
      journal.enter();
      journal.write({ type: 'end', tests });
    },
  });
  const isNested = !!process.env[ENV.nested];
  let compare: ((a: string, b: string) => number) | undefined;
  const compareFiles = (a: string, b: string): number => (compare ??= fileComparer(process.env[ENV.order]))(a, b);
  for (const { name, watcher } of WATCHED)
    watcher.attach?.({
      recorder: recorderFor(name),
      isNested,
      hasProbes: !!tables,
      folder: dirname(folder),
      compareFiles,
    });
  if (isNested) return;

  for (const { watcher } of WATCHED) watcher.neverBail?.(process.argv);
  const prototype = Module.prototype as Module & { load(file: string): void };
  const { load } = prototype;
  prototype.load = function (file) {
    load.call(this, file);
    const sorter = WATCHED.find(({ watcher }) => watcher.fileOrder?.module.test(file));
    sorter?.watcher.fileOrder!.fix(this.exports, compareFiles);
    const runner = WATCHED.find(({ watcher }) => watcher.module?.test(file));
    if (runner) this.exports = runner.watcher.watch!(this.exports, recorderFor(runner.name));
  };
}

const folder = process.env[ENV.journal];
if (folder) install(folder, process.env[ENV.tables]);
