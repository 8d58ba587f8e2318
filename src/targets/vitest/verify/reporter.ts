// The reporter that writes a Vitest run into the journal, from Vitest's main process.
import { fullTitle, type TestResult, type WatchedProcess } from '../../../model/run/run-watcher';
import { noteCollected, outsideTests, resultsIn, textOf, type Task } from './tasks';

interface Sequencer {
  sort(files: { moduleId: string }[]): unknown;
}

interface Config {
  bail: number;
  setupFiles: string[];
  sequence: { sequencer: new (...args: unknown[]) => Sequencer };
}

interface Vitest {
  config: Config;
  projects: { config: Config }[];
  state: { getFiles(): Task[] };
}

/** Vitest names the file and the test that were running. */
interface UnhandledError {
  type?: string;
  VITEST_TEST_PATH?: string;
  VITEST_TEST_NAME?: string;
}

/** By itself Vitest starts with the files that failed or took longest. A project's own sequencer stays. */
function fixOrder({ sequence }: Config, compare: WatchedProcess['compareFiles']): void {
  if (sequence.sequencer.name !== 'BaseSequencer') return;
  sequence.sequencer = class extends sequence.sequencer {
    override sort(files: { moduleId: string }[]): unknown {
      return files.toSorted((a, b) => compare(a.moduleId, b.moduleId));
    }
  };
}

/** Such an error fails the run and no test. It is put down to the test that it interrupted, as the old runners do. */
function addUnhandled(error: UnhandledError, tests: TestResult[]): void {
  const { VITEST_TEST_PATH: path = '', VITEST_TEST_NAME: name } = error;
  const isUnhandledRejection = error.type === 'Unhandled Rejection';
  const isNamed = ({ file, title, outcome }: TestResult): boolean =>
    file === path && !outcome.startsWith('skipped') && ` ${title}`.endsWith(` ${fullTitle([name])}`);
  const named = name === undefined ? [] : tests.filter(isNamed);
  const victim = named.find(({ outcome }) => outcome === 'failed') ?? named[0];
  if (victim) Object.assign(victim, { outcome: 'failed', error: textOf(error), isUnhandledRejection });
  else tests.push({ ...outsideTests(path, error), isUnhandledRejection });
}

export function reporterFor({ recorder, compareFiles }: WatchedProcess, setupFile: string | undefined): unknown {
  let vitest: Vitest;
  return class {
    onInit(started: Vitest): void {
      vitest = started;
      recorder.loaded();
      for (const config of new Set([vitest, ...vitest.projects].map((each) => each.config))) {
        config.bail = 0;
        if (setupFile) config.setupFiles = [setupFile, ...config.setupFiles];
      }
      fixOrder(vitest.config, compareFiles);
    }

    onTestRunStart(): void {
      recorder.start(globalThis);
    }

    onTestModuleCollected({ task }: { task: Task }): void {
      noteCollected(task);
    }

    onTestRunEnd(_: unknown, errors: readonly UnhandledError[]): void {
      const tests = vitest.state.getFiles().flatMap(resultsIn);
      for (const error of errors) addUnhandled(error, tests);
      recorder.end(tests);
    }
  };
}
