// What an old test runner tells the engine. Each folder of runners/ has one.
import type { Dialect } from './dialect';
import type { ConfigReader } from './run-config';
import type { OldRunnerWatcher } from './run-watcher';
import type { SuiteReader } from './suites';

/** Each part is loaded when a run first needs it. */
export interface Runner<Name extends string = string> extends Dialect<Name> {
  /** Reads the suites, tests and hooks of a file. */
  suiteReader(): SuiteReader;
  /** Reads the commands that start it, and its options. */
  configReader(): ConfigReader;
  /** Records its tests' outcomes under `--verify`. */
  watcher(): OldRunnerWatcher;
}
