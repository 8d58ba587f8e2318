// Records the outcome of each test that Jasmine runs under `--verify`.
import { fileURLToPath } from 'node:url';
import { describeError, OUTSIDE_TESTS } from '../../../model/run/run-watcher';
import type { OldRunnerWatcher, RunRecorder, TestOutcome, TestResult } from '../../../model/run/run-watcher';
import { prepareForProbes } from './probes';

interface Result {
  id: string;
  fullName: string;
  status?: string;
  failedExpectations?: { message: string; stack?: string }[];
}

type Definer = (...args: unknown[]) => { id: string };

interface Env extends Record<'describe' | 'fdescribe' | 'xdescribe' | 'it' | 'fit' | 'xit', Definer> {
  execute(...args: unknown[]): unknown;
  addReporter(reporter: object): void;
  clearReporters(): void;
  /** From Jasmine 3.3 on. */
  configure?(settings: object): void;
  configuration?(): object;
  randomizeTests?(isRandom: boolean): void;
}

interface Launcher {
  env: Env;
  specFiles: string[];
  execute(...args: unknown[]): unknown;
}

/** What is known of each suite and test once it is defined, by its id. */
type Definitions = Map<string, { file: string; isSkipped: boolean }>;

const COMMAND = /[\\/]jasmine(\.js)?$/;

/** The spec file that is loading. Before Jasmine 5 a result does not name it, and since then it may name a helper. */
function loadingFile({ specFiles }: Launcher): string {
  const { stackTraceLimit, prepareStackTrace } = Error;
  const listFiles: typeof prepareStackTrace = (_, frames) => frames.map((frame) => frame.getFileName() ?? '');
  Object.assign(Error, { stackTraceLimit: Infinity, prepareStackTrace: listFiles });
  const names = new Error().stack as unknown as string[];
  Object.assign(Error, { stackTraceLimit, prepareStackTrace });
  const files = names.map((name) => (name.startsWith('file:') ? fileURLToPath(name) : name));
  return files.findLast((file) => specFiles.includes(file)) ?? '';
}

function noteDefinitions(launcher: Launcher): Definitions {
  const definitions: Definitions = new Map();
  const { env } = launcher;
  let skippedSuites = 0;
  for (const name of ['describe', 'fdescribe', 'xdescribe', 'it', 'fit', 'xit'] as const) {
    const define = env[name];
    const skips = Number(name.startsWith('x'));
    const noting: Definer = (...args) => {
      skippedSuites += skips;
      try {
        const defined = define.apply(env, args);
        definitions.set(defined.id, { file: loadingFile(launcher), isSkipped: skippedSuites > 0 || !args[1] });
        return defined;
      } finally {
        skippedSuites -= skips;
      }
    };
    env[name] = noting;
  }
  return definitions;
}

const errorOf = ({ failedExpectations: [first] = [] }: Result): string | undefined =>
  first && describeError(`${first.message}\n${first.stack ?? ''}`);

function reporterFor(definitions: Definitions, recorder: RunRecorder): object {
  const results: TestResult[] = [];
  const resultsBefore = new Map<string, number>();
  const nameOf = ({ id, fullName }: Result) => ({ file: definitions.get(id)?.file ?? '', title: fullName });
  function outcomeOf({ id, status }: Result): TestOutcome {
    if (status === 'passed' || status === 'failed') return status;
    return status === 'pending' && !definitions.get(id)?.isSkipped ? 'skipped at run time' : 'skipped';
  }
  /** The failure of a `beforeAll` is put down to the tests, where it fails them too. */
  function endSuite(suite: Result): void {
    const error = errorOf(suite);
    const hasFailed = results.slice(resultsBefore.get(suite.id)).some(({ outcome }) => outcome === 'failed');
    if (error && !hasFailed) results.push({ file: nameOf(suite).file, title: OUTSIDE_TESTS, outcome: 'failed', error });
  }
  return {
    suiteStarted: ({ id }: Result) => void resultsBefore.set(id, results.length),
    specStarted: (spec: Result) => recorder.enter(nameOf(spec)),
    specDone(spec: Result) {
      results.push({ ...nameOf(spec), outcome: outcomeOf(spec), error: errorOf(spec) });
      recorder.enter();
    },
    suiteDone: endSuite,
    jasmineDone(run: Result | undefined) {
      if (run) endSuite(run);
      recorder.end(results);
    },
  };
}

/** Every test must get its turn, and in the order in which the new runner will take them. */
function runAllInOrder(env: Env): void {
  if (!env.configure) return env.randomizeTests?.(false);
  const stops = 'stopOnSpecFailure' in env.configuration!() ? 'stopOnSpecFailure' : 'failFast';
  env.configure({ random: false, [stops]: false });
}

function watch(exported: { prototype: Launcher }, recorder: RunRecorder): unknown {
  recorder.loaded(COMMAND.test(process.argv[1] ?? '') ? process.argv.slice(2) : undefined);
  const { execute } = exported.prototype;
  function recordingRun(this: Launcher, ...args: unknown[]): unknown {
    const { env } = this;
    const definitions = noteDefinitions(this);
    const { execute: run, clearReporters } = env;
    // It comes before the reporter that ends the process, and a helper cannot remove it.
    const reporter = reporterFor(definitions, recorder);
    env.addReporter(reporter);
    Object.assign(env, {
      clearReporters() {
        clearReporters.call(env);
        env.addReporter(reporter);
      },
      execute(...envArgs: unknown[]) {
        runAllInOrder(env);
        return run.apply(env, envArgs);
      },
    });
    recorder.start(globalThis);
    prepareForProbes(recorder);
    return execute.apply(this, args);
  }
  exported.prototype.execute = recordingRun;
  return exported;
}

export const watcher: OldRunnerWatcher = {
  module: /[\\/]jasmine\d*[\\/]lib[\\/]jasmine\.js$/,
  watch,
  // Its workers would run the tests out of sight.
  neverBail(argv) {
    const index = COMMAND.test(argv[1] ?? '') ? argv.findIndex((argument) => argument.startsWith('--parallel=')) : -1;
    if (index > 0) argv.splice(index, 1);
  },
  timeoutError: /Timeout - Async (function|callback)/,
  program: 'jasmine',
};
