import { OUTSIDE_TESTS, type TestResult } from '../../../verify/protocol';
import { describeError, fullTitle, type Journal } from '../../../verify/runtime/journal';

interface Block {
  name: string;
  parent?: Block;
}

interface Environment {
  global: object;
  handleTestEvent?(event: { name: string; test?: Block }, state: unknown): unknown;
}

interface FileResult {
  testResults: { ancestorTitles: string[]; title: string; status: string; failureMessages: string[] }[];
  testExecError?: unknown;
}

/** What Jest's `testRunner` setting names: it runs one file. */
type Framework = (...args: [unknown, unknown, Environment, unknown, string, ...unknown[]]) => Promise<FileResult>;

/** The outermost block is Jest's own. */
const titlesOf = ({ name, parent }: Block): string[] => (parent ? [...titlesOf(parent), name] : []);

function resultsOf({ testResults, testExecError }: FileResult, file: string): TestResult[] {
  const tests = testResults.map(({ ancestorTitles, title, status, failureMessages }): TestResult => ({
    file,
    title: fullTitle([...ancestorTitles, title]),
    outcome: status === 'passed' || status === 'failed' ? status : 'skipped',
    error: status === 'failed' ? describeError(failureMessages[0]) : undefined,
  }));
  if (!testExecError) return tests;
  return [...tests, { file, title: OUTSIDE_TESTS, outcome: 'failed', error: describeError(testExecError) }];
}

/** With `bail`, the files that get their turn depend on Jest's order, and every test must be compared. */
export function neverBail(argv: string[]): void {
  if (!/[\\/](\.bin[\\/]jest|bin[\\/]jest\.js)$/.test(argv[1] ?? '')) return;
  const isBail = (arg = ''): boolean => /^(-b|--bail(=.*)?)$/.test(arg);
  const others = argv.slice(2).filter((arg, i) => !isBail(arg) && !(isBail(argv[i + 1]) && /^\d+$/.test(arg)));
  argv.splice(2, Infinity, '--bail=0', ...others);
}

const watched = new WeakSet<Framework>();

/** The exports of Jest's test framework, made to record each file. `equip` gives a file's realm its probes. */
export function watchJest(
  exported: Framework | { default: Framework },
  journal: Journal,
  equip: (global: object) => () => void,
): unknown {
  const framework = typeof exported === 'function' ? exported : exported.default;
  if (watched.has(framework)) return exported;
  const recording: Framework = async (...args) => {
    const [, , environment, , file] = args;
    journal.start('jest');
    equip(environment.global)();
    const { handleTestEvent } = environment;
    environment.handleTestEvent = (event, state) => {
      if (event.name === 'test_start') journal.enter({ file, title: fullTitle(titlesOf(event.test!)) });
      else if (event.name === 'test_done') journal.enter();
      return handleTestEvent?.call(environment, event, state);
    };
    let result: FileResult = { testResults: [] };
    try {
      return (result = await framework(...args));
    } catch (error) {
      result.testExecError = error ?? 'It failed without an error.';
      throw error;
    } finally {
      journal.enter();
      journal.write({ type: 'end', tests: resultsOf(result, file) });
    }
  };
  watched.add(recording);
  return typeof exported === 'function' ? recording : { __esModule: true, ...exported, default: recording };
}
