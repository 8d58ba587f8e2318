// What a repair is given, and what it may ask for.
import type { NewRun, RunConfig, RunContext } from '../../../model/run/run-config';
import type { Note } from '../../../model/run/setup-notes';
import type { PackageView } from '../../../packages/package-view';
import type { LoadedCode } from '../../../tooling/behaviour/loaded-code';
import type { Settings } from '../../shared/config/merge';
import type { SupportFile } from '../../shared/config/support-places';
import type { Loading } from '../config/loading';

export interface RepairInput {
  view: PackageView;
  run: RunConfig;
  context: RunContext;
  /** The project's files and the packages that the run loads, as they will be after the migration. */
  code: LoadedCode;
  loading: Loading;
  /** What the rules before this one gave. */
  earlier: readonly Repair[];
}

/** Code for the one subclass of Vitest's test runner that all repairs share. */
export interface RunnerPart {
  imports?: string[];
  /** The names that it takes from Vitest. */
  ownImports?: string[];
  declarations?: string;
  /** Whole methods. No two parts have the same one. */
  methods?: string;
  /** Statements that run before each test file's tests, and after them. `file` is its task. */
  beforeFile?: string;
  afterFile?: string;
}

export interface Repair {
  /** Its line in the report. Absent where it only announces something. */
  summary?: NonNullable<NewRun['repairs']>[number];
  /** For under `test`. Lists and objects are joined with those of other repairs. */
  settings?: Settings;
  /** For beside `test`. */
  viteSettings?: Settings;
  /** Top-level code of the config. */
  declaration?: string;
  runner?: RunnerPart;
  supportFiles?: SupportFile[];
  /** Files, by path, that load before the project's own setup files. */
  earlySetup?: string[];
  /** The words of a coverage tool that goes on starting the tests. */
  wrapper?: string[];
  /** That tool is told by a comment to skip the configs and support files. */
  hidesOwnFiles?: boolean;
  /** The whole new texts of files that exist, by path. */
  edits?: Map<string, string>;
  notes?: Note[];
}

/** Gives nothing for a project that does not need it. */
export type RepairRule = (input: RepairInput) => Repair | Repair[] | undefined;
