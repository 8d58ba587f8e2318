// Where a migration ends, as `--runner` selects it. Each folder of targets/ has one.
import type { OutputOptions, TargetApi } from '../code/target-api';
import type { MatcherAdapter } from './matcher-adapter';
import type { SetupWriter } from './run/run-config';
import type { NewRunnerWatcher } from './run/run-watcher';
import type { ObjectTestWriter, SuiteWriter } from './suites';

/** The runner that takes the old one's place. Each part is loaded when a run first needs it. */
export interface NewRunner {
  /** Rewrites what it would refuse or run differently in a file's suites. */
  suiteWriter(): SuiteWriter;
  /** Rewrites the tests that were handed an object, all but their assertions. */
  objectTestWriter(): ObjectTestWriter;
  /** Writes the config, the scripts and the dependencies for an old runner's run. */
  setupWriter(): SetupWriter;
  /** Records its tests' outcomes under `--verify`. */
  watcher(): NewRunnerWatcher;
}

export interface Target<Name extends string = string> extends TargetApi {
  /** The value of `--runner`. */
  name: Name;
  /** What `--help` says of it. */
  help: string;
  /** The package that `--globals import` takes its globals from. */
  globalsPackage?: string;
  /** What becomes of custom messages unless the user says. Default: `comment`. */
  messages?: OutputOptions['messages'];
  /** Absent where its matchers are those that rules are written for. */
  matcherAdapter?(): MatcherAdapter;
  /** Absent where the tests stay on their old runner. */
  runner?: NewRunner;
}
