// What a repair is given, what it may ask for, and how the requests of several are joined.
import type { NewRun, RunConfig, RunContext } from '../../../model/run/run-config';
import type { Note } from '../../../model/run/setup-notes';
import type { PackageView } from '../../../packages/package-view';
import type { LoadedCode } from '../../../tooling/behaviour/loaded-code';
import { mergeSettings } from '../../shared/config/merge';
import type { JestConfig } from '../config/print';
import type { SupportFile } from '../config/support-files';

export interface RepairInput {
  view: PackageView;
  run: RunConfig;
  context: RunContext;
  /** The project's files and the packages that the run loads, as they will be after the migration. */
  code: LoadedCode;
  /** Jest runs the tests as native ES modules. */
  usesEsm: boolean;
}

/** Statements for the one test environment that all repairs share. They run outside Jest's sandbox. */
export interface EnvironmentPart {
  /** Runs before each test file. `this.global` is the sandbox's global object. */
  setup?: string;
  /** Runs after each test file. */
  teardown?: string;
  /** Top-level declarations that the statements use. */
  declarations?: string;
}

export interface Repair {
  /** Its line in the report. Absent where it only announces something. */
  summary?: NonNullable<NewRun['repairs']>[number];
  /** Lists and objects are joined with those of other repairs. A support file is named as `<rootDir>/` and its path. */
  config?: JestConfig;
  /** Support files, or entries for `setupFilesAfterEnv` as they are. They load before the project's own. */
  setupFiles?: (SupportFile | string)[];
  /** The project's files or support files, by path, that load after the project's own setup files. */
  lateSetup?: string[];
  supportFiles?: SupportFile[];
  environment?: EnvironmentPart;
  /** What must be installed. */
  packages?: string[];
  nodeFlags?: string[];
  /** The whole new texts of files that exist, by path. */
  edits?: Map<string, string>;
  notes?: Note[];
}

/** Gives nothing for a project that does not need it. */
export type RepairRule = (input: RepairInput) => Repair | Repair[] | undefined;

export const mergeConfigs = (...configs: (JestConfig | undefined)[]): JestConfig => mergeSettings(...configs);
