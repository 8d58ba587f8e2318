import { allBut, Kind } from '../../../evidence/kinds';
import { byItems } from '../../shared/rules/array-items';
import { expectation, holds } from '../../../code/assertion';
import { js, type Code } from '../../../code/code';
import { isIdentifier, parentOf } from '../../../syntax/ast';
import { writesOf } from '../../../syntax/analysis/variables';
import {
  candidate,
  ifObserved,
  is,
  looser,
  mayFail,
  risk,
  stricter,
  withRisks,
  type Candidate,
  type Risk,
} from '../../../model/candidate';
import {
  coercion,
  convertedEqual,
  exists,
  identical,
  signedZero,
  strictEqual,
  truthy,
} from '../../shared/rules/equality';
import { isLiteralWithoutZero, isNil, nodeOf, numberOf, textOf } from '../../shared/rules/literals';
import type { Context } from '../../../model/site';
import type { MatcherCall, MatcherRule } from '../rule';

/** `new Date(2020, 0, 1)`, which both libraries compare by its time. They part on an invalid date. */
function isFixedDate(code: Code): boolean {
  const node = nodeOf(code);
  if (node?.type !== 'NewExpression' || !isIdentifier(node.callee, 'Date')) return false;
  return node.arguments.every((part) => numberOf(part) !== undefined || !Number.isNaN(Date.parse(textOf(part) ?? '')));
}

/** Where `is-equal` and Jest's strict equality part, for a value that is compared with `expected`. */
export function deepRisks(expected: Code, not: boolean): Risk[] {
  if (isFixedDate(expected)) return [stricter('prototype', not)];
  return [
    stricter('prototype', not, is(expected, Kind.primitive)),
    // `is-equal` compares the prototypes of objects, and Jest only their constructors.
    looser('prototype', not, is(expected, Kind.primitive | Kind.flatArray)),
    risk('special-equality', is(expected, Kind.data)),
    ...(isLiteralWithoutZero(expected) ? [] : [stricter('nan-zero', not)]),
  ];
}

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
  const risks = [coercion(a, b, not), ...deepRisks(b, not)];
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
