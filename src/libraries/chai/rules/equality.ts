import { allBut, Kind } from '../../../evidence/kinds';
import { expectation, holds } from '../../../code/assertion';
import { FALSE, js, narrowed, TRUE, type Code } from '../../../code/code';
import { candidate, is, risk, stricter, type Candidate } from '../../../model/candidate';
import { byItems } from '../../shared/rules/array-items';
import { exists, identical, looseEqual, nanOrZero, strictEqual, truthy } from '../../shared/rules/equality';
import { textOf } from '../../shared/rules/literals';
import { structuralEqual } from '../../shared/rules/deep';
import type { ChaiCheck, ChaiRule } from '../rule';

export function deepEqual(a: Code, b: Code, not: boolean, major: number): Candidate[] {
  // Older versions look into boxed primitives, and the first compared with ===.
  const old = [
    ...(major < 4 ? [stricter('prototype', not, [is(a, Kind.primitive), is(b, Kind.primitive)])] : []),
    ...(major < 2 ? nanOrZero(a, b, not) : []),
  ];
  return structuralEqual(a, b, not, { ofPrimitives: old, ofData: major < 2 ? [risk('nan-zero')] : [] });
}

/** From chai 4 on, only the items of an array are compared. */
const eql = (a: Code, b: Code, { not, major, context }: ChaiCheck): Candidate[] =>
  major < 4 ? deepEqual(a, b, not, major) : deepEqual(...byItems(a, b, not, context), not, major);

/** `equal`, as the `deep` flag has it. */
export const equal = (a: Code, b: Code, check: ChaiCheck): Candidate[] =>
  check.flags.has('deep') ? eql(a, b, check) : strictEqual(a, b, check.not);

const property = (names: string, summary: string, propose: ChaiRule['propose'], next?: ChaiRule['next']): ChaiRule => ({
  names: names.split(' '),
  summary,
  examples: [`expect(value).to.be.${names.split(' ')[0]}`],
  propose,
  ...(next && { next }),
});

const OPERATORS = new Set(['==', '===', '!=', '!==', '<', '<=', '>', '>=']);

export const EQUALITY: ChaiRule[] = [
  property('ok', 'The value is truthy.', ({ subject, not }) => truthy(subject, not)),
  property('true', 'The value is true itself.', ({ subject, not }) => [candidate(identical(subject, TRUE, not))]),
  property('false', 'The value is false itself.', ({ subject, not }) => [candidate(identical(subject, FALSE, not))]),
  property('null', 'The value is null.', ({ subject, not }) => [candidate(expectation(subject, not, 'toBeNull'))]),
  property('undefined', 'The value is undefined.', ({ subject, not }) => [
    candidate(expectation(subject, not, 'toBeUndefined')),
  ]),
  property('NaN', 'The value is NaN. Before chai 4, it converts to NaN.', ({ subject, not, major }) => [
    candidate(
      expectation(major < 4 ? js`Number(${subject})` : subject, not, 'toBeNaN'),
      ...(major < 4 ? [stricter('subject-type', not, is(subject, allBut(Kind.bigint)))] : []),
    ),
  ]),
  {
    names: ['exist', 'exists'],
    summary: 'The value is neither null nor undefined.',
    examples: ['expect(value).to.exist', 'should.not.exist(value)'],
    propose: ({ subject, not }) => exists(subject, not),
    next: ({ subject, not }) => (not ? subject : narrowed(subject, allBut(Kind.nil))),
  },
  {
    names: ['equal', 'equals', 'eq'],
    arity: 1,
    summary: 'Compares with ===, or deeply after `deep`.',
    examples: [
      'expect(value).to.equal(1)',
      'expect(value).to.deep.equal({ a: 1 })',
      'assert.strictEqual(value, 0)',
      "value.should.not.equal('a')",
    ],
    propose: (check) => equal(check.subject, check.value, check),
  },
  {
    names: ['eql', 'eqls'],
    arity: 1,
    summary: 'Compares deeply, counting undefined keys and not prototypes.',
    examples: ['expect(value).to.eql([1, 2])', "assert.deepEqual(value, 'a')", 'expect([1]).to.eql([1])'],
    propose: (check) => eql(check.subject, check.value, check),
  },
  {
    names: ['assert.equal'],
    arity: 1,
    summary: 'Compares with ==.',
    examples: ['assert.equal(value, 1)', 'assert.notEqual(value, null)'],
    propose: ({ subject, value, not }) => looseEqual(subject, value, not),
  },
  {
    names: ['assert.operator'],
    arity: 2,
    summary: 'Applies a comparison operator that is given as text.',
    examples: ["assert.operator(value, '<=', 1)"],
    propose: ({ subject, args: [operator, other] }) =>
      OPERATORS.has(textOf(operator) ?? '') && other
        ? [candidate(holds(js(['', ` ${textOf(operator)} `, ''], subject, other), false))]
        : 'Its operator is computed. Write the comparison out.',
  },
  {
    names: ['satisfy', 'satisfies'],
    arity: 1,
    summary: 'A function gives a truthy result for the value.',
    examples: ['expect(value).to.satisfy(isEven)'],
    propose: ({ subject, value, not }) => truthy(js`${value}(${subject})`, not),
  },
];
