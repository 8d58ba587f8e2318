// The rules that the libraries of such runners have in common.
import { expectation, holds } from '../../../code/assertion';
import { js, TRUE, type Code } from '../../../code/code';
import { Kind } from '../../../evidence/kinds';
import { candidate, is, risk, type Candidate } from '../../../model/candidate';
import { conditionOf } from '../rules/conditions';
import { actualFirst } from '../rules/deep-assert';
import { truthy } from '../rules/equality';
import { recordedFailure } from '../soft';
import { checking, type ObjectCall, type ObjectRule, type Reading } from './rule';

type Names = Pick<ObjectRule, 'names' | 'negated'>;

export const namesOf = (names: string, negated?: string): Names => ({
  names: names.split(' '),
  negated: negated?.split(' '),
});

/** By the matcher that shows the compared values, where one matcher does. */
export function condition({ args: [value], not, context }: ObjectCall): Reading {
  const telling = conditionOf(value, not, context);
  return telling.steps.length === 1 ? telling : checking([value], truthy(value, not));
}

export const truthiness = (names: Names, ...examples: string[]): ObjectRule => ({
  ...names,
  required: 1,
  summary: 'The value is truthy. A comparison gets the matcher that shows its values.',
  examples,
  read: condition,
  asCallback: (value, not) => expectation(value, not, 'toBeTruthy'),
});

export function comparison(
  names: Names,
  summary: string,
  compare: (a: Code, b: Code, not: boolean, major: number) => Candidate[],
  ...examples: string[]
): ObjectRule {
  const read = ({ args, not, major }: ObjectCall): Reading => {
    const [actual, expected] = actualFirst(args[0], args[1]);
    return checking([actual, expected], compare(actual, expected, not, major));
  };
  return { ...names, required: 2, summary, examples, read };
}

export const matching = (names: Names, example: string): ObjectRule => ({
  ...names,
  required: 2,
  summary: 'The value is a string that the pattern matches.',
  examples: [example],
  read: ({ args: [text, pattern], not }) =>
    checking(
      [text, pattern],
      [candidate(expectation(text, not, 'toMatch', pattern), risk('subject-type', is(pattern, Kind.regexp)))],
    ),
});

export const passing = (names: Names): ObjectRule => ({
  ...names,
  required: 0,
  summary: 'Checks nothing, and counts as an assertion.',
  examples: ['t.pass()'],
  read: () => checking([], [candidate(holds(TRUE, false))]),
  asCallback: () => holds(TRUE, false),
});

export const FAILING: ObjectRule = {
  names: ['fail'],
  required: 0,
  summary: 'Fails the test: by a `throw` where nothing can catch that, and otherwise by an assertion that cannot pass.',
  examples: ["if (value) t.fail('why')", "run(() => t.fail('why'))", 'promise.catch(t.fail)'],
  read: ({ call, context, isBody }) =>
    call.arguments.length > 1
      ? 'It has options, which may excuse the failure. Leave them out.'
      : recordedFailure(call, call.arguments[0], context, isBody),
  asCallback: (value) => expectation(js`new Error(${value})`, false, 'toBeUndefined'),
};
