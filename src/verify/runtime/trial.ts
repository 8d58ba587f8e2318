import type { Kinds } from '../../evidence/kinds';
import type { AssertionSpec, Formula, ProbeSpec, Tally, Verdict } from '../protocol';
import { MISSING, type Execution } from './execution';
import { asMock, belongsTo } from './legacy';
import { isIterator, type Realm } from './realm';

type Compiled = (values: unknown[], expect: unknown) => unknown;

interface Check extends AssertionSpec {
  evaluate: Compiled;
  readsMock: boolean;
  iteratesSubject: boolean;
  spreads: boolean;
}

const isComplete = ({ slots }: Formula, { values }: Execution): boolean => {
  for (const slot of slots) if (values[slot] === MISSING) return false;
  return true;
};

/** Tries a site's candidates on each of its executions, and keeps the tally. */
export class Trial {
  readonly tally: Tally;
  readonly isAsync: boolean;
  private readonly checks: (Check[] | undefined)[];
  private readonly getters: (Compiled | undefined)[];
  private readonly librarySlot: number;
  private readonly hasOneStep: boolean;
  /** Of the execution in hand. */
  private readonly kinds: Kinds[];

  constructor(
    readonly spec: ProbeSpec,
    private readonly realm: Realm,
  ) {
    const { candidates, values, slots } = spec;
    this.checks = candidates.map(({ assertions }) => {
      const checks = assertions?.map((assertion) => this.prepare(assertion));
      return checks?.every((check) => check !== undefined) ? checks : undefined;
    });
    this.getters = values.map(({ formula }) => formula && this.compile(formula));
    this.isAsync = candidates.some(({ assertions }) => assertions?.some(({ via }) => via));
    this.librarySlot = slots.indexOf('library');
    this.hasOneStep = candidates.every(({ step }) => step === 0);
    this.kinds = values.map(() => 0);
    const none = (): boolean[] => candidates.map(() => false);
    this.tally = { passes: 0, failures: 0, kinds: [...this.kinds], refuted: none(), untried: none(), failingRows: [] };
  }

  /** `passed` is the old assertion's verdict. */
  judge(execution: Execution, passed: boolean): void {
    if (!this.begin(execution)) return;
    let row = '';
    for (let index = 0; index < this.checks.length; index += 1) {
      const checks = this.admit(index, execution);
      let verdict: Verdict = checks ? 'p' : '?';
      for (let i = 0; verdict === 'p' && i < checks!.length; i += 1) verdict = this.run(checks![i]!, execution);
      verdict = this.note(index, verdict, execution, passed);
      if (!passed) row += verdict;
    }
    this.end(execution, passed, row);
  }

  async judgeLater(execution: Execution, passed: boolean): Promise<void> {
    if (!this.begin(execution)) return;
    const admitted = this.checks.map((_, index) => this.admit(index, execution));
    let row = '';
    for (const [index, checks] of admitted.entries()) {
      let verdict: Verdict = checks ? 'p' : '?';
      execution.rewind();
      for (const check of checks ?? []) {
        if (verdict === 'p') verdict = check.via ? await this.runLater(check, execution) : this.run(check, execution);
      }
      row += this.note(index, verdict, execution, passed);
    }
    this.end(execution, passed, row);
  }

  private compile({ code }: Formula): Compiled | undefined {
    try {
      return this.realm.compile(['$', 'expect'], `return ${code}`) as Compiled;
    } catch {
      return undefined;
    }
  }

  /** Undefined for a matcher that the project defines: it exists only once the file is migrated. */
  private prepare(assertion: AssertionSpec): Check | undefined {
    const { matcher = '', code } = assertion;
    const evaluate = matcher && !this.realm.matchers[matcher] ? undefined : this.compile(assertion);
    return (
      evaluate && {
        ...assertion,
        evaluate,
        readsMock: matcher.includes('Called'),
        iteratesSubject: matcher.startsWith('toContain'),
        spreads: /\.\.\.|Array\.from|new (Set|Map)/.test(code),
      }
    );
  }

  /** Notes the library and the kinds of the values. False if this is another library's assertion. */
  private begin(execution: Execution): boolean {
    const { tally, spec, getters, kinds, realm } = this;
    if (this.librarySlot >= 0) {
      const library = execution.values[this.librarySlot];
      if (library === MISSING) return false;
      tally.isLibrary = (tally.isLibrary ?? true) && belongsTo(spec.dialect, library);
      if (!tally.isLibrary) return false;
    }
    execution.startReplay();
    for (let index = 0; index < getters.length; index += 1) {
      const { formula, isDeep } = spec.values[index]!;
      kinds[index] = 0;
      if (!getters[index] || !isComplete(formula!, execution)) continue;
      try {
        execution.rewind();
        const value = getters[index]!(execution.values, realm.expect);
        if (!execution.isOffRecord) kinds[index] = realm.classifier.kindOf(value, isDeep);
      } catch {
        // There is no such value, as when a chain moves to a property of null.
      }
      tally.kinds[index]! |= kinds[index]!;
    }
    return true;
  }

  /** A candidate is not tried on values that it is not meant for: it might call their methods. */
  private admit(index: number, execution: Execution): Check[] | undefined {
    if (this.tally.refuted[index]) return undefined;
    for (const need of this.spec.candidates[index]!.needs) if (this.kinds[need[0]]! & ~need[1]) return undefined;
    execution.rewind();
    return this.checks[index];
  }

  private argumentsOf(check: Check, execution: Execution): unknown[] | undefined {
    const { realm } = this;
    if (!isComplete(check, execution)) return undefined;
    realm.metIterator ||= check.spreads && check.slots.some((slot) => isIterator(execution.values[slot]));
    if (realm.metIterator) return undefined;
    const list = check.evaluate(execution.values, realm.expect) as unknown[];
    if (check.readsMock) list[0] = asMock(list[0]);
    realm.metIterator ||= check.iteratesSubject && isIterator(list[0]);
    return realm.metIterator ? undefined : list;
  }

  private run(check: Check, execution: Execution): Verdict {
    const { matcher, not = false, via } = check;
    try {
      const list = via ? undefined : this.argumentsOf(check, execution);
      if (!list) return '?';
      if (!matcher) return matcher === undefined && list[0] ? 'f' : 'p';
      const { pass } = Reflect.apply(this.realm.matchers[matcher]!, this.realm.contexts[not ? 1 : 0], list);
      return !pass === not ? 'p' : 'f';
    } catch (error) {
      // The candidate names a variable of the file, which a probe does not have.
      return (error as Error | undefined)?.name === 'ReferenceError' ? '?' : 'f';
    }
  }

  private async runLater(check: Check, execution: Execution): Promise<Verdict> {
    try {
      const list = this.argumentsOf(check, execution);
      if (!list) return '?';
      const matchers = this.realm.expect(list[0])[check.via!];
      await (check.not ? matchers.not : matchers)[check.matcher!]!(...list.slice(1));
      return 'p';
    } catch {
      return 'f';
    }
  }

  private note(index: number, result: Verdict, execution: Execution, passed: boolean): Verdict {
    const { tally, realm } = this;
    const verdict = execution.isOffRecord ? '?' : result;
    // The rewrite would use the iterator up, too.
    if (realm.metIterator) tally.refuted[index] = true;
    else if (verdict === '?') tally.untried[index] ||= passed;
    else if (passed ? verdict === 'f' : verdict === 'p' && this.hasOneStep) tally.refuted[index] = true;
    realm.metIterator = execution.isOffRecord = false;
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
