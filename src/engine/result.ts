// The report of a run. schema/report.schema.json describes the same shape.
import type { Category } from '../model/site';
import type { DialectName } from '../registry';
import type { Edge } from '../model/edges';

export type Grade = 'exact' | 'near' | 'kept';
export type GradeCounts = Record<Grade, number>;
export type EvidenceSource = 'syntax' | 'types' | 'run';

/** Lines and columns start at 1 and address the old text. Columns count UTF-16 code units. */
export interface Position {
  line: number;
  column: number;
}

/** One assertion, one use of a spy, or one use of an old runner's API. */
export interface SiteReport extends Position {
  endLine: number;
  /** Exclusive. */
  endColumn: number;
  dialect: DialectName;
  /** Absent in a report that an earlier release wrote. */
  category?: Category;
  rule: string;
  grade: Grade;
  edges?: Edge[];
  /** On a near site: some value failed before and passes now. Without it, a near site can only start to fail. */
  mayWeaken?: boolean;
  /** The costliest source of evidence that the rewrite relies on. */
  evidence?: EvidenceSource;
  /** Why a site is kept, and what would resolve it. */
  reason?: string;
  /** On a kept site: the new runner cannot run it, so each test that reaches it fails until someone edits it. */
  failsWhenReached?: boolean;
  /** How many tests of its file reach such a site, where the file shows that. No test counts at two sites. */
  failingTests?: number;
  /** Under `--verify`: the site never ran, so its rewrite was not checked on real values. */
  unchecked?: boolean;
  before: string;
  after?: string;
}

export interface Finding extends Position {
  code: string;
  message: string;
}

export interface FileReport {
  /** Relative, with `/`. */
  path: string;
  status: 'changed' | 'unchanged' | 'skipped' | 'failed';
  /** The change is that the file is deleted. */
  deleted?: boolean;
  /** Why the file was skipped or failed. */
  reason?: string;
  /** Where in the file a failure lies, if it has a place. */
  line?: number;
  column?: number;
  sites: SiteReport[];
  findings: Finding[];
  /** A unified diff of a changed file, when the run was asked for diffs. */
  diff?: string;
}

/** A file's report in a run that will only print its sites: see packed.ts. */
export interface PackedReport extends FileReport {
  /** Stands in for `sites`, which is empty. */
  packed?: { json: Uint8Array; counts: GradeCounts };
}

export interface Summary {
  /** The length of the report's `files`. */
  files: number;
  changed: number;
  failed: number;
  exact: number;
  near: number;
  kept: number;
  findings: number;
}

/** A test whose outcome under the new runner is not the one it had. */
export interface ChangedTest {
  /** The full title. */
  test: string;
  /** Relative, with `/`. */
  file?: string;
  /** Outcomes, such as `passed`, `failed` or `skipped`. */
  before: string;
  after: string;
  cause: string;
}

/** The changed tests that have one cause. */
export interface ChangeCause {
  cause: string;
  /** Indexes into the verification's `changed`. */
  tests: number[];
}

/** How the test command ended before and after the migration. A signal counts as in a shell, from 128 up. */
export interface ExitCodes {
  before: number;
  after: number;
  /** Why one of them is 0 and the other is not, if so. */
  cause?: string;
}

/** What `--verify` found by running the project's tests before and after. */
export interface Verification {
  /** The tests that were compared, with the failing and skipped ones. */
  tests: number;
  /** How many of them have the outcome they had. */
  same: number;
  /** Sites that ran, and so were checked on real values. */
  checkedSites: number;
  /** Sites that never ran. */
  uncheckedSites: number;
  changed: ChangedTest[];
  /** `changed` by cause, the largest group first. */
  causes?: ChangeCause[];
  exitCodes?: ExitCodes;
  /** The titles of tests whose outcome varies on the old code too. */
  flaky: string[];
  /** What else a reviewer should know of the run, a sentence each. */
  notes: string[];
}

/** What became of every file that one old test command matched. Paths are relative, with `/`. */
export interface TestFiles {
  /** The name of the script that holds the command. */
  script: string;
  /** The folder of its package.json: `.` for the folder of the run. */
  package: string;
  /** The sum of the three kinds below. */
  matched: number;
  /** How many of them the new runner runs as test files. */
  tests: number;
  /** Those that it loads before each test file. */
  setup: string[];
  /** Those that it does not load. */
  excluded: { path: string; reason: string }[];
}

/** A config line or a support file that makes the new run behave as the old one did. */
export interface RepairReport {
  code: string;
  /** What was added, as a phrase without a full stop. */
  what: string;
  /** Why this project needs it, as a sentence. */
  why: string;
}

/** An old package that the migration could not remove. */
export interface StayingPackage {
  name: string;
  /** The folder of the package.json that declares it: `.` for the folder of the run. */
  package: string;
  /** Why it stays, and what would free it. */
  reason: string;
}

export interface Report {
  version: 1;
  /** False for a dry run or a check. */
  written: boolean;
  /** Sorted by path. A file with nothing to report is left out. */
  files: FileReport[];
  summary: Summary;
  /** What is left for the user to do to the project, a sentence each. */
  nextSteps: string[];
  testFiles?: TestFiles[];
  repairs?: RepairReport[];
  stayingPackages?: StayingPackage[];
  /** What else the run did or will do, a sentence each. */
  notes?: string[];
  /** Only under `--verify`. */
  verification?: Verification;
}

/** The report of a file without sites or findings. */
export const bareReport = (
  path: string,
  status: FileReport['status'],
  details: Partial<FileReport> = {},
): FileReport => ({
  path,
  status,
  ...details,
  sites: [],
  findings: [],
});

export const noCounts = (): GradeCounts => ({ exact: 0, near: 0, kept: 0 });

/** How many of a file's sites have each grade. */
export function gradesIn({ sites, packed }: PackedReport): GradeCounts {
  if (packed) return packed.counts;
  const counts = noCounts();
  for (const { grade } of sites) counts[grade] += 1;
  return counts;
}

export function summarize(files: readonly FileReport[]): Summary {
  const summary: Summary = { files: files.length, changed: 0, failed: 0, exact: 0, near: 0, kept: 0, findings: 0 };
  for (const file of files) {
    if (file.status === 'changed' || file.status === 'failed') summary[file.status] += 1;
    for (const [grade, count] of Object.entries(gradesIn(file))) summary[grade as Grade] += count;
    summary.findings += file.findings.length;
  }
  return summary;
}
