import type { AssertionSpec, Formula, Verdict } from '../protocol';
import { MISSING, type Execution } from './execution';
import { asMock } from './legacy';
import { isIterator, Realm } from './realm';

export type Compiled = (values: unknown[], expect: unknown) => unknown;

/** One assertion of a candidate, ready to run. */
export interface CandidateTrial {
  slots: number[];
  evaluate: Compiled;
  matcher: string | undefined;
  not: boolean;
  via: AssertionSpec['via'];
  readsMock: boolean;
  iteratesSubject: boolean;
  spreads: boolean;
  isEquality: boolean;
}

export function isComplete({ slots }: Pick<Formula, 'slots'>, { values }: Execution): boolean {
  for (let i = 0; i < slots.length; i += 1) if (values[slots[i]!] === MISSING) return false;
  return true;
}

const isPrimitive = (value: unknown): boolean => typeof value !== 'function' && (typeof value !== 'object' || !value);

/** Runs assertions on Jest's matchers for the verdict alone. Sites that read alike share their compiled code. */
export class Checker {
  readonly realm: Realm;
  private readonly formulas = new Map<string, Compiled | undefined>();
  private readonly checks = new Map<string, CandidateTrial | undefined>();
  private current: Execution | undefined;

  constructor(global: object) {
    this.realm = new Realm(global, () => this.current && (this.current.metIterator = true));
  }

  compile({ code }: Formula): Compiled | undefined {
    if (!this.formulas.has(code)) {
      try {
        this.formulas.set(code, this.realm.compile(['$', 'expect'], `return ${code}`) as Compiled);
      } catch {
        // It holds text of the file that is not JavaScript.
        this.formulas.set(code, undefined);
      }
    }
    return this.formulas.get(code);
  }

  /** Undefined for a matcher that the project defines: it exists only once the file is migrated. */
  prepare(assertion: AssertionSpec): CandidateTrial | undefined {
    const { matcher, not = false, via, code, slots } = assertion;
    const key = `${matcher} ${not} ${via} ${code}`;
    if (!this.checks.has(key)) {
      const evaluate = matcher && !this.realm.matchers[matcher] ? undefined : this.compile(assertion);
      const traits = {
        readsMock: /Called/.test(matcher ?? ''),
        iteratesSubject: /^toContain/.test(matcher ?? ''),
        spreads: /\.\.\.|Array\.from|new (Set|Map)/.test(code),
        isEquality: /^to(Be|Equal|StrictEqual)$/.test(matcher ?? ''),
      };
      this.checks.set(key, evaluate && { slots, evaluate, matcher, not, via, ...traits });
    }
    return this.checks.get(key);
  }

  run(check: CandidateTrial, execution: Execution): Verdict {
    const last = execution.last as CandidateTrial | undefined;
    if (last === check) return execution.lastVerdict;
    // What is strictly equal is equal.
    const wasStrict = last?.matcher === 'toStrictEqual' && !last.not && execution.lastVerdict === 'p';
    if (wasStrict && check.matcher === 'toEqual' && !check.not && check.evaluate === last.evaluate) return 'p';
    this.current = execution;
    const verdict = this.verdictOf(check, execution);
    this.current = undefined;
    execution.last = execution.metIterator || execution.isOffRecord ? undefined : check;
    return (execution.lastVerdict = verdict);
  }

  async runLater(check: CandidateTrial, execution: Execution): Promise<Verdict> {
    if (!check.via) return this.run(check, execution);
    try {
      const list = this.argumentsOf(check, execution);
      if (!list) return '?';
      const matchers = this.realm.expect(list[0])[check.via];
      await (check.not ? matchers.not : matchers)[check.matcher!]!(...list.slice(1));
      return 'p';
    } catch {
      return 'f';
    }
  }

  private argumentsOf(check: CandidateTrial, execution: Execution): unknown[] | undefined {
    if (!isComplete(check, execution)) return undefined;
    if (check.spreads && check.slots.some((slot) => isIterator(execution.values[slot]))) execution.metIterator = true;
    if (execution.metIterator) return undefined;
    const list = check.evaluate(execution.values, this.realm.expect) as unknown[];
    if (check.readsMock) list[0] = asMock(list[0]);
    if (check.iteratesSubject && isIterator(list[0])) execution.metIterator = true;
    return execution.metIterator ? undefined : list;
  }

  private verdictOf(check: CandidateTrial, execution: Execution): Verdict {
    const { matcher, not, via } = check;
    try {
      const list = via ? undefined : this.argumentsOf(check, execution);
      if (!list) return '?';
      if (!matcher) return matcher === undefined && list[0] ? 'f' : 'p';
      // That is all these matchers do with two primitives, and the call costs more than the old assertion did.
      const pass =
        check.isEquality && isPrimitive(list[0]) && isPrimitive(list[1])
          ? Object.is(list[0], list[1])
          : Reflect.apply(this.realm.matchers[matcher]!, this.realm.contexts[not ? 1 : 0], list).pass;
      return !pass === not ? 'p' : 'f';
    } catch (error) {
      // The candidate names a variable of the file, which a probe does not have.
      return (error as Error | undefined)?.name === 'ReferenceError' ? '?' : 'f';
    }
  }
}
