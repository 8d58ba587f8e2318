// Calls of `assert(value, message)` that do not check what they seem to.
import { isWithin, Kind } from '../../evidence/kinds';
import type { FindingDoc } from '../../model/docs';
import type { Context, RawFinding } from '../../model/site';
import { isFunction, isOneOf, lastName, stringValue, type Call } from '../../syntax/ast';
import { deadAssertion } from '../shared/findings';

export const NO_COMPARISON: FindingDoc = {
  code: 'not-a-comparison',
  meaning:
    'It looks like a comparison, but the second argument of `assert` is the failure message: only the truth of the first is checked. It is left as it is: write the comparison, and run again.',
  example: 'assert(total(), 12);',
};

const NO_MESSAGE = (Kind.primitive | Kind.array | Kind.plain) & ~(Kind.string | Kind.undefined);

export function findingOnCondition(call: Call, { syntax }: Context): RawFinding | undefined {
  const [value, second] = call.arguments;
  if (stringValue(value) || isFunction(value) || isOneOf(value, 'ObjectExpression', 'ArrayExpression'))
    return deadAssertion(call, 'its first argument is always truthy.');
  if (!value || !second || isOneOf(value, 'BinaryExpression', 'UnaryExpression', 'LogicalExpression')) return undefined;
  const isValue =
    isWithin(syntax.kindsOf(second), NO_MESSAGE) || /^expected(?!\w*(Message|Msg))/.test(lastName(second) ?? '');
  const message =
    'This checks only that its first argument is truthy: the second is the failure message. To compare the two, write assert.strictEqual or assert.deepStrictEqual.';
  return isValue ? { node: call, code: NO_COMPARISON.code, message } : undefined;
}
