// Records the outcome of each test that Mocha runs under `--verify`.
import type { EventEmitter } from 'node:events';
import { describeError, fullTitle, OUTSIDE_TESTS } from '../../../model/run/run-watcher';
import type { OldRunnerWatcher, RunRecorder, TestName, TestOutcome, TestResult } from '../../../model/run/run-watcher';

interface Runnable {
  type?: 'test' | 'hook';
  title: string;
  file?: string;
  pending?: boolean;
  parent?: RunningSuite;
}

interface RunningSuite extends Runnable {
  bail(stops: boolean): unknown;
  tests: Runnable[];
  suites: RunningSuite[];
}

interface MochaRunner extends EventEmitter {
  suite: RunningSuite;
  run(...args: unknown[]): unknown;
}

type RunnerClass = { prototype: MochaRunner };

const lineageOf = (runnable: Runnable | undefined): Runnable[] =>
  runnable ? [...lineageOf(runnable.parent), runnable] : [];

/** In the order in which Mocha runs them. */
const testsIn = (suite: RunningSuite): Runnable[] => [...suite.tests, ...suite.suites.flatMap(testsIn)];

const nameOf = (test: Runnable): TestName => ({
  file: lineageOf(test).findLast(({ file }) => file)?.file ?? '',
  title: fullTitle(lineageOf(test).map(({ title }) => title)),
});

/** Every test must get its turn, if it is to be compared. */
function neverBail(suite: RunningSuite): void {
  suite.bail(false);
  suite.suites.forEach(neverBail);
}

function listen(runner: MochaRunner, recorder: RunRecorder): void {
  const results = new Map<Runnable, TestResult>();
  const outside: TestResult[] = [];
  const isPending = (test: Runnable): boolean => lineageOf(test).some(({ pending }) => pending);
  const skipped = new Set(testsIn(runner.suite).filter(isPending));
  let current: Runnable | undefined;

  // A test that is retried comes back as a copy.
  const originalOf = (test: Runnable): Runnable => (test as { _retriedTest?: Runnable })._retriedTest ?? test;
  const settle = (test: Runnable, outcome: TestOutcome, error?: string): void => {
    if (results.get(originalOf(test))?.outcome === 'failed') return;
    results.set(originalOf(test), { ...nameOf(test), outcome, error });
  };
  const blocked: Runnable[] = [];

  /** Jest puts a hook's failure down to a test, so the same is done here. */
  function failHook(hook: Runnable, error: string): void {
    const waiting = testsIn(hook.parent!).filter((test) => !results.has(originalOf(test)) && !isPending(test));
    const victim = /^"\w+ each"/.test(hook.title) ? current : hook.title.startsWith('"before all"') && waiting[0];
    if (victim) settle(victim, 'failed', error);
    else outside.push({ file: nameOf(hook).file, title: OUTSIDE_TESTS, outcome: 'failed', error });
    blocked.push(...waiting);
  }

  runner.on('test', (test: Runnable) => recorder.enter(nameOf((current = test))));
  runner.on('suite', () => recorder.enter());
  runner.on('hook', ({ title }: Runnable) => title.startsWith('"after all"') && recorder.enter());
  runner.on('pass', (test: Runnable) => settle(test, 'passed'));
  runner.on('pending', (test: Runnable) => settle(test, skipped.has(test) ? 'skipped' : 'skipped at run time'));
  runner.on('fail', (test: Runnable, error: unknown) => {
    if (test.type === 'test') settle(test, 'failed', describeError(error));
    else if (test.type === 'hook') failHook(test, describeError(error));
    else outside.push({ file: '', title: OUTSIDE_TESTS, outcome: 'failed', error: describeError(error) });
  });
  runner.once('end', () => {
    for (const test of blocked) if (!results.has(originalOf(test))) settle(test, 'not run');
    recorder.end([...results.values(), ...outside]);
  });
}

/** Records what Mocha's runners do. Under `--parallel` those are in the workers: the main process has its own `run`. */
function watch(exported: RunnerClass & { Runner?: RunnerClass }, recorder: RunRecorder): unknown {
  const { prototype } = exported.Runner ?? exported;
  const isCommand = /[\\/](_?mocha(\.c?js)?|mocha[\\/]lib[\\/]cli[\\/]cli\.c?js)$/.test(process.argv[1] ?? '');
  recorder.loaded(isCommand ? process.argv.slice(2) : undefined);
  const { run } = prototype;
  let isRunning = false;
  function recordingRun(this: MochaRunner, ...args: unknown[]): unknown {
    // A test may run a Mocha of its own.
    if (!isRunning) {
      isRunning = true;
      recorder.start(globalThis);
      neverBail(this.suite);
      listen(this, recorder);
      this.once('end', () => (isRunning = false));
    }
    return run.apply(this, args);
  }
  prototype.run = recordingRun;
  return exported;
}

export const watcher: OldRunnerWatcher = {
  module: /[\\/]mocha[^\\/]*[\\/]lib[\\/]runner\.c?js$/,
  watch,
  timeoutError: /timeout of \d+ms/i,
  program: 'mocha',
};
