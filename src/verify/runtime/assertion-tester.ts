// Runs assertions on the target's matchers, for the verdict alone.
import type { ProbeMatchers, RealmCompiler } from '../../model/run/run-watcher';
import { LIBRARIES } from '../../registry';
import { ENV, type AssertionSpec, type Formula, type TrialVerdict } from '../protocol';
import { matchersOf } from '../runners';
import { MISSING, type Execution } from './execution';
import { ValueClassifier } from './kinds';

// Read before a test can replace the environment.
const TARGET_NAME = process.env[ENV.target];

export type Compiled = (values: unknown[], expect: unknown) => unknown;

/** One assertion of a candidate, ready to run. */
export interface PreparedAssertion {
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

/** It can be read only once. */
const isIterator = (value: unknown): boolean =>
  typeof value === 'object' && value !== null && 'next' in value && Symbol.iterator in value;

/** It serves the realm of one global object. Sites that read alike share their compiled code. */
export class AssertionTester {
  readonly matchers: ProbeMatchers;
  readonly classifier: ValueClassifier;
  private readonly compileInRealm: RealmCompiler;
  private readonly formulas = new Map<string, Compiled | undefined>();
  private readonly checks = new Map<string, PreparedAssertion | undefined>();
  private current: Execution | undefined;

  constructor(global: object) {
    this.compileInRealm = (parameters, body) =>
      (global as typeof globalThis).Function(...parameters, body) as () => unknown;
    const own = this.compileInRealm([], 'return { Object, Array }')() as typeof globalThis;
    this.classifier = new ValueClassifier(own.Object.prototype, own.Array.prototype);
    // A comparison of two iterators would use them up.
    this.matchers = matchersOf(TARGET_NAME)(this.compileInRealm, (a, b) => {
      if (!isIterator(a) || !isIterator(b)) return undefined;
      if (this.current) this.current.metIterator = true;
      return false;
    });
  }

  compile({ code }: Formula): Compiled | undefined {
    if (!this.formulas.has(code)) {
      try {
        this.formulas.set(code, this.compileInRealm(['$', 'expect'], `return ${code}`) as Compiled);
      } catch {
        // It holds text of the file that is not JavaScript.
        this.formulas.set(code, undefined);
      }
    }
    return this.formulas.get(code);
  }

  /** Undefined for a matcher that the project defines: it exists only once the file is migrated. */
  prepare(assertion: AssertionSpec): PreparedAssertion | undefined {
    const { matcher, not = false, via, code, slots } = assertion;
    const key = `${matcher} ${not} ${via} ${code}`;
    if (!this.checks.has(key)) {
      const evaluate = matcher && !this.matchers.has(matcher) ? undefined : this.compile(assertion);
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

  run(check: PreparedAssertion, execution: Execution): TrialVerdict {
    const last = execution.last as PreparedAssertion | undefined;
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

  async runLater(check: PreparedAssertion, execution: Execution): Promise<TrialVerdict> {
    if (!check.via) return this.run(check, execution);
    try {
      const list = this.argumentsOf(check, execution);
      if (!list) return '?';
      const matchers = this.matchers.expect(list[0])[check.via];
      if (!(check.matcher! in matchers)) return '?';
      await (check.not ? matchers.not : matchers)[check.matcher!]!(...list.slice(1));
      return 'p';
    } catch {
      return 'f';
    }
  }

  private argumentsOf(check: PreparedAssertion, execution: Execution): unknown[] | undefined {
    if (!isComplete(check, execution)) return undefined;
    if (check.spreads && check.slots.some((slot) => isIterator(execution.values[slot]))) execution.metIterator = true;
    if (execution.metIterator) return undefined;
    const list = check.evaluate(execution.values, this.matchers.expect) as unknown[];
    if (check.readsMock) list[0] = this.asMock(list[0]);
    if (check.iteratesSubject && isIterator(list[0])) execution.metIterator = true;
    return execution.metIterator ? undefined : list;
  }

  /** A spy of an old library as the mock that it will be. Anything else comes back as it is. */
  private asMock(value: unknown): unknown {
    for (const { runtime } of LIBRARIES) {
      const calls = runtime.callsOf?.(value);
      if (calls) return this.matchers.mockWith(calls);
    }
    return value;
  }

  private verdictOf(check: PreparedAssertion, execution: Execution): TrialVerdict {
    const { matcher, not, via } = check;
    try {
      const list = via ? undefined : this.argumentsOf(check, execution);
      if (!list) return '?';
      if (!matcher) return matcher === undefined && list[0] ? 'f' : 'p';
      // That is all these matchers do with two primitives, and the call costs more than the old assertion did.
      const pass =
        check.isEquality && isPrimitive(list[0]) && isPrimitive(list[1])
          ? Object.is(list[0], list[1])
          : this.matchers.matches(matcher, not, list);
      return !pass === not ? 'p' : 'f';
    } catch (error) {
      // The candidate names a variable of the file, which a probe does not have.
      return (error as Error | undefined)?.name === 'ReferenceError' ? '?' : 'f';
    }
  }
}
