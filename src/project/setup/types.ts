// What planning a set-up takes, passes on and gives.
import type { Finding, Report } from '../../engine/result';
import type { NewRun, RunConfig, SetupWriter } from '../../model/run/run-config';
import type { Note } from '../../model/run/setup-notes';
import type { Target } from '../../model/target';
import type { Package, ProjectFiles } from '../../packages/find-packages';
import type { TargetName } from '../../registry';
import type { HelperCopy } from '../starts/helper-copies';
import type { OldRunner } from './old-tools';

export interface SetupInput extends ProjectFiles {
  runner?: TargetName;
  /** The libraries that move only on request, and that the run leaves as they are. So it does their packages. Default: all. */
  leftOut?: readonly string[];
  /** The text that a file had, if its sites were rewritten. */
  textBefore?(path: string): string | undefined;
  /** The support files that the rewritten sources bring. They are not among `files`. */
  newFiles?: readonly string[];
  /** Whether a file stays on the self-contained runner that it is written for. */
  stays?(path: string): boolean;
  /** The new runner's version of a helper that stays. */
  copyOf?(path: string): HelperCopy | undefined;
}

/** The target, as the set-up sees it. */
export interface Destination extends Pick<Target, 'title' | 'mockObject'> {
  /** False where the tests stay on their old runner. `writer` then only says which packages they import. */
  replacesRunner: boolean;
  writer: SetupWriter;
}

/** The move of one package's scripts to the new runner. */
export interface ScriptsPlan {
  pkg: Package;
  /** Every script, as it will be. */
  scripts: Map<string, string>;
  /** The new files and their texts. */
  files: Map<string, string>;
  /** The runs that were carried over. */
  moves: { script: string; runner: OldRunner; before: RunConfig; after: NewRun }[];
  /** The old runners that something still starts. */
  left: Set<OldRunner>;
  notes: Note[];
}

export interface SetupChange {
  path: string;
  /** Undefined for a new file. */
  before: string | undefined;
  after: string;
}

export interface SetupDeletion {
  path: string;
  before: string;
}

/** The lists that a set-up adds to the report. */
export type SetupFacts = Required<Pick<Report, 'testFiles' | 'repairs' | 'stayingPackages' | 'notes'>>;

export type SetupFinding = Finding & { path: string };

export interface SetupPlan extends SetupFacts {
  changes: SetupChange[];
  deletions: SetupDeletion[];
  findings: SetupFinding[];
  nextSteps: string[];
}
