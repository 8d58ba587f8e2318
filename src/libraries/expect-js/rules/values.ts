// The methods about a value as a whole: its truth, its equality, its type and its order.
import { expectation, holds } from '../../../code/assertion';
import { js, narrowed, quoted, type Code } from '../../../code/code';
import { allBut, Kind, type Kinds } from '../../../evidence/kinds';
import { candidate, ifObserved, is, looser, mayFail, risk, stricter, type Candidate } from '../../../model/candidate';
import type { Context } from '../../../model/site';
import type { Node } from '../../../syntax/ast';
import { looseDeepEqual } from '../../shared/rules/deep-assert';
import { identical, nanOrZero, strictEqual, truthy } from '../../shared/rules/equality';
import { isLiteralWithoutZero, isNil, looksLikeClass, textOf, UNDEFINED } from '../../shared/rules/literals';
import { ordered, type Order } from '../../shared/rules/order';
import { hasTypeof, instanceOf, isArray } from '../../shared/rules/types';
import { isBefore03, type Check, type Rule } from '../rule';

/** It looks only at keys, so `{}` equals a number, an empty array and any Set. */
function eql({ subject, value, not }: Check): Candidate[] {
  if (isNil(value)) return [candidate(identical(subject, value, not))];
  const arePrimitive = [is(subject, Kind.primitive), is(value, Kind.primitive)];
  return looseDeepEqual(subject, value, not, {
    ofPrimitives: [...nanOrZero(subject, value, not), stricter('prototype', not, arePrimitive)],
    ofObjects: [stricter('prototype', not), ...(isLiteralWithoutZero(value) ? [] : [looser('nan-zero', not)])],
  });
}

const KINDS_BY_NAME = new Map<string | undefined, Kinds>([
  ['array', Kind.array],
  ['string', Kind.string],
  ['number', Kind.number],
  ['function', Kind.function],
]);

const typeName = ({ args: [type], context }: Check): string | undefined => type && textOf(context.file.valueOf(type));

function isObject(subject: Code, not: boolean): Candidate[] {
  const type = js`typeof ${subject}`;
  if (not) return [candidate(holds(js`${type} === ${quoted('object')} && ${subject} !== null`, true))];
  return [candidate([expectation(type, false, 'toBe', quoted('object')), expectation(subject, true, 'toBeNull')])];
}

/** As in a table of cases. Any other variable is taken to hold a class. */
function mayHoldTypeName(type: Node | undefined, { file, syntax }: Context): boolean {
  if (type?.type !== 'Identifier' || !(syntax.kindsOf(type) & Kind.function)) return true;
  return file.scopes.bindingOf(type)?.kind === 'param' || /type|kind|name|expected/i.test(type.name);
}

function isA(check: Check): Candidate[] {
  const { subject, value, args, not, context } = check;
  const name = typeName(check);
  if (name === 'array') return isArray(subject, not);
  if (name === 'object') return isObject(subject, not);
  if (name === 'regexp' && !isBefore03(context)) return instanceOf(subject, js`RegExp`, not);
  if (name !== undefined) return hasTypeof(subject, value, not);
  const isClass = is(value, Kind.function);
  const guess = looksLikeClass(value)
    ? []
    : [mayHoldTypeName(args[0], context) ? isClass : mayFail('subject-type', isClass)];
  return [
    candidate(expectation(subject, not, 'toBeInstanceOf', value), ...guess),
    ifObserved(expectation(js`typeof ${subject}`, not, 'toBe', value), is(value, Kind.string), risk('subject-type')),
  ];
}

const NUMERIC = Kind.number | Kind.bigint;

/** The operators also compare texts and dates, which the matchers refuse. */
function inOrder(subject: Code, limits: readonly (readonly [Order, Code])[], not: boolean): Candidate[] {
  const tests = limits.map(([order, limit]) => js(['', ` ${order} `, ''], subject, limit));
  const byOperators = holds(tests.length === 1 ? tests[0]! : js(['', ' && ', ''], ...tests), not);
  if (not && limits.length > 1) return [candidate(byOperators)];
  const values = [subject, ...limits.map(([, limit]) => limit)];
  return [
    ...values.map((value) => candidate(byOperators, is(value, allBut(NUMERIC)))),
    candidate(
      limits.map(([order, limit]) => ordered(subject, order, limit, not)),
      mayFail(
        'subject-type',
        values.map((value) => is(value, NUMERIC)),
      ),
    ),
    ifObserved(byOperators),
  ];
}

export const VALUES: Rule[] = [
  {
    names: ['ok'],
    summary: 'The value is truthy.',
    examples: ['expect(value).to.be.ok()', 'expect(value).to.not.be.ok()'],
    propose: ({ subject, not }) => truthy(subject, not),
    endsChain: true,
  },
  {
    names: ['be', 'equal'],
    summary: 'Compares with ===.',
    examples: ['expect(value).to.be(1)', 'expect(value).not.to.equal(null)', 'expect(value).to.be(0)'],
    propose: ({ subject, value, not }) => strictEqual(subject, value, not),
  },
  {
    names: ['eql'],
    summary:
      'Compares the keys of objects, with == at the leaves. It does not tell an array from an object, or look into a Set.',
    examples: ['expect(value).to.eql({ a: 1 })', 'expect(value).to.eql([1, 2])', "expect(value).to.eql('a')"],
    propose: eql,
  },
  {
    names: ['a', 'an'],
    summary: "The value is an instance of a class, or has the type of that name. Null is no 'object'.",
    examples: [
      "expect(value).to.be.a('string')",
      "expect(value).to.be.an('object')",
      "expect(value).to.be.an('array').and.to.be.empty()",
      'expect(value).to.be.a(Map)',
    ],
    propose: isA,
    otherwise:
      'Its argument may be a class or the name of a type, and the code does not show which. Use --verify or --types.',
    narrow(check: Check): Code {
      const kinds = KINDS_BY_NAME.get(typeName(check));
      return kinds && !check.not ? narrowed(check.subject, kinds) : check.subject;
    },
  },
  {
    names: ['above', 'greaterThan'],
    summary: 'Compares with >.',
    examples: ['expect(value).to.be.above(1)', 'expect(value).to.be.above(new Date(0))'],
    propose: ({ subject, value, not }) => inOrder(subject, [['>', value]], not),
  },
  {
    names: ['below', 'lessThan'],
    summary: 'Compares with <.',
    examples: ['expect(value).to.be.below(1)'],
    propose: ({ subject, value, not }) => inOrder(subject, [['<', value]], not),
  },
  {
    names: ['within'],
    summary: 'The value lies between two limits, or on one.',
    examples: ['expect(value).to.be.within(1, 5)'],
    propose: ({ subject, value, args, not }) =>
      inOrder(
        subject,
        [
          ['>=', value],
          ['<=', args[1] ?? UNDEFINED],
        ],
        not,
      ),
  },
];
