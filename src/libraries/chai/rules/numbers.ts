import { TARGET } from '../../../code/target-api';
import { allBut, isWithin, Kind } from '../../../evidence/kinds';
import { expectation, holds, type Expectation } from '../../../code/assertion';
import { js, quoted, raw, type Code } from '../../../code/code';
import {
  candidate,
  ifObserved,
  is,
  mayFail,
  risk,
  stricter,
  type Candidate,
  type Proposal,
  type Risk,
} from '../../../model/candidate';
import { comparedAs, NOT_NUMBER, ordered, type Order } from '../../shared/rules/order';
import { untyped } from '../../shared/rules/types';
import { type ChaiCheck, type ChaiRule } from '../rule';

const SIZED = Kind.string | Kind.array;
/** Reading the size of null or undefined fails, as chai does. */
const COLLECTION = Kind.collection | Kind.nil;

/** Jest refuses the boxed numbers and the dates that chai compared, and before chai 4 any other value. chai 4 refused bigints. */
function typeRisks(values: readonly Code[], major: number): Risk[] {
  const refused = major < 4 ? NOT_NUMBER : Kind.date | Kind.exotic;
  return [
    mayFail(
      'subject-type',
      values.map((value) => is(value, allBut(refused))),
    ),
    ...(major === 4 || major === 5 ? [comparedAs(Kind.bigint, ...values)] : []),
  ];
}

/** Candidates for what is compared: the subject, its time, or after `length` its length or size. */
function measured(
  check: ChaiCheck,
  limits: readonly Code[],
  compare: (amount: Code, ...limits: Code[]) => Expectation[],
): Candidate[] {
  const { subject, flags, major, context } = check;
  if (flags.has('length')) {
    return [
      ...(major >= 4
        ? [candidate(compare(js`${subject}.size`, ...limits), is(subject, COLLECTION), ...typeRisks(limits, major))]
        : []),
      candidate(compare(js`${subject}.length`, ...limits), is(subject, SIZED | Kind.nil), ...typeRisks(limits, major)),
      candidate(
        compare(js`${untyped(subject, context)}.length`, ...limits),
        mayFail('subject-type'),
        ...typeRisks(limits, major),
      ),
    ];
  }
  const time = (date: Code): Code => js`${untyped(date, context)}.getTime()`;
  const byTime = compare(time(subject), ...limits.map(time));
  const DATE = major < 4 ? Kind.date : Kind.date | Kind.nil;
  const areDates = limits.map((limit) => is(limit, DATE));
  return [
    candidate(byTime, ...areDates, mayFail('subject-type', is(subject, DATE))),
    candidate(byTime, is(subject, DATE), ...(major < 4 ? areDates : []), mayFail('subject-type')),
    candidate(compare(subject, ...limits), ...typeRisks([subject, ...limits], major)),
  ];
}

const comparison = (order: Order, names: string): ChaiRule => ({
  names: names.split(' '),
  arity: 1,
  summary: `The number, the date, or after \`length\` the length, is ${order} the limit.`,
  examples: [`expect(value).to.be.${/^(least|most)/.test(names) ? 'at.' : ''}${names.split(' ')[0]}(2)`],
  propose: (check) => [
    ...measured(check, [check.value], (amount, limit) => [ordered(amount, order, limit!, check.not)]),
    ...(check.major < 4 && !check.flags.has('length')
      ? [ifObserved(holds(js(['', ` ${order} `, ''], check.subject, check.value), check.not))]
      : []),
  ],
  rejectsNil: true,
});

const isNumber = (value: Code): Expectation => expectation(js`typeof ${value}`, false, 'toBe', quoted('number'));

function within(check: ChaiCheck): Proposal {
  if (check.args.length < 2) return 'It lacks a limit.';
  return measured(check, check.args, (amount, low, high) =>
    check.not
      ? [
          isNumber(amount),
          holds(
            js`${untyped(amount, check.context)} >= ${low!} && ${untyped(amount, check.context)} <= ${high!}`,
            true,
          ),
        ]
      : [ordered(amount, '>=', low!), ordered(amount, '<=', high!)],
  );
}

function closeTo({ subject, args: [centre, distance], not, context }: ChaiCheck): Proposal {
  if (!centre || !distance) return 'It lacks a distance.';
  const isClose = (amount: Code): Expectation => ordered(js`Math.abs(${amount} - ${centre})`, '<=', distance, not);
  const odd = [
    mayFail('subject-type', is(subject, allBut(Kind.exotic | Kind.bigint))),
    risk('subject-type', [is(centre, Kind.number), is(distance, Kind.number)]),
  ];
  // Subtraction would turn null or a string into a number.
  return [
    candidate(isClose(subject), is(subject, Kind.number), ...odd),
    candidate([isNumber(subject), isClose(untyped(subject, context))], ...odd),
  ];
}

function hasLength({ subject, value, args, not, major, context }: ChaiCheck): Candidate[] {
  // There `toHaveLength` is this very check.
  if (major >= 4 && context.target.wordChains)
    return [{ ...candidate(expectation(subject, not, 'toHaveLength', value)), isNative: true }];
  const isCount = !!args[0] && isWithin(context.syntax.kindsOf(args[0]), Kind.count | Kind.undefined);
  const coerces = isCount ? [] : [stricter('coercion', not, is(value, Kind.number))];
  const ofCollection =
    major >= 4
      ? [candidate(expectation(js`${subject}.size`, not, 'toBe', value), is(subject, COLLECTION), ...coerces)]
      : [];
  return [
    ...ofCollection,
    candidate(
      expectation(subject, not, 'toHaveLength', value),
      mayFail('subject-type', is(subject, SIZED | Kind.nil)),
      ...coerces,
    ),
  ];
}

function isEmpty({ subject, not, major }: ChaiCheck): Candidate[] {
  const zero = raw(0);
  // Before chai 4, undefined was empty.
  const nil = major >= 4 ? Kind.nil : 0;
  const keyed = (kinds: number, owner: Code): Candidate =>
    candidate(expectation(js`Object.keys(${owner})`, not, 'toHaveLength', zero), is(subject, kinds));
  return [
    candidate(expectation(subject, not, 'toHaveLength', zero), is(subject, SIZED | nil)),
    ...(major >= 4 ? [candidate(expectation(js`${subject}.size`, not, 'toBe', zero), is(subject, COLLECTION))] : []),
    keyed(Kind.record | Kind.error | Kind.string | nil, subject),
  ];
}

export const NUMBERS: ChaiRule[] = [
  comparison('>', 'above gt greaterThan'),
  comparison('>=', 'least gte greaterThanOrEqual'),
  comparison('<', 'below lt lessThan'),
  comparison('<=', 'most lte lessThanOrEqual'),
  {
    names: ['within'],
    arity: 2,
    summary: 'The number, the date or the length lies between two limits, or on one.',
    examples: ['expect(value).to.be.within(1, 2)'],
    propose: within,
    rejectsNil: true,
  },
  {
    names: ['closeTo', 'approximately'],
    arity: 2,
    summary: `The number is at most a distance from another. ${TARGET} has a matcher for decimal places only.`,
    examples: ['expect(value).to.be.closeTo(1, 0.25)'],
    propose: closeTo,
    rejectsNil: true,
  },
  {
    names: ['lengthOf', 'length'],
    arity: 1,
    summary: 'The value has that length, or from chai 4 on that size.',
    examples: ['expect(value).to.have.lengthOf(2)', 'expect(value).to.have.length.above(2)'],
    propose: hasLength,
    rejectsNil: true,
  },
  {
    names: ['empty'],
    summary: 'A string or an array has no length, a collection no size, an object no keys.',
    examples: ['expect([value]).to.be.empty', 'expect({ value }).to.not.be.empty', 'expect(value).to.be.empty'],
    propose: isEmpty,
    rejectsNil: true,
    otherwise:
      'It tests the length of a string or an array, the size of a collection or the keys of an object, and the code does not show which this is. Use --verify or --types.',
  },
];
