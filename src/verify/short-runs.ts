// Runs only the files with changed tests, to see cheaply that a fall-back does not help them.
import { pairUp, type TestPair } from './compare';
import { gistOfError } from './gist';
import { faultOf } from './run';
import type { MigratedRun, SandboxedSuite } from './sandboxed-suite';

const endsAlike = (a: TestPair, b: TestPair | undefined): boolean =>
  a.after === b?.after && gistOfError(a.error ?? '') === gistOfError(b.error ?? '');

/** A file may behave differently without the others. So any news from a short run counts only once the whole suite shows it. */
export class ShortRuns {
  /** After one that had news, the next would probably be wasted too. */
  private isWorthTrying = true;

  constructor(private readonly suite: SandboxedSuite) {}

  /**
   * `pairs` brought up to date, if each `changed` test ends as it did, with the same error. Undefined if the whole suite
   * has to run.
   */
  async repeat(
    pairs: readonly TestPair[],
    changed: readonly TestPair[],
    request: Omit<MigratedRun, 'stage'>,
  ): Promise<TestPair[] | undefined> {
    const inDoubt = new Set(changed.filter(({ isExcluded }) => !isExcluded).map(({ file }) => file));
    const files = new Set(pairs.map(({ file }) => file).filter((file) => file !== ''));
    if (!this.isWorthTrying || inDoubt.has('') || inDoubt.size * 2 >= files.size) return undefined;
    const leftOut = [...files].filter((file) => !inDoubt.has(file));
    const run = await this.suite.migrated({ ...request, leftOut, stage: 'Running the files with changed tests' });
    const fresh = new Map(pairUp(request.old.records.tests, run.records.tests).map((pair) => [pair.id, pair]));
    const repeated = new Set(changed.filter(({ file }) => inDoubt.has(file)));
    this.isWorthTrying = !faultOf(run) && [...repeated].every((pair) => endsAlike(pair, fresh.get(pair.id)));
    // The lines in an error's stack have moved with the new plan.
    return this.isWorthTrying ? pairs.map((pair) => (repeated.has(pair) ? fresh.get(pair.id)! : pair)) : undefined;
  }
}
