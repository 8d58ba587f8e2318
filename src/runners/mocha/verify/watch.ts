import type { EventEmitter } from 'node:events';
import { OUTSIDE_TESTS, type Outcome, type TestResult } from '../../../verify/protocol';
import { describeError, fullTitle, type Journal } from '../../../verify/runtime/journal';

interface Runnable {
  type?: 'test' | 'hook';
  title: string;
  file?: string;
  pending?: boolean;
  parent?: Suite;
}

interface Suite extends Runnable {
  bail(stops: boolean): unknown;
  tests: Runnable[];
  suites: Suite[];
}

interface MochaRunner extends EventEmitter {
  suite: Suite;
  run(...args: unknown[]): unknown;
}

const lineOf = (runnable: Runnable | undefined): Runnable[] => (runnable ? [...lineOf(runnable.parent), runnable] : []);

/** In the order in which Mocha runs them. */
const testsIn = (suite: Suite): Runnable[] => [...suite.tests, ...suite.suites.flatMap(testsIn)];

const nameOf = (test: Runnable): { file: string; title: string } => ({
  file: lineOf(test).findLast(({ file }) => file)?.file ?? '',
  title: fullTitle(lineOf(test).map(({ title }) => title)),
});

/** Every test must get its turn, if it is to be compared. */
function neverBail(suite: Suite): void {
  suite.bail(false);
  suite.suites.forEach(neverBail);
}

function listen(runner: MochaRunner, journal: Journal): void {
  const results = new Map<Runnable, TestResult>();
  const outside: TestResult[] = [];
  const isPending = (test: Runnable): boolean => lineOf(test).some(({ pending }) => pending);
  const skipped = new Set(testsIn(runner.suite).filter(isPending));
  let current: Runnable | undefined;

  // A test that is retried comes back as a copy.
  const originalOf = (test: Runnable): Runnable => (test as { _retriedTest?: Runnable })._retriedTest ?? test;
  const settle = (test: Runnable, outcome: Outcome, error?: string): void => {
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

  runner.on('test', (test: Runnable) => journal.enter(nameOf((current = test))));
  runner.on('suite', () => journal.enter());
  runner.on('hook', ({ title }: Runnable) => title.startsWith('"after all"') && journal.enter());
  runner.on('pass', (test: Runnable) => settle(test, 'passed'));
  runner.on('pending', (test: Runnable) => settle(test, skipped.has(test) ? 'skipped' : 'skipped at run time'));
  runner.on('fail', (test: Runnable, error: unknown) => {
    if (test.type === 'test') settle(test, 'failed', describeError(error));
    else if (test.type === 'hook') failHook(test, describeError(error));
    else outside.push({ file: '', title: OUTSIDE_TESTS, outcome: 'failed', error: describeError(error) });
  });
  runner.once('end', () => {
    for (const test of blocked) if (!results.has(originalOf(test))) settle(test, 'not run');
    journal.enter();
    journal.write({ type: 'end', tests: [...results.values(), ...outside] });
  });
}

/** Records what Mocha's runners do. Under `--parallel` those are in the workers: the main process has its own `run`. */
export function watchMocha({ prototype }: { prototype: MochaRunner }, journal: Journal): void {
  const isCommand = /[\\/](_?mocha(\.c?js)?|mocha[\\/]lib[\\/]cli[\\/]cli\.c?js)$/.test(process.argv[1] ?? '');
  journal.write({ type: 'mocha', ...(isCommand && { args: process.argv.slice(2) }) });
  const { run } = prototype;
  let isRunning = false;
  prototype.run = function (...args) {
    // A test may run a Mocha of its own.
    if (!isRunning) {
      isRunning = true;
      journal.start('mocha');
      neverBail(this.suite);
      listen(this, journal);
      this.once('end', () => (isRunning = false));
    }
    return run.apply(this, args);
  };
}
