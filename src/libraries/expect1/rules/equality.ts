import { allBut, Kind } from '../../../evidence/kinds';
import { byItems } from '../../shared/rules/array-items';
import { expectation, holds } from '../../../code/assertion';
import { js, type Code } from '../../../code/code';
import { parentOf } from '../../../syntax/ast';
import { writesOf } from '../../../syntax/analysis/variables';
import { candidate, ifObserved, is, looser, mayFail, risk, withRisks, type Candidate } from '../../../model/candidate';
import {
  coercion,
  convertedEqual,
  exists,
  identical,
  signedZero,
  strictEqual,
  truthy,
} from '../../shared/rules/equality';
import { isNil, nodeOf } from '../../shared/rules/literals';
import type { Context } from '../../../model/site';
import { strictDeepRisks } from '../../shared/rules/deep';
import type { MatcherCall, MatcherRule } from '../rule';

/** Whether a variable defaults to null or undefined, which `==` takes for each other. */
function isShownNullable(value: Code, { file }: Context): boolean {
  const node = nodeOf(value);
  const binding = node?.type === 'Identifier' ? file.scopes.bindingOf(node) : undefined;
  return (
    !!binding &&
    writesOf(binding).some((id) => {
      const parent = parentOf(id)!;
      return parent.type === 'AssignmentPattern' && isNil(parent.right);
    })
  );
}

function equal({ subject: a, value: b, not, context }: MatcherCall): Candidate[] {
  if (isNil(b)) {
    // `is-equal` throws on an object that cannot be made a string.
    const unprintable = risk('prototype', is(a, allBut(Kind.instance)));
    return not
      ? withRisks(exists(a, false), unprintable)
      : [candidate(identical(a, b, false), mayFail('coercion')), ...exists(a, true)];
  }
  const risks = [coercion(a, b, not), ...strictDeepRisks(b, not)];
  const [left, right] = byItems(a, b, not, context);
  const orNull = expectation(js`${a} ?? null`, not, 'toStrictEqual', js`${b} ?? null`);
  // `is-equal` takes NaN for itself, as Jest does and `==` does not.
  const [same, zeros] = [identical(a, b, not), signedZero(a, b, not)];
  const first = isShownNullable(b, context) ? [candidate(orNull, ...risks)] : convertedEqual(a, b, not);
  return first.concat(
    candidate(same, is(b, Kind.primitive), risks[0]!, zeros),
    candidate(same, is(a, Kind.primitive), coercion(b, a, not), zeros),
    candidate(expectation(left, not, 'toStrictEqual', right), ...risks),
    ifObserved(orNull, ...risks),
    ifObserved(holds(js`${a} == ${b}`, not), is(a, Kind.primitive), is(b, Kind.primitive), zeros),
    ifObserved(expectation(left, not, 'toEqual', right), ...risks, looser('undefined-key', not)),
  );
}

export const EQUALITY: MatcherRule[] = [
  {
    names: ['toExist', 'toBeTruthy'],
    negations: ['toNotExist', 'toBeFalsy'],
    arity: 0,
    summary: 'The value is truthy.',
    examples: ['expect(value).toExist()', 'expect(value).toNotExist()'],
    propose: ({ subject, not }) => truthy(subject, not),
  },
  {
    names: ['toBe'],
    negations: ['toNotBe'],
    arity: 1,
    summary: 'Compares with ===.',
    examples: ['expect(value).toBe(1)', 'expect(value).toBe(0)', 'expect(value).toNotBe(null)'],
    propose: ({ subject, value, not }) => strictEqual(subject, value, not),
  },
  {
    names: ['toEqual'],
    negations: ['toNotEqual'],
    arity: 1,
    summary: 'Compares with ==, then deeply, counting prototypes and undefined keys.',
    examples: ['expect(value).toEqual({ a: 1 })', "expect(value).toEqual('a')", 'expect(value).toNotEqual(null)'],
    propose: equal,
  },
];
