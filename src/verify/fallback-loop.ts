// Runs the migrated tests, and falls back at the sites behind each changed outcome until none is left to try.
import type { ProjectPlan } from '../project/with-setup';
import { Blame } from './blame';
import { differs, numbered, pairUp, shown, type TestPair } from './compare';
import { ShortRuns } from './short-runs';
import type { SiteIndex } from './probes/site-index';
import type { Fallback } from './probes/run-evidence';
import { endAlike, faultOf, requireSound, type SuiteRun } from './run';
import { WATCHED } from './runners';
import type { SandboxedSuite } from './sandboxed-suite';

/** One plan, and how its tests fared. */
export interface Attempt {
  fallbacks: ReadonlyMap<number, Fallback>;
  plan: ProjectPlan;
  run: SuiteRun;
  pairs: TestPair[];
}

export interface VerifyContext {
  suite: SandboxedSuite;
  siteIndex: SiteIndex;
  /** The probed run. */
  old: SuiteRun;
  /** With `sourcesOnly`, the plan leaves the set-up as it is. */
  planWith(fallbacks: ReadonlyMap<number, Fallback>, sourcesOnly?: boolean): Promise<ProjectPlan>;
  isCompared(pair: TestPair): boolean;
  onStage(stage: string): void;
}

/** Rounds in which a failing assertion takes its next candidate: at first, and once hopeless tests are set aside. */
const NARROW_ROUNDS = { first: 4, second: 1 };
/** Those that follow keep all that a test reaches, and then all in its file. */
const WIDE_ROUNDS = 2;
/** A test that alternates shows it only in two runs in a row. */
const RERUNS = 2;
const KEPT = Infinity;

const STAGE = 'on the migrated files';

const isTimeout = (error = ''): boolean => WATCHED.some(({ watcher }) => watcher.timeoutError.test(error));

/** The old code's luck has no say in which files the new runner loads. */
const mayBeFlaky = ({ isExcluded }: TestPair): boolean => !isExcluded;

function agree(a: Attempt['fallbacks'], b: Attempt['fallbacks'], field: keyof Fallback): boolean {
  return a.size === b.size && [...a].every(([site, fallback]) => b.get(site)?.[field] === fallback[field]);
}

export class FallbackLoop {
  /** The ids of the tests whose outcome varies on the old code. */
  readonly flaky = new Set<string>();
  /** The ids of the tests that differ even when every site that they reach is kept. */
  readonly exhausted = new Set<string>();
  /** The old tests' latest sound run: one without probes, if there was a reason for it. */
  baseline: SuiteRun;
  /** The fall-backs that each test asked for, by its id. */
  private readonly asked = new Map<string, Map<number, Fallback>>();
  /** The ids of the tests that no fall-back restored. They ask for no more. */
  private readonly hopeless = new Set<string>();
  private readonly attempts: Attempt[] = [];
  private readonly shortRuns: ShortRuns;
  private reruns = 0;

  constructor(private readonly context: VerifyContext) {
    this.baseline = context.old;
    this.shortRuns = new ShortRuns(context.suite);
  }

  changedIn({ pairs }: Attempt): TestPair[] {
    return pairs.filter((pair) => differs(pair) && !this.flaky.has(pair.id));
  }

  async settle(): Promise<Attempt> {
    const widest = await this.improve(NARROW_ROUNDS.first, true);
    // A fall-back for a test that still differs did not help it. Another test may have gained, and must now ask itself.
    for (const { id } of this.changedIn(widest)) {
      this.hopeless.add(id);
      this.asked.delete(id);
    }
    const lean = await this.improve(NARROW_ROUNDS.second, false);
    const [unrestored] = this.openIn(lean);
    const final = unrestored ? await this.inNameOf(unrestored, widest) : lean;
    requireSound(final.run, STAGE);
    // The probes count towards coverage, and so have a say in how the command ends.
    if (this.reruns === 0 && !endAlike(this.baseline, final.run)) await this.rerunOld(final);
    return final;
  }

  private openIn(attempt: Attempt): TestPair[] {
    return this.changedIn(attempt).filter(({ id }) => !this.hopeless.has(id));
  }

  /** With `mayBeShort`, the result may rest on a run of some files only, and so cannot be the final one. */
  private async improve(narrowRounds: number, mayBeShort: boolean): Promise<Attempt> {
    let unexplained: Attempt | undefined;
    for (let round = 0; ; round += 1) {
      const latest = await this.attempt(this.fallbacks(), unexplained);
      while (this.reruns < RERUNS && this.changedIn(latest).some(mayBeFlaky)) await this.rerunOld(latest);
      const isLast = round === narrowRounds + WIDE_ROUNDS;
      const requests = this.requestsAfter(latest, round < narrowRounds);
      if (isLast || requests.length === 0) return latest;
      // Where no test fails at a rewritten site, the cause is mostly the runner, and no fall-back will help.
      unexplained = mayBeShort && requests.every(([, , { rank }]) => rank === KEPT) ? latest : undefined;
      for (const [id, site, fallback] of requests)
        this.asked.set(id, (this.asked.get(id) ?? new Map()).set(site, fallback));
    }
  }

  /** For each site, the furthest fall-back that a test asked for. */
  private fallbacks(): Map<number, Fallback> {
    const merged = new Map<number, Fallback>();
    for (const [site, fallback] of [...this.asked.values()].flatMap((sites) => [...sites])) {
      if (fallback.rank > (merged.get(site)?.rank ?? 0)) merged.set(site, fallback);
    }
    return merged;
  }

  /** That attempt, with the fall-backs of hopeless tests put down to a test that needs them. */
  private inNameOf({ title }: TestPair, { fallbacks }: Attempt): Promise<Attempt> {
    const needed = this.fallbacks();
    const renamed = [...fallbacks].map(
      ([site, { rank }]) => [site, { rank, test: needed.get(site)?.test ?? title }] as const,
    );
    return this.attempt(new Map(renamed));
  }

  /** `unexplained` is the attempt before, if these fall-backs are unlikely to change its outcomes. */
  private async attempt(fallbacks: ReadonlyMap<number, Fallback>, unexplained?: Attempt): Promise<Attempt> {
    const { suite, old, planWith, isCompared, onStage } = this.context;
    const same = this.attempts.find((each) => agree(each.fallbacks, fallbacks, 'rank'));
    if (same && agree(same.fallbacks, fallbacks, 'test')) return same;
    onStage('Choosing the rewrites');
    const plan = await planWith(fallbacks);
    // Only the reasons of kept sites differ, so the tests need not run again.
    if (same) return { ...same, fallbacks, plan };
    const request = { plan, planSources: () => planWith(fallbacks, true), old };
    const short = unexplained && (await this.shortRuns.repeat(unexplained.pairs, this.openIn(unexplained), request));
    if (short) return { ...unexplained, fallbacks, plan, pairs: short };
    const number = this.attempts.length + 1;
    const stage = `Running the migrated tests${number > 1 ? `, attempt ${number}` : ''}`;
    const run = await suite.migrated({ ...request, stage });
    const { tests, unfinished } = run.records;
    // Files that fail as they load may be mended by a fall-back. Anything worse leaves nothing to compare.
    if (run.timedOut || unfinished > 0 || tests.length === 0) requireSound(run, STAGE);
    const attempt = { fallbacks, plan, run, pairs: pairUp(old.records.tests, tests).filter(isCompared) };
    this.attempts.push(attempt);
    return attempt;
  }

  /** The whole suite, without probes: a test alone may not behave as it does after the others. */
  private async rerunOld(attempt: Attempt): Promise<void> {
    const { suite, old, isCompared, onStage } = this.context;
    this.reruns += 1;
    onStage('Running the old tests again, to tell flaky tests from changed ones');
    const run = await suite.plain(old);
    if (faultOf(run)) return;
    this.baseline = run;
    const probed = numbered(old.records.tests);
    for (const { id, before, after } of pairUp(old.records.tests, run.records.tests)) {
      if (shown(before) === shown(after)) continue;
      // The probes take time, which a test's own limit may not have allowed for.
      if (after === 'passed' && isTimeout(probed.get(id)?.error)) probed.get(id)!.outcome = after;
      else this.flaky.add(id);
    }
    attempt.pairs = pairUp(old.records.tests, attempt.run.records.tests).filter(isCompared);
  }

  /** The fall-backs that the changed tests ask for next. None if no site is left to blame. */
  private requestsAfter(attempt: Attempt, isNarrow: boolean): [test: string, site: number, Fallback][] {
    const { siteIndex, old } = this.context;
    // No site has a say in which files the runner loads.
    const changed = this.openIn(attempt).filter(({ isExcluded }) => !isExcluded);
    if (changed.length === 0) return [];
    const blame = new Blame(attempt.plan, siteIndex, old.records);
    const testFiles = new Set(old.records.tests.map(({ file }) => file));
    return changed.flatMap((pair) => {
      const pinned = isNarrow ? blame.pinpoint(pair) : [];
      let sites = pinned.length > 0 ? pinned : blame.inTest(pair);
      if (sites.length === 0) sites = blame.inFile(pair, testFiles);
      if (sites.length === 0) this.exhausted.add(pair.id);
      return sites.map((site): [string, number, Fallback] => {
        const rank = sites === pinned ? (attempt.fallbacks.get(site)?.rank ?? 0) + 1 : KEPT;
        return [pair.id, site, { rank, test: pair.title }];
      });
    });
  }
}
