// Runs the migrated tests, and falls back at the sites behind each changed outcome until none is left to try.
import type { MigrationPlan } from '../project/plan';
import { Blame } from './blame';
import { differs, numbered, pairUp, shown, type TestPair } from './compare';
import type { SiteIndex } from './probes/site-index';
import type { Fallback } from './probes/run-evidence';
import { faultOf, requireSound, type SuiteRun } from './run';
import { WATCHED } from './runners';
import type { SandboxedSuite } from './sandboxed-suite';

/** One plan, and how its tests fared. */
export interface Attempt {
  fallbacks: ReadonlyMap<number, Fallback>;
  plan: MigrationPlan;
  run: SuiteRun;
  pairs: TestPair[];
}

export interface VerifyContext {
  suite: SandboxedSuite;
  siteIndex: SiteIndex;
  /** The probed run. */
  old: SuiteRun;
  planWith(fallbacks: ReadonlyMap<number, Fallback>): Promise<MigrationPlan>;
  isCompared(pair: TestPair): boolean;
  onStage(stage: string): void;
}

/** Rounds in which a failing assertion takes its next candidate. Later ones keep all that a test reaches. */
const NARROW_ROUNDS = 4;
const MOST_ROUNDS = NARROW_ROUNDS + 2;
/** A test that alternates shows it only in two runs in a row. */
const RERUNS = 2;
const KEPT = Infinity;

const STAGE = 'on the migrated files';

const isTimeout = (error = ''): boolean => WATCHED.some(({ watcher }) => watcher.timeoutError.test(error));

export class FallbackLoop {
  /** The ids of the tests whose outcome varies on the old code. */
  readonly flaky = new Set<string>();
  /** The ids of the tests that differ even when every site that they reach is kept. */
  readonly exhausted = new Set<string>();
  /** The sites that fell back for the sake of each test. */
  private readonly blamed = new Map<string, Set<number>>();
  private reruns = 0;
  private runs = 0;

  constructor(private readonly context: VerifyContext) {}

  changedIn({ pairs }: Attempt): TestPair[] {
    return pairs.filter((pair) => differs(pair) && !this.flaky.has(pair.id));
  }

  async settle(): Promise<Attempt> {
    const attempts = [await this.attempt(new Map())];
    let latest = attempts[0]!;
    for (let round = 0; ; round += 1) {
      while (this.reruns < RERUNS && this.changedIn(latest).length > 0) await this.rerunOld(latest);
      const fallbacks = this.fallBack(latest, round);
      if (!fallbacks || round === MOST_ROUNDS) break;
      attempts.push((latest = await this.attempt(fallbacks)));
    }
    // A fall-back for a test that still differs did not help.
    const hopeless = new Set(this.changedIn(latest).map(({ id }) => id));
    const helped = new Set([...this.blamed].flatMap(([id, sites]) => (hopeless.has(id) ? [] : [...sites])));
    const needed = new Map([...latest.fallbacks].filter(([site]) => helped.has(site)));
    const isSame = ({ fallbacks }: Attempt): boolean =>
      fallbacks.size === needed.size && [...needed].every(([site, { rank }]) => fallbacks.get(site)?.rank === rank);
    const lean = attempts.find(isSame) ?? (await this.attempt(needed));
    const final = this.changedIn(lean).every(({ id }) => hopeless.has(id)) ? lean : latest;
    requireSound(final.run, STAGE);
    return final;
  }

  private async attempt(fallbacks: ReadonlyMap<number, Fallback>): Promise<Attempt> {
    const { suite, old, planWith, isCompared, onStage } = this.context;
    this.runs += 1;
    onStage('Choosing the rewrites');
    const plan = await planWith(fallbacks);
    const stage = `Running the migrated tests${this.runs > 1 ? `, attempt ${this.runs}` : ''}`;
    const run = await suite.migrated(plan, old, stage);
    const { tests, unfinished } = run.records;
    // Files that fail as they load may be mended by a fall-back. Anything worse leaves nothing to compare.
    if (run.timedOut || unfinished > 0 || tests.length === 0) requireSound(run, STAGE);
    return { fallbacks, plan, run, pairs: pairUp(old.records.tests, tests).filter(isCompared) };
  }

  /** The whole suite, without probes: a test alone may not behave as it does after the others. */
  private async rerunOld(attempt: Attempt): Promise<void> {
    const { suite, old, isCompared, onStage } = this.context;
    this.reruns += 1;
    onStage('Running the old tests again, to tell flaky tests from changed ones');
    const run = await suite.plain();
    if (faultOf(run)) return;
    const probed = numbered(old.records.tests);
    for (const { id, before, after } of pairUp(old.records.tests, run.records.tests)) {
      if (shown(before) === shown(after)) continue;
      // The probes take time, which a test's own limit may not have allowed for.
      if (after === 'passed' && isTimeout(probed.get(id)?.error)) probed.get(id)!.outcome = after;
      else this.flaky.add(id);
    }
    attempt.pairs = pairUp(old.records.tests, attempt.run.records.tests).filter(isCompared);
  }

  /** Undefined if no site is left to blame. */
  private fallBack(attempt: Attempt, round: number): Map<number, Fallback> | undefined {
    const { siteIndex, old } = this.context;
    const changed = this.changedIn(attempt);
    if (changed.length === 0) return undefined;
    const blame = new Blame(attempt.plan, siteIndex, old.records);
    const testFiles = new Set(old.records.tests.map(({ file }) => file));
    const fallbacks = new Map(attempt.fallbacks);
    let isNew = false;
    for (const pair of changed) {
      const pinned = round < NARROW_ROUNDS ? blame.pinpoint(pair) : [];
      let sites = pinned.length > 0 ? pinned : blame.inTest(pair);
      if (sites.length === 0) sites = blame.inFile(pair, testFiles);
      if (sites.length === 0) this.exhausted.add(pair.id);
      const blamed = this.blamed.get(pair.id) ?? new Set();
      this.blamed.set(pair.id, blamed);
      for (const site of sites) {
        const rank = sites === pinned ? (attempt.fallbacks.get(site)?.rank ?? 0) + 1 : KEPT;
        if (rank > (fallbacks.get(site)?.rank ?? 0)) fallbacks.set(site, { rank, test: pair.title });
        blamed.add(site);
        isNew = true;
      }
    }
    return isNew ? fallbacks : undefined;
  }
}
