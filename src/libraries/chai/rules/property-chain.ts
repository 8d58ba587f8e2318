// `property(key)` where the chain goes on with the value, and the next word may say that the property is there.
import { Kind } from '../../../evidence/kinds';
import type { Proposal } from '../../../model/candidate';
import { words } from '../../../syntax/analysis/chains';
import { hasEffects } from '../../../syntax/analysis/effects';
import { textOf } from '../../shared/rules/literals';
import type { ChaiCheck } from '../rule';
import { hasValue, valueAt } from './properties';
import type { Sequel } from './thrown';

const FAIL_ON_UNDEFINED = words(
  'ok true false null exist instanceof lengthOf above least below most within closeTo include string keys members property',
);

const isPlain = (check: ChaiCheck): boolean =>
  check.args.length === 1 && !check.not && !check.flags.has('own') && !!valueAt(check, check.value);

/** `property(key).that.equals(value)` as `property(key, value)`. */
export function withValue(check: ChaiCheck, { rule, args, isDeep }: Sequel): Proposal | undefined {
  const [value] = args;
  if (!value || !isPlain(check) || (rule !== 'equal' && rule !== 'eql')) return undefined;
  // chai read the property before it came to that argument.
  if (hasEffects(value, check.context.file)) return undefined;
  const comparesDeeply = isDeep || rule === 'eql';
  // `toBe(undefined)` passes on a missing property.
  if (!comparesDeeply && check.context.syntax.kindsOf(value) & Kind.undefined) return undefined;
  return hasValue(check, check.value, value, comparesDeeply);
}

/** Whether the next assertion fails on a missing property all the same. */
export function isImpliedBy(check: ChaiCheck, { rule, args }: Sequel): boolean {
  const isOtherType = rule === 'a' && !/^undefined$/i.test(textOf(args[0]) ?? 'undefined');
  return isPlain(check) && (isOtherType || FAIL_ON_UNDEFINED.has(rule));
}
