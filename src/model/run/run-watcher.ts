// How `--verify` watches a runner from inside a test run. A watcher is loaded into every process, so keep it light.

/** `not run`: a hook failed before its turn, or the runner did not know the test. */
export type TestOutcome = 'passed' | 'failed' | 'skipped' | 'skipped at run time' | 'not run';

export interface TestName {
  /** Absolute in the journal, and relative to the project once it is read. */
  file: string;
  title: string;
}

export interface TestResult extends TestName {
  outcome: TestOutcome;
  /** Why it failed, with the stack. */
  error?: string;
  /** That error is a rejection which nothing handled. */
  isUnhandledRejection?: boolean;
}

/** Stands for a file's own code and its hooks that run after all tests. It is listed only if it fails. */
export const OUTSIDE_TESTS = '(outside its tests)';

/** What a watcher tells of its runner. It goes into the journal. */
export interface RunRecorder {
  /** The runner is in this process. `args` are those of its command line, if that is how it was started. */
  loaded(args?: string[]): void;
  /** It starts on its tests, which will see that global object. */
  start(global: object): void;
  /** What runs from now on belongs to that test, or to none. */
  enter(test?: TestName): void;
  /** An assertion has failed without throwing. */
  assertionFailed(): void;
  end(tests: TestResult[]): void;
}

/** A process of a test run, as it starts. */
export interface WatchedProcess {
  recorder: RunRecorder;
  /** A runner or a test has started it. */
  isNested: boolean;
  hasProbes: boolean;
  /** A place for files that the runner is to load. */
  folder: string;
  /** Orders test files, by their absolute paths, as the run before had them. */
  compareFiles(a: string, b: string): number;
}

export interface RunnerWatcher {
  /** For a runner that has no CommonJS module to hook. It is called in every process. */
  attach?(watched: WatchedProcess): void;
  /** Matches the path of the module to hook. */
  module?: RegExp;
  /** Makes that module record each test. Returns what it is to export. */
  watch?(exported: unknown, recorder: RunRecorder): unknown;
  /** Every test must get its turn. This edits a process's arguments, where `watch` comes too late for that. */
  neverBail?(argv: string[]): void;
  /** For a runner whose order of files varies: the module that sorts them, and how to make it sort by `compare`. */
  fileOrder?: { module: RegExp; fix(exported: unknown, compare: (a: string, b: string) => number): void };
  /** Matches the error of a test that ran out of time, which the probes may have caused. */
  timeoutError: RegExp;
}

export interface OldRunnerWatcher extends RunnerWatcher {
  /** The command that starts it, given its arguments or the test files. */
  program: string;
}

export interface NewRunnerWatcher extends RunnerWatcher {
  /** The setting that picks its test files. */
  selectionSetting: string;
  /** The runner's own package, which must be installed. */
  mainPackage: string;
  /** The runner answers for these itself, so they need no install. */
  builtInPackages: readonly string[];
  /** Its `expect` and mocks, as packages that migrate-expect depends on and can lend to the sandbox. */
  lentPackages: readonly string[];
  /** Its matchers. They may build on those of the default target, which `loadUsual` gives. */
  loadMatchers(compile: RealmCompiler, tester: EqualityTester, loadUsual: MatcherLoader): ProbeMatchers;
}

/** Gives a private copy of some matchers for one realm. `tester` is asked first about each two values that they compare. */
export type MatcherLoader = (compile: RealmCompiler, tester: EqualityTester) => ProbeMatchers;

/** Makes a function in the realm of the tests. */
export type RealmCompiler = (parameters: string[], body: string) => (...args: unknown[]) => unknown;

/** Undefined leaves the answer to the matcher. */
export type EqualityTester = (a: unknown, b: unknown) => boolean | undefined;

type AsyncMatchers = Record<string, (...args: unknown[]) => Promise<void>>;

/** What the probes try candidates on. */
export interface ProbeMatchers {
  expect(subject: unknown): Record<'resolves' | 'rejects', AsyncMatchers & { not: AsyncMatchers }>;
  has(matcher: string): boolean;
  /** The matcher's answer on a subject and arguments, before `not` turns it round. It throws on values that it refuses. */
  matches(matcher: string, not: boolean, values: unknown[]): boolean;
  /** What the matchers take for a mock that had these calls. */
  mockWith(calls: readonly unknown[][]): unknown;
}

const LONGEST_ERROR = 20_000;

/** The start of a message and the end of its stack, however long the diff between them is. */
export function describeError(error: unknown): string {
  const { message, stack } = Object(error) as Partial<Error>;
  const text = typeof error === 'string' ? error : String(stack ?? message ?? 'It failed without an error.');
  return text.length > LONGEST_ERROR ? `${text.slice(0, LONGEST_ERROR / 2)}\n${text.slice(-LONGEST_ERROR / 2)}` : text;
}

export const fullTitle = (titles: readonly unknown[]): string => titles.filter((title) => title !== '').join(' ');
