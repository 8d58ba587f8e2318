// `match`, which means something else for each type of argument, and its forms for the items of an array.
import { expectation } from '../../../code/assertion';
import { js, type Code } from '../../../code/code';
import { TARGET } from '../../../code/target-api';
import { allBut, Kind } from '../../../evidence/kinds';
import { candidate, is, mayFail, risk, stricter, type Candidate, type Proposal } from '../../../model/candidate';
import { nodeOf } from '../../shared/rules/literals';
import { untyped } from '../../shared/rules/types';
import { dependsOnType, mayBe, never, type Check, type Rule } from '../rule';
import { deepEqual } from './equality';
import { Pattern } from './patterns';

export const NO_PATTERN = `Its pattern holds a function, an empty object or a value that ${TARGET} would read in another way. Assert on each part.`;

/** A literal object, as a subset at every depth. */
export function hasSubset({ subject, value, not, context }: Check, kind: 'match' | 'containDeep'): Proposal {
  const pattern = new Pattern(kind, not, context);
  const subset = pattern.subsetOf(value);
  if (!subset) return NO_PATTERN;
  const isObject = mayFail('subject-type', is(subject, Kind.object));
  return [candidate(expectation(subject, not, 'toMatchObject', subset), isObject, ...pattern.risks)];
}

function matches(check: Check): Proposal {
  const { subject, value, not, installed, context } = check;
  if (nodeOf(value)?.type === 'ObjectExpression') return hasSubset(check, 'match');
  if (!mayBe(value, Kind.regexp | (Kind.primitive & ~Kind.undefined), context))
    return `It calls a function, or walks an array or an object. ${TARGET} has no such matcher. Assert on each part.`;
  const byEquality = deepEqual(subject, value, not, installed.fixedEquality).slice(0, 1);
  if (!mayBe(value, Kind.regexp, context)) return byEquality;
  if (!mayBe(subject, Kind.string, context)) return not ? NO_PATTERN : each(check);
  const isText = mayFail('subject-type', is(subject, Kind.string));
  return [
    candidate(expectation(subject, not, 'toMatch', value), is(value, Kind.regexp | Kind.undefined), isText),
    ...byEquality,
  ];
}

/** Before version 7, an object was compared whole. */
function forItems(check: Check, assert: (pattern: Code) => Candidate['assertions'][number]): Proposal {
  const { subject, value, not, installed, context } = check;
  const pattern = new Pattern('match', not, context);
  const isCompared = installed.major < 7 && mayBe(value, allBut(Kind.primitive | Kind.regexp), context);
  const item = isCompared ? undefined : pattern.of(value);
  if (!item) return NO_PATTERN;
  // It walks the values of any object, and the target the items of any iterable.
  const isArray = is(subject, Kind.array);
  const isPattern = is(value, allBut(Kind.function));
  return [
    candidate(
      assert(item),
      isPattern,
      stricter('subject-type', not, isArray),
      risk('subject-type', isArray),
      ...pattern.risks,
    ),
  ];
}

const each = (check: Check): Proposal =>
  forItems(check, (item) =>
    expectation(check.subject, check.not, 'toEqual', js`${untyped(check.subject, check.context)}.map(() => ${item})`),
  );

const BY_ARGUMENT = dependsOnType('It tests a RegExp, calls a function or compares a value');

export const MATCHING: Rule[] = [
  {
    names: ['match'],
    arity: 1,
    summary:
      'A RegExp matches a string, or each value of an array or an object. An object is a pattern for each of its keys. A function is called, and anything else is compared.',
    examples: ['value.should.match(/a/)', 'value.should.match({ a: 1, b: /c/ })', 'value.should.match((n) => n > 1)'],
    propose: matches,
    passesOnNil: ({ value, not, context }) =>
      mayBe(value, Kind.null, context) || (not && mayBe(value, Kind.primitive & ~Kind.undefined, context)),
    onOddObject: ({ subject, value, context }) =>
      mayBe(subject, Kind.string, context) && !mayBe(value, allBut(Kind.regexp), context) ? 'throws' : undefined,
    otherwise: BY_ARGUMENT,
  },
  {
    names: ['matchEach', 'matchEvery'],
    arity: 1,
    summary: 'Each item matches.',
    examples: ['value.should.matchEach(/a/)'],
    propose: each,
    passesOnNil: never,
    otherwise: BY_ARGUMENT,
  },
  {
    names: ['matchAny', 'matchSome'],
    arity: 1,
    summary: 'Some item matches.',
    examples: ['value.should.matchAny({ a: 1 })'],
    propose: (check) => forItems(check, (item) => expectation(check.subject, check.not, 'toContainEqual', item)),
    passesOnNil: never,
    otherwise: BY_ARGUMENT,
  },
];
