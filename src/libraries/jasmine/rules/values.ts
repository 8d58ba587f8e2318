// Jasmine's matchers on single values: identity, equality, type and order.
import { expectation, holds } from '../../../code/assertion';
import { EXPECT, FALSE, js, quoted, raw, TRUE, type Code } from '../../../code/code';
import { allBut, isWithin, Kind } from '../../../evidence/kinds';
import { candidate, ifObserved, is, looser, mayFail, stricter, type Candidate } from '../../../model/candidate';
import { words } from '../../../syntax/analysis/chains';
import type { Node } from '../../../syntax/ast';
import { exists, strictEqual } from '../../shared/rules/equality';
import { entriesOf, isNil, itemsOf, nodeOf, numberOf } from '../../shared/rules/literals';
import { ordered, type Order } from '../../shared/rules/order';
import type { MatcherCall, MatcherRule } from '../rule';
import type { JasmineContext } from '../sites';

/** Literals and asymmetric matchers, at any depth. */
function isWrittenOut(node: Node | undefined, context: JasmineContext): boolean {
  const parts = node && (itemsOf(node) ?? entriesOf(node)?.map(([, value]) => value));
  if (parts) return parts.every((part) => isWrittenOut(part, context));
  return !!node && (!!context.useCalledBy(node) || isWithin(context.syntax.kindsOf(node), Kind.data));
}

/** Jasmine counts undefined keys and classes, as `toStrictEqual` does. It is looser on objects without a class. */
export function equal({ subject, value, not, context }: MatcherCall): Candidate[] {
  const plain = expectation(subject, not, 'toEqual', value);
  // An asymmetric matcher decides by itself, and is a site of its own.
  if (isNil(value) || context.useCalledBy(nodeOf(value))?.origin.startsWith('jasmine.')) return [candidate(plain)];
  return [
    candidate(plain, is(value, Kind.primitive), stricter('prototype', not, is(subject, allBut(Kind.exotic)))),
    candidate(
      expectation(subject, not, 'toStrictEqual', value),
      stricter('prototype', not, [is(subject, Kind.data), is(value, Kind.data)]),
      // Two promises are equal only if they are the same.
      ...(isWrittenOut(nodeOf(value), context)
        ? []
        : [looser('special-equality', not, is(value, Kind.data), is(subject, Kind.data))]),
    ),
    ...(not ? [] : [ifObserved(plain, 'prototype', 'undefined-key')]),
  ];
}

/** The classes for which Jasmine also takes a primitive, or which differ between realms. */
const BY_TYPE = words('String Number Boolean Symbol Function Array');

function instanceOf({ subject, value, not, context: { file, major } }: MatcherCall): Candidate[] {
  const type = nodeOf(value);
  const name = type?.type === 'Identifier' && !file.scopes.bindingOf(type) ? type.name : undefined;
  const isAny = expectation(subject, not, 'toEqual', js`${EXPECT}.any(${value})`);
  if (name === 'Object' && major > 2) {
    const isObject = js`typeof ${subject} === ${quoted('object')} && ${subject} !== null`;
    return [candidate(not ? holds(isObject, true) : [isAny, expectation(subject, true, 'toBeNull')])];
  }
  if (name === 'Boolean' || name === 'Symbol')
    return [candidate(expectation(js`typeof ${subject}`, not, 'toBe', quoted(name.toLowerCase())))];
  const isClass = type && /^[A-Z]/.test(file.textOf(type).replace(/^.*\./, '')) && name !== 'Object';
  return [candidate(isClass && !BY_TYPE.has(name ?? '') ? expectation(subject, not, 'toBeInstanceOf', value) : isAny)];
}

const NUMERIC = Kind.number | Kind.bigint;

function compared(name: string, order: Order): MatcherRule {
  return {
    name,
    arity: 1,
    summary: `\`${order}\`, which also compares dates and strings.`,
    examples: [`expect(value).${name}(1)`],
    propose({ subject, value, not }) {
      const byOperator = holds(js(['', ` ${order} `, ''], subject, value), not);
      return [
        candidate(byOperator, is(value, allBut(NUMERIC | Kind.nil) | Kind.undefined)),
        candidate(byOperator, is(subject, allBut(NUMERIC | Kind.nil) | Kind.undefined)),
        candidate(ordered(subject, order, value, not), mayFail('coercion', [is(subject, NUMERIC), is(value, NUMERIC)])),
        ifObserved(byOperator),
      ];
    },
  };
}

function closeTo({ subject, value, args, not }: MatcherCall): Candidate[] {
  const [, digits] = args;
  const given = digits && !isNil(digits) ? [digits] : [];
  const limit = numberOf(digits ?? raw(2)) ?? (digits ? undefined : 2);
  const distance = js`Math.abs(${subject} - ${value})`;
  return [
    candidate(
      expectation(subject, not, 'toBeCloseTo', value, ...given),
      stricter('rounding', not),
      mayFail('coercion', [is(subject, Kind.number), is(value, Kind.number)]),
    ),
    ...(limit === undefined
      ? []
      : [ifObserved(ordered(distance, '<', raw(Number(`5.5e${-limit - 1}`)), not), 'subject-type')]),
  ];
}

const fixed = (name: string, summary: string, propose: (subject: Code, not: boolean) => Candidate[]): MatcherRule => ({
  name,
  arity: 0,
  summary,
  examples: [`expect(value).${name}()`],
  propose: ({ subject, not }) => propose(subject, not),
});

const same = (name: string, summary: string): MatcherRule =>
  fixed(name, summary, (subject, not) => [candidate({ subject, not, matcher: name, args: [] })]);

const constant = (name: string, text: string, value: Code = raw(text)): MatcherRule =>
  fixed(name, `The value is ${text}.`, (subject, not) => [candidate(expectation(subject, not, 'toBe', value))]);

export const VALUES: MatcherRule[] = [
  {
    name: 'toBe',
    arity: 1,
    summary: '`===`.',
    examples: ["expect(value).toBe('a')", 'expect(value).toBe(0)'],
    propose: ({ subject, value, not }) =>
      isNil(value) ? [candidate(expectation(subject, not, 'toBe', value))] : strictEqual(subject, value, not),
  },
  {
    name: 'toEqual',
    arity: 1,
    summary: 'Deep equality, which counts classes and keys whose value is undefined.',
    examples: ['expect(value).toEqual({ a: 1 })', 'expect(value).toEqual(1)'],
    propose: equal,
  },
  same('toBeTruthy', 'The value is truthy.'),
  same('toBeFalsy', 'The value is falsy.'),
  same('toBeDefined', 'The value is not undefined.'),
  same('toBeUndefined', 'The value is undefined.'),
  same('toBeNull', 'The value is null.'),
  same('toBeNaN', 'The value is NaN.'),
  constant('toBeTrue', 'true', TRUE),
  constant('toBeFalse', 'false', FALSE),
  constant('toBePositiveInfinity', 'Infinity'),
  constant('toBeNegativeInfinity', '-Infinity'),
  fixed('toBeNullish', 'The value is null or undefined.', (subject, not) => exists(subject, !not)),
  {
    name: 'nothing',
    arity: 0,
    summary: 'It always passes, and counts as an expectation.',
    examples: ['expect().nothing()'],
    propose: ({ not }) => [candidate(holds(TRUE, not))],
  },
  {
    name: 'toBeInstanceOf',
    arity: 1,
    summary: 'An instance of the class. A primitive counts for its wrapper class, and a function is no Object.',
    examples: ['Point', 'String', 'Object'].map((type) => `expect(value).toBeInstanceOf(${type})`),
    propose: instanceOf,
  },
  compared('toBeGreaterThan', '>'),
  compared('toBeGreaterThanOrEqual', '>='),
  compared('toBeLessThan', '<'),
  compared('toBeLessThanOrEqual', '<='),
  {
    name: 'toBeCloseTo',
    arity: 2,
    summary: 'The difference, rounded to one more digit, is at most half a unit of the last digit.',
    examples: ['expect(value).toBeCloseTo(1, 1)'],
    propose: closeTo,
  },
];
