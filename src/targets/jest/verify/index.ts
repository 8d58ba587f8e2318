// Records the outcome of each test that Jest runs under `--verify`.
import { describeError, fullTitle, OUTSIDE_TESTS } from '../../../model/run/run-watcher';
import type { NewRunnerWatcher, RunRecorder, TestResult } from '../../../model/run/run-watcher';
import { loadMatchers } from './matchers';

interface CircusBlock {
  name: string;
  parent?: CircusBlock;
}

interface CircusEvent {
  name: string;
  test?: CircusBlock;
  /** An `error` event has both if a rejection was not handled. */
  error?: unknown;
  promise?: unknown;
}

interface Sequencer {
  sort(tests: { path: string }[]): { path: string }[];
}

interface JestEnvironment {
  global: object;
  handleTestEvent?(event: CircusEvent, state: unknown): unknown;
}

interface JestFileResult {
  testResults: { ancestorTitles: string[]; title: string; status: string; failureMessages: string[] }[];
  testExecError?: unknown;
}

/** What Jest's `testRunner` setting names: it runs one file. */
type Framework = (
  ...args: [unknown, unknown, JestEnvironment, unknown, string, ...unknown[]]
) => Promise<JestFileResult>;

/** The outermost block is Jest's own. */
const titlesOf = ({ name, parent }: CircusBlock): string[] => (parent ? [...titlesOf(parent), name] : []);

function resultsOf({ testResults, testExecError }: JestFileResult, file: string): TestResult[] {
  const tests = testResults.map(({ ancestorTitles, title, status, failureMessages }): TestResult => ({
    file,
    title: fullTitle([...ancestorTitles, title]),
    outcome: status === 'passed' || status === 'failed' ? status : 'skipped',
    error: status === 'failed' ? describeError(failureMessages[0]) : undefined,
  }));
  if (!testExecError) return tests;
  return [...tests, { file, title: OUTSIDE_TESTS, outcome: 'failed', error: describeError(testExecError) }];
}

/** Jest starts with the files that failed or took longest in its last run. A project's own `sort` still overrides this. */
function fixOrder(exported: { default: { prototype: Sequencer } }, compare: (a: string, b: string) => number): void {
  const sort: Sequencer['sort'] = (tests) => [...tests].sort((a, b) => compare(a.path, b.path));
  exported.default.prototype.sort = sort;
}

/** With `bail`, the files that get their turn depend on Jest's order, and every test must be compared. */
function neverBail(argv: string[]): void {
  if (!/[\\/](\.bin[\\/]jest|bin[\\/]jest\.js)$/.test(argv[1] ?? '')) return;
  const isBail = (arg = ''): boolean => /^(-b|--bail(=.*)?)$/.test(arg);
  const others = argv.slice(2).filter((arg, i) => !isBail(arg) && !(isBail(argv[i + 1]) && /^\d+$/.test(arg)));
  argv.splice(2, Infinity, '--bail=0', ...others);
}

const watched = new WeakSet<Framework>();

/** The exports of Jest's test framework, made to record each file. */
function watch(exported: Framework | { default: Framework }, recorder: RunRecorder): unknown {
  const framework = typeof exported === 'function' ? exported : exported.default;
  if (watched.has(framework)) return exported;
  const recording: Framework = async (...args) => {
    const [, , environment, , file] = args;
    recorder.start(environment.global);
    const { handleTestEvent } = environment;
    const rejections: string[] = [];
    const onEvent: typeof handleTestEvent = (event, state) => {
      if (event.name === 'test_start') recorder.enter({ file, title: fullTitle(titlesOf(event.test!)) });
      else if (event.name === 'test_done') recorder.enter();
      else if (event.name === 'error' && event.promise) rejections.push(describeError(event.error));
      return handleTestEvent?.call(environment, event, state);
    };
    environment.handleTestEvent = onEvent;
    let result: JestFileResult = { testResults: [] };
    try {
      return (result = await framework(...args));
    } catch (error) {
      result.testExecError = error ?? 'It failed without an error.';
      throw error;
    } finally {
      const tests = resultsOf(result, file);
      for (const test of tests)
        if (rejections.some((each) => test.error?.includes(each))) test.isUnhandledRejection = true;
      recorder.end(tests);
    }
  };
  watched.add(recording);
  return typeof exported === 'function' ? recording : { __esModule: true, ...exported, default: recording };
}

export const watcher: NewRunnerWatcher = {
  module: /[\\/](jest-circus[\\/](build[\\/])?runner|jest-jasmine2[\\/]build[\\/]index)\.js$/,
  watch,
  neverBail,
  fileOrder: { module: /[\\/]@jest[\\/]test-sequencer[\\/]build[\\/]index\.js$/, fix: fixOrder },
  selectionSetting: 'testMatch',
  timeoutError: /timeout of \d+ ?ms/i,
  mainPackage: 'jest',
  builtInPackages: ['@jest/globals'],
  lentPackages: ['expect', 'jest-mock'],
  loadMatchers,
};
