// How each of chai's words treats the values on which `value.should` and `expect(value)` differ.
import type { Candidate } from '../../../model/candidate';
import type { Step } from '../../../model/site';
import { words } from '../../../syntax/analysis/chains';
import { isNil, textOf } from '../../shared/rules/literals';
import { afterGetter, type FirstCheck } from '../../shared/should-getter';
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

function onOddObject({ names: [name], plugin }: ChaiRule, { value }: ChaiCheck): FirstCheck['onOddObject'] {
  if (WANT_OTHER_TYPE.has(name!) || plugin === 'sinon-chai') return 'throws';
  const isOtherType = name === 'a' && !/^object$/i.test(textOf(value) ?? 'object');
  if (REFUSE_BARE_OBJECT.has(name!) || isOtherType) return 'fails';
  return name === 'equal' || name === 'eql' ? 'compares' : undefined;
}

/** The first check of a chain that starts from `value.should`: its candidates, and a step before it if that is needed. */
export function afterShould(
  rule: ChaiRule,
  check: ChaiCheck,
  candidates: readonly Candidate[],
): { guard?: Step; candidates: Candidate[] } {
  const { subject, value, not } = check;
  const name = rule.names[0]!;
  const first: FirstCheck = {
    subject,
    value,
    not,
    onOddObject: onOddObject(rule, check),
    asksForNil: name === 'null' || name === 'undefined' || ((name === 'equal' || name === 'eql') && isNil(value)),
    passesOnNil: not ? !rule.rejectsNil : TAKE_NIL.has(name),
    isComparison: COMPARISONS.has(name),
  };
  return afterGetter(first, candidates);
}
