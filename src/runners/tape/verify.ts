// Records the outcome of each test that tape runs under `--verify`, by the title that it will have on the new runner.
import type { EventEmitter } from 'node:events';
import { describeError, fullTitle } from '../../model/run/run-watcher';
import type { OldRunnerWatcher, RunRecorder, TestName, TestResult } from '../../model/run/run-watcher';
import { callerFile } from '../shared/object-tests/caller-file';

interface RunningTest extends EventEmitter {
  name: string;
  ended?: boolean;
  _skip?: unknown;
  _todo?: unknown;
  _cb?: unknown;
  run(): void;
}

interface AssertionResult {
  ok: boolean;
  name: string;
  todo?: unknown;
  error?: unknown;
}

type TestClass = (new (...args: unknown[]) => RunningTest) & { prototype: RunningTest };

interface Watched {
  test: RunningTest;
  file: string;
  titles: string[];
  hasSubtests: boolean;
  asserts: boolean;
  error?: string;
}

/** A test with subtests becomes a group, and its own assertions a test of the same title in there. */
const nameOf = ({ file, titles, hasSubtests }: Watched): TestName => ({
  file,
  title: fullTitle(hasSubtests ? [...titles, titles.at(-1)] : titles),
});

function resultOf(watched: Watched): TestResult[] {
  const { test, hasSubtests, asserts } = watched;
  const isSkipped = test._skip || test._todo || !test._cb;
  if (hasSubtests ? !asserts : isSkipped && /\.test\(['"`]/.test(String(test._cb))) return [];
  const error = watched.error ?? (test.ended || hasSubtests ? undefined : 'The test did not end.');
  return [{ ...nameOf(watched), outcome: isSkipped ? 'skipped' : error ? 'failed' : 'passed', error }];
}

function watch(Test: TestClass, recorder: RunRecorder): unknown {
  recorder.loaded(/[\\/]tape$/.test(process.argv[1] ?? '') ? process.argv.slice(2) : undefined);
  const places = new WeakMap<RunningTest, Pick<Watched, 'file' | 'titles'>>();
  const started: Watched[] = [];

  function listen(test: RunningTest): void {
    const { file = '', titles = [] } = places.get(test) ?? {};
    const watched: Watched = { test, file, titles: [...titles, test.name], hasSubtests: false, asserts: false };
    started.push(watched);
    recorder.enter(nameOf(watched));
    test.on('test', (subtest: RunningTest) => {
      watched.hasSubtests = true;
      places.set(subtest, watched);
    });
    test.on('result', (result: AssertionResult | string) => {
      if (typeof result === 'string') return;
      watched.asserts = true;
      if (result.ok) return;
      recorder.assertionFailed();
      if (!result.todo) watched.error ??= describeError(result.error ?? result.name);
    });
  }

  const { run } = Test.prototype;
  function recordingRun(this: RunningTest): void {
    if (started.length === 0) {
      recorder.start(globalThis);
      // tape's own listener takes the others away.
      process.prependListener('exit', () => recorder.end(started.flatMap(resultOf)));
    }
    listen(this);
    run.call(this);
  }
  Test.prototype.run = recordingRun;
  return new Proxy(Test, {
    construct(target, args) {
      const test = new target(...(args as unknown[]));
      places.set(test, { file: callerFile(), titles: [] });
      return test;
    },
  });
}

export const watcher: OldRunnerWatcher = {
  module: /[\\/]tape\d*[\\/]lib[\\/]test\.js$/,
  watch,
  timeoutError: /timed out after \d+ms/,
  program: 'tape',
};
