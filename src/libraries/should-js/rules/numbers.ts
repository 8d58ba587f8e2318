// Order and distance. should.js applies the operators to any values, and the target's matchers take only numbers.
import { expectation, holds, type Expectation } from '../../../code/assertion';
import { js, raw, type Code } from '../../../code/code';
import { Kind } from '../../../evidence/kinds';
import { candidate, ifObserved, is, mayFail, type Candidate, type Proposal } from '../../../model/candidate';
import { numberOf } from '../../shared/rules/literals';
import { ordered, type Order } from '../../shared/rules/order';
import { untyped } from '../../shared/rules/types';
import { mayBe, type Check, type Rule } from '../rule';

const NUMERIC = Kind.number | Kind.bigint;

/** By matchers where the values may be numbers, and as it was written where they are dates or strings. */
function compared(check: Check, byMatchers: Expectation[], condition: Code): Candidate[] {
  const values = [check.subject, ...check.args];
  const asWritten = holds(condition, check.not);
  if (!values.every((value) => mayBe(value, NUMERIC, check.context))) return [candidate(asWritten)];
  const areNumbers = values.map((value) => is(value, NUMERIC));
  return [
    ...values.map((value) => candidate(asWritten, is(value, Kind.date | Kind.string))),
    candidate(byMatchers, mayFail('subject-type', areNumbers)),
    ifObserved(asWritten),
  ];
}

/** As an operand, null is 0. */
const takesNull = ({ args, context }: Check): boolean => args.some((limit) => !mayBe(limit, NUMERIC, context));

const comparison = (order: Order, names: string): Rule => ({
  names: names.split(' '),
  arity: 1,
  summary: `Compares with ${order}.`,
  examples: [`value.should.be.${names.split(' ')[0]}(2)`],
  propose(check) {
    const { subject, value, not, context } = check;
    return compared(
      check,
      [ordered(subject, order, value, not)],
      js(['', ` ${order} `, ''], untyped(subject, context), value),
    );
  },
  passesOnNil: (check) => takesNull(check) && (check.not || order.startsWith('<')),
  onOddObject: 'throws',
});

export const NUMBERS: Rule[] = [
  comparison('>', 'above greaterThan'),
  comparison('>=', 'aboveOrEqual greaterThanOrEqual'),
  comparison('<', 'below lessThan'),
  comparison('<=', 'belowOrEqual lessThanOrEqual'),
  {
    names: ['within'],
    arity: 2,
    summary: 'The value lies between two limits, or on one.',
    examples: ['value.should.be.within(1, 2)'],
    propose(check: Check): Proposal {
      const { subject, args, not, context } = check;
      const [low, high] = args;
      if (!low || !high) return 'It lacks a limit.';
      const amount = untyped(subject, context);
      const condition = js`${amount} >= ${low} && ${amount} <= ${high}`;
      if (not) return [candidate(holds(condition, true))];
      return compared(check, [ordered(subject, '>=', low), ordered(subject, '<=', high)], condition);
    },
    onOddObject: 'fails',
  },
  {
    names: ['approximately'],
    arity: 2,
    summary: 'The value is at most a distance from another.',
    examples: ['value.should.be.approximately(1, 0.25)'],
    propose({ subject, args: [centre, distance], not, context }: Check): Proposal {
      if (!centre || !distance) return 'It lacks a distance.';
      const isClose = ordered(js`Math.abs(${untyped(subject, context)} - ${centre})`, '<=', distance, not);
      return [candidate(isClose, mayFail('subject-type', is(distance, Kind.number)))];
    },
    passesOnNil: ({ args: [centre, distance], not }) =>
      not || !(Math.abs(numberOf(centre) ?? 0) > (numberOf(distance) ?? Infinity)),
    onOddObject: 'fails',
  },
  {
    names: ['Infinity'],
    arity: 0,
    summary: 'The value is infinite, with either sign.',
    examples: ['should(value).be.Infinity()'],
    propose: ({ subject, not }) => [candidate(expectation(raw('[Infinity, -Infinity]'), not, 'toContain', subject))],
    onOddObject: 'fails',
  },
];
