// What passes between migrate-expect and the processes of a test run. All of it is JSON.
import type { Edge } from '../model/edges';
import type { TestName, TestResult } from '../model/run/run-watcher';
import type { Kinds } from '../evidence/kinds';

/** The global function that probed files call. */
export const PROBE = '__migrateExpect';

export const ENV = {
  /** The folder where each process writes its entries. */
  journal: 'MIGRATE_EXPECT_JOURNAL',
  /** The folder of the probes' tables. Unset in a run without probes. */
  tables: 'MIGRATE_EXPECT_TABLES',
  /** A JSON list of test files, in the order in which they are to run. */
  order: 'MIGRATE_EXPECT_ORDER',
  /** The target's name, for the matchers that the probes use. */
  target: 'MIGRATE_EXPECT_TARGET',
  /** Set for what a test starts: a runner there is not the suite's. */
  nested: 'MIGRATE_EXPECT_NESTED',
} as const;

/** A process reads only the tables of the sites that it runs. */
export const SITES_PER_TABLE = 256;

/** JavaScript over `expect` and `$`, the values that a probe has captured. */
export interface Formula {
  code: string;
  /** The indexes into `$` that it reads. */
  slots: number[];
}

/** A value whose kind a candidate asks about. */
export interface ValueSpec {
  /** Absent if a probe cannot get at it. */
  formula?: Formula;
  /** What the text shows about it. */
  known: Kinds;
  /** An earlier step fails unless it is of these kinds. */
  within: Kinds;
  /** Whether some need tells plain data from other arrays and objects. */
  isDeep: boolean;
}

export type NeedSpec = [value: number, kinds: Kinds];

/** The formula lists the subject and the arguments. No matcher means `if (subject) throw`, and an empty one a call that asserts by itself. */
export interface AssertionSpec extends Formula {
  matcher?: string;
  not?: boolean;
  via?: 'resolves' | 'rejects';
}

export interface CandidateSpec {
  step: number;
  /** Absent if a probe cannot try it. */
  assertions?: AssertionSpec[];
  needs: NeedSpec[];
  risks: { edge: Edge; unless: NeedSpec[][] }[];
}

/** What candidates may do with a captured value, and so what must be replayed to them. */
export type SlotRole = 'read' | 'called' | 'awaited' | 'library';

export interface ProbeSpec {
  dialect: string;
  slots: SlotRole[];
  values: ValueSpec[];
  /** Of all the steps, in order. */
  candidates: CandidateSpec[];
}

/** A candidate passed, failed, or could not be tried. */
export type TrialVerdict = 'p' | 'f' | '?';

/** All that is kept of a site's executions. Its size does not grow with their number. */
export interface SiteTally {
  passes: number;
  failures: number;
  /** For each of the spec's values, the kinds that were seen. */
  kinds: Kinds[];
  /** For each candidate: it gave another verdict, or could not be tried without harm. */
  refuted: boolean[];
  /** For each candidate: it could not be tried on an execution that passed. */
  untried: boolean[];
  /** The distinct rows of the candidates' verdicts on the executions that failed. */
  failingRows: string[];
  /** Whether the library was the dialect's every time. Absent if that was not in doubt. */
  isLibrary?: boolean;
}

export type JournalEntry =
  /** `args` are those of the runner's command line, if that is how it was started. */
  | { type: 'loaded'; runner: string; args?: string[] }
  | { type: 'start'; runner: string }
  | { type: 'end'; tests: TestResult[] }
  /** The sites that ran during a test, or outside any, those of them that failed, and what their probes saw. */
  | {
      type: 'reached';
      test?: TestName;
      sites: number[];
      failed: number[];
      tallies: [site: number, tally: SiteTally][];
    };
