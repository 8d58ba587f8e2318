// Tries a site's candidates on each of its executions, and keeps the tally.
import type { Kinds } from '../../evidence/kinds';
import type { LibraryRuntime } from '../../model/library/runtime';
import { LIBRARIES } from '../../registry';
import type { ProbeSpec, SiteTally, TrialVerdict } from '../protocol';
import { isComplete, type PreparedAssertion, type AssertionTester, type Compiled } from './assertion-tester';
import { MISSING, type Execution } from './execution';

export class Trial {
  readonly tally: SiteTally;
  readonly isAsync: boolean;
  private readonly checks: (PreparedAssertion[] | undefined)[];
  private readonly getters: (Compiled | undefined)[];
  private readonly library: LibraryRuntime;
  private readonly librarySlot: number;
  private readonly hasOneStep: boolean;
  /** Of the execution in hand. */
  private readonly kinds: Kinds[];

  constructor(
    readonly spec: ProbeSpec,
    private readonly tester: AssertionTester,
  ) {
    const { candidates, values, slots } = spec;
    this.checks = candidates.map(({ assertions }) => {
      const checks = assertions?.map((assertion) => tester.prepare(assertion));
      return checks?.every((check) => check !== undefined) ? checks : undefined;
    });
    this.getters = values.map(({ formula }) => formula && tester.compile(formula));
    this.isAsync = candidates.some(({ assertions }) => assertions?.some(({ via }) => via));
    this.library = LIBRARIES.find(({ name }) => name === spec.dialect)!.runtime;
    this.librarySlot = slots.indexOf('library');
    this.hasOneStep = candidates.every(({ step }) => step === 0);
    this.kinds = values.map(() => 0);
    const none = (): boolean[] => candidates.map(() => false);
    this.tally = { passes: 0, failures: 0, kinds: [...this.kinds], refuted: none(), untried: none(), failingRows: [] };
  }

  /** `passed` is the old assertion's verdict. */
  tryOn(execution: Execution, passed: boolean): void {
    if (!this.begin(execution)) return;
    let row = '';
    for (let index = 0; index < this.checks.length; index += 1) {
      const checks = this.admit(index, execution);
      let verdict: TrialVerdict = checks ? 'p' : '?';
      for (let i = 0; verdict === 'p' && i < checks!.length; i += 1) verdict = this.tester.run(checks![i]!, execution);
      verdict = this.note(index, verdict, execution, passed);
      if (!passed) row += verdict;
    }
    this.end(execution, passed, row);
  }

  async tryLaterOn(execution: Execution, passed: boolean): Promise<void> {
    if (!this.begin(execution)) return;
    const admitted = this.checks.map((_, index) => this.admit(index, execution));
    let row = '';
    for (const [index, checks] of admitted.entries()) {
      let verdict: TrialVerdict = checks ? 'p' : '?';
      execution.rewind();
      for (const check of checks ?? []) {
        if (verdict === 'p') verdict = await this.tester.runLater(check, execution);
      }
      row += this.note(index, verdict, execution, passed);
    }
    this.end(execution, passed, row);
  }

  /** Notes the library and the kinds of the values. False if this is another library's assertion. */
  private begin(execution: Execution): boolean {
    const { tally, spec, getters, kinds } = this;
    const { matchers, classifier } = this.tester;
    if (this.librarySlot >= 0) {
      const library = execution.values[this.librarySlot];
      if (library === MISSING) return false;
      tally.isLibrary = (tally.isLibrary ?? true) && this.library.isOwn(library);
      if (!tally.isLibrary) return false;
    }
    execution.startReplay();
    for (let index = 0; index < getters.length; index += 1) {
      const { formula, isDeep } = spec.values[index]!;
      kinds[index] = 0;
      if (!getters[index] || !isComplete(formula!, execution)) continue;
      try {
        execution.rewind();
        const value = getters[index]!(execution.values, matchers.expect);
        if (!execution.isOffRecord) kinds[index] = classifier.kindOf(value, isDeep);
      } catch {
        // There is no such value, as when a chain moves to a property of null.
      }
      tally.kinds[index]! |= kinds[index]!;
    }
    return true;
  }

  /** A candidate is not tried on values that it is not meant for: it might call their methods. */
  private admit(index: number, execution: Execution): PreparedAssertion[] | undefined {
    if (this.tally.refuted[index]) return undefined;
    for (const need of this.spec.candidates[index]!.needs) if (this.kinds[need[0]]! & ~need[1]) return undefined;
    execution.rewind();
    return this.checks[index];
  }

  private note(index: number, result: TrialVerdict, execution: Execution, passed: boolean): TrialVerdict {
    const { tally } = this;
    const verdict = execution.isOffRecord ? '?' : result;
    // The rewrite would use the iterator up, too.
    if (execution.metIterator) tally.refuted[index] = true;
    else if (verdict === '?') tally.untried[index] ||= passed;
    else if (passed ? verdict === 'f' : verdict === 'p' && this.hasOneStep) tally.refuted[index] = true;
    execution.metIterator = execution.isOffRecord = false;
    return verdict;
  }

  private end(execution: Execution, passed: boolean, row: string): void {
    const { tally } = this;
    execution.endReplay();
    if (passed) tally.passes += 1;
    // With a value missing and no verdict, it was an operand that threw and not the assertion.
    else if (/[pf]/.test(row) || !execution.values.includes(MISSING)) {
      tally.failures += 1;
      if (!tally.failingRows.includes(row)) tally.failingRows.push(row);
    }
  }
}
