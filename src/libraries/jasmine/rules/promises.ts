// The matchers of `expectAsync`.
import { expectation } from '../../../code/assertion';
import { array, js, object, quoted, raw, type Code } from '../../../code/code';
import { Kind } from '../../../evidence/kinds';
import { candidate, is, risk, withRisks, type Candidate, type Risk } from '../../../model/candidate';
import { eventually, notCalled, SETTLED, settles, through } from '../../shared/rules/promises';
import type { MatcherCall, MatcherRule } from '../rule';
import { errorPatternOf } from './throwing';
import { equal } from './values';

/** Jasmine refuses what is no promise, and the built-in functions on promises take it. */
const onOthers = (promise: Code): Risk => risk('subject-type', is(promise, Kind.promise));

/** It passes if the promise settles the other way too, which `resolves.not` and `rejects.not` do not. */
function settlesOtherwise(promise: Code, isFulfilled: boolean, value: Code, ...risks: Risk[]): Candidate[] {
  const outcome = object([
    [raw('status'), quoted(isFulfilled ? 'fulfilled' : 'rejected')],
    [raw(isFulfilled ? 'value' : 'reason'), value],
  ]);
  const differs = expectation(js`Promise.allSettled([${promise}])`, true, 'toStrictEqual', array([outcome]));
  return [candidate(through('resolves', differs), onOthers(promise), ...risks)];
}

function settlesWith(check: MatcherCall, isFulfilled: boolean): Candidate[] {
  const { subject, value, not } = check;
  if (not) return settlesOtherwise(subject, isFulfilled, value, risk('prototype'));
  return eventually(equal({ ...check, subject: SETTLED }), subject, isFulfilled ? 'resolves' : 'rejects');
}

function rejectsWithError({ subject, args, not, context }: MatcherCall): Candidate[] {
  const { pattern, plain = pattern, risks } = errorPatternOf(args, not, context);
  if (not) return settlesOtherwise(subject, false, pattern, ...risks);
  return [candidate(through('rejects', expectation(subject, false, 'toThrow', plain)), notCalled(subject), ...risks)];
}

function isPending({ subject, not }: MatcherCall): Candidate[] {
  const pending = quoted('pending');
  const first = js`Promise.race([${subject}, ${pending}])`;
  const state = not ? js`${first}.catch(() => ${quoted('rejected')})` : first;
  return withRisks([candidate(through('resolves', expectation(state, not, 'toBe', pending)))], onOthers(subject));
}

const example = (call: string): string => `await expectAsync(promise).${call}`;

export const PROMISES: MatcherRule[] = [
  {
    name: 'toBeResolved',
    arity: 0,
    summary: 'The promise is fulfilled.',
    examples: [example('toBeResolved()')],
    propose: ({ subject, not }) => settles(subject, !not),
  },
  {
    name: 'toBeRejected',
    arity: 0,
    summary: 'The promise is rejected.',
    examples: [example('toBeRejected()')],
    propose: ({ subject, not }) => settles(subject, not),
  },
  {
    name: 'toBeResolvedTo',
    arity: 1,
    summary: 'The promise gives a deeply equal value. Negated, it may also be rejected.',
    examples: [example('toBeResolvedTo({ a: 1 })'), example('not.toBeResolvedTo(1)')],
    propose: (check) => settlesWith(check, true),
  },
  {
    name: 'toBeRejectedWith',
    arity: 1,
    summary: 'The promise is rejected with a deeply equal value.',
    examples: [example("toBeRejectedWith('why')")],
    propose: (check) => settlesWith(check, false),
  },
  {
    name: 'toBeRejectedWithError',
    arity: 2,
    summary: 'The promise is rejected with an Error, as in `toThrowError`.',
    examples: [example("toBeRejectedWithError(TypeError, 'boom')")],
    propose: rejectsWithError,
  },
  {
    name: 'toBePending',
    arity: 0,
    summary: 'The promise has not settled yet.',
    examples: [example('toBePending()')],
    propose: isPending,
  },
];
