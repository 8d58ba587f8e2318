// What an old test runner tells the engine. Each folder of runners/ has one.
import type { OtherRunner } from '../packages/other-runners';
import type { Dialect } from './dialect';
import type { ConfigReader } from './run/run-config';
import type { OldRunnerWatcher } from './run/run-watcher';
import type { SuiteReader } from './suites';

/** Each part is loaded when a run first needs it. */
export interface Runner<Name extends string = string> extends Dialect<Name> {
  /**
   * Set for a self-contained runner: one with assertions of its own, which a library of the same name reads. It says how
   * to know the runner's files. Both dialects read those files only, and each of them moves whole or not at all.
   * Its `hint` is tried only in a package that has it, and its `sureSign` elsewhere.
   */
  identity?: OtherRunner;
  /** Reads the suites, tests and hooks of a file. */
  suiteReader(): SuiteReader;
  /** Reads the commands that start it, and its options. */
  configReader(): ConfigReader;
  /** Records its tests' outcomes under `--verify`. */
  watcher(): OldRunnerWatcher;
}
