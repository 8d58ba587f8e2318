// What the executions of one site show about its candidates, which go by their index over all its steps.
import type { Candidate, Risk } from '../../model/candidate';
import type { AssertionSite } from '../../model/site';
import { isWithin, type Kinds } from '../../evidence/kinds';
import { isExpectation } from '../../code/assertion';
import { FALSE } from '../../code/code';
import { TARGET } from '../../code/target-api';
import type { NeedSpec, ProbeSpec, SiteTally } from '../protocol';

/** A candidate for each step of a site. */
export interface Choice {
  candidates: Candidate[];
  /** Those that the kinds of the values leave open. */
  risks: Risk[];
  /** False if some candidate could not be tried, and rests on the text alone. */
  isTried: boolean;
}

/** A long chain has too many combinations to look at them all. */
const MOST_CHOICES = 256;

/** It asserts nothing, or that something is not so. */
const mayPassOnAnything = ({ assertions }: Candidate): boolean =>
  assertions.length === 0 ||
  assertions.some(
    (each) => isExpectation(each) && (each.not || each.args[0] === FALSE || each.matcher === 'toBeFalsy'),
  );

export class Agreement {
  private readonly candidates: readonly Candidate[];

  /** `preferred` is what syntax and types chose, if anything. */
  constructor(
    private readonly site: AssertionSite,
    private readonly spec: ProbeSpec,
    private readonly tally: SiteTally,
    private readonly preferred: readonly Candidate[] = [],
  ) {
    this.candidates = site.steps.flatMap(({ candidates }) => candidates);
  }

  /** Those that gave the old verdict on every execution, strictest first. */
  choices(): Choice[] {
    let combinations: number[][] = [[]];
    for (const step of this.site.steps.keys()) {
      const usable = this.usableAt(step);
      combinations = combinations.flatMap((head) => usable.map((index) => [...head, index])).slice(0, MOST_CHOICES);
    }
    const failsToo = (picks: number[], row: string): boolean => picks.some((index) => row[index] !== 'p');
    return combinations
      .filter((picks) => this.tally.failingRows.every((row) => failsToo(picks, row)))
      .map((picks) => ({
        candidates: picks.map((index) => this.candidates[index]!),
        risks: this.openRisksOf(picks),
        isTried: picks.every((index) => this.isTried(index)),
      }));
  }

  /** Why there is no choice. */
  get obstacle(): string {
    const stuck = [...this.site.steps.keys()].find((step) => this.usableAt(step).length === 0);
    const fitting = this.indexesAt(stuck).filter((index) => this.areMet(this.spec.candidates[index]!.needs));
    if (fitting.length === 0)
      return `No one ${TARGET} assertion is faithful for the kinds of value that reach it. Rewrite it by hand.`;
    const isRefuted = stuck === undefined || fitting.some((index) => this.tally.refuted[index]);
    return isRefuted
      ? `On a value that really reaches it, ${TARGET}'s matchers give another verdict or would use up an iterator. Rewrite it by hand.`
      : 'Its rewrite depends on the values that reach it, and a probe could not try it on them. Rewrite it by hand.';
  }

  private indexesAt(step: number | undefined): number[] {
    return [...this.candidates.keys()].filter(
      (index) => step === undefined || this.spec.candidates[index]!.step === step,
    );
  }

  private isTried(index: number): boolean {
    const { untried, passes, failingRows } = this.tally;
    const { step } = this.spec.candidates[index]!;
    // A chain that fails does not get to its later steps.
    return !untried[index] && (passes > 0 || step > 0 || failingRows.some((row) => row[index] !== '?'));
  }

  private usableAt(step: number): number[] {
    const { tally, spec, candidates } = this;
    const indexes = this.indexesAt(step);
    const byDefault =
      indexes.find((index) => candidates[index] === this.preferred[step]) ??
      indexes.find((index) => !candidates[index]!.onlyIfObserved && this.areMet(spec.candidates[index]!.needs, []));
    const agreeing = indexes.filter(
      (index) =>
        !tally.refuted[index] &&
        this.areMet(spec.candidates[index]!.needs) &&
        (this.isTried(index) || index === byDefault),
    );
    // A run shows the kinds that the values have today. A form that relies on them may replace the default only if it
    // fails when they change, and the values of a test that fails are not the ones that it is about.
    const mayOvertake = (index: number): boolean =>
      tally.passes > 0 && (candidates[index]!.onlyIfObserved || !mayPassOnAnything(candidates[index]!));
    const usable = agreeing.includes(byDefault!)
      ? agreeing.filter((index) => index >= byDefault! || mayOvertake(index))
      : agreeing;
    // Of candidates that read the same, the one with the fewest edges stands for all.
    const code = (index: number): string => JSON.stringify(spec.candidates[index]!.assertions ?? index);
    const edges = (index: number): number => this.openRisksOf([index]).length;
    const twinsOf = (index: number): number[] => usable.filter((other) => code(other) === code(index));
    return [...new Set(usable.map((index) => twinsOf(index).sort((a, b) => edges(a) - edges(b))[0]!))];
  }

  /** A value that was never seen may be anything that the text allows. */
  private areMet(needs: readonly NeedSpec[], seen: readonly Kinds[] = this.tally.kinds): boolean {
    return needs.every(([index, wanted]) => {
      const { known, within } = this.spec.values[index]!;
      return isWithin((seen[index] || known) & within || within, wanted);
    });
  }

  /** Agreement lifts no edge, as any weak assertion agrees on a suite that passes. Only the kinds of the values do. */
  private openRisksOf(picks: readonly number[]): Risk[] {
    return picks.flatMap((index) => {
      const { risks } = this.spec.candidates[index]!;
      return this.candidates[index]!.risks.filter((_, i) => !risks[i]!.unless.some((needs) => this.areMet(needs)));
    });
  }
}
