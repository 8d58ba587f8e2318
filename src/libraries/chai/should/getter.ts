// What `value.should` does that `expect(value)` does not: it throws on null and undefined, is missing on an object
// without a prototype, and unboxes.
import { allBut, Kind } from '../../../evidence/kinds';
import { candidate, is, mayFail, risk, withRisks, type Candidate, type Risk } from '../../../model/candidate';
import type { Step } from '../../../model/site';
import { words } from '../../../syntax/analysis/chains';
import { exists } from '../../shared/rules/equality';
import { isNil, textOf } from '../../shared/rules/literals';
import type { ChaiCheck, ChaiRule } from '../rule';

const COMPARISONS = words('equal eql oneOf satisfy');

/** The rules that may pass on null or undefined without `not`. */
export const TAKE_NIL = words('null undefined frozen sealed oneOf satisfy');

/** The rules that fail on an object without a prototype, and pass on no box where they failed on its content. */
const REFUSE_BARE_OBJECT = words(
  'true false null undefined NaN finite numeric callable instanceof above least below most within members',
);

/** Those that fail on both even after `not`. */
const WANT_OTHER_TYPE = words('throw closeTo match string');

/** Where `should` was missing the test failed, so it may weaken wherever the rewrite can pass on such an object. */
function ownRisks({ names: [name], plugin }: ChaiRule, { subject, value, not }: ChaiCheck): Risk[] {
  const isOrdinary = is(subject, allBut(Kind.instance | Kind.exotic));
  if (WANT_OTHER_TYPE.has(name!) || plugin === 'sinon-chai') return [mayFail('prototype', isOrdinary)];
  if (not) return [risk('prototype', isOrdinary)];
  const isOtherType = name === 'a' && !/^object$/i.test(textOf(value) ?? 'object');
  if (REFUSE_BARE_OBJECT.has(name!) || isOtherType) return [mayFail('prototype', isOrdinary)];
  if (name !== 'equal' && name !== 'eql') return [risk('prototype', isOrdinary)];
  return [mayFail('prototype', isOrdinary), risk('prototype', isOrdinary, is(value, Kind.primitive))];
}

/** The first check of a chain that starts from `value.should`: its candidates, and a step before it if that is needed. */
export function afterShould(
  rule: ChaiRule,
  check: ChaiCheck,
  candidates: readonly Candidate[],
): { guard?: Step; candidates: Candidate[] } {
  const { subject, value, not } = check;
  const name = rule.names[0]!;
  const risks = ownRisks(rule, check);
  const isComparison = COMPARISONS.has(name);
  const asksForNil = name === 'null' || name === 'undefined' || ((name === 'equal' || name === 'eql') && isNil(value));
  if (not && asksForNil) return { candidates: withRisks(exists(subject, false), ...risks) };
  const isThere = is(subject, allBut(Kind.nil));
  if (not ? !rule.rejectsNil : TAKE_NIL.has(name) || asksForNil) {
    const guard = { candidates: [candidate([], isThere), ...exists(subject, false)] };
    return { guard, candidates: withRisks(candidates, ...risks) };
  }
  if (isComparison) risks.push(risk('subject-type', isThere, is(value, allBut(Kind.nil))));
  return { candidates: withRisks(candidates, ...risks) };
}
