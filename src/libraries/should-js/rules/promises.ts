// How a promise settles. Negated, each of these asks only for the other outcome, whatever its arguments.
import { expectation, type Expectation } from '../../../code/assertion';
import { quoted, type Code } from '../../../code/code';
import { Kind } from '../../../evidence/kinds';
import { candidate, is, mayFail, type Proposal } from '../../../model/candidate';
import { isNil } from '../../shared/rules/literals';
import { eventually, notCalled, SETTLED, settles, through } from '../../shared/rules/promises';
import type { Check, Rule } from '../rule';
import { eql } from './equality';
import { objectOf } from './patterns';
import { BY_ARGUMENT, isClass, propertiesAsked } from './throwing';

function isFulfilledWith(check: Check): Proposal {
  if (check.not) return settles(check.subject, false);
  const equal = eql(SETTLED, check.value, check);
  return typeof equal === 'string' ? equal : eventually(equal, check.subject, 'resolves');
}

function isRejectedWith(check: Check): Proposal {
  const { subject, value, not } = check;
  if (not || isNil(value)) return settles(subject, not);
  const rejects = (matcher: string, ...args: Code[]): Expectation =>
    through('rejects', expectation(subject, false, matcher, ...args));
  const isPromise = notCalled(subject);
  const isInstance = rejects('toBeInstanceOf', value);
  const asked = propertiesAsked(check);
  if (typeof asked === 'string') return asked;
  if (asked) {
    const hasProperties = rejects('toMatchObject', objectOf(asked.entries));
    return [candidate(isClass(check) ? [isInstance, hasProperties] : hasProperties, isPromise, ...asked.risks)];
  }
  if (isClass(check)) return [candidate(isInstance, isPromise)];
  return [
    candidate(rejects('toHaveProperty', quoted('message'), value), is(value, Kind.string), isPromise),
    // After `rejects`, `toThrow` fails on whatever is no Error.
    candidate(rejects('toThrow', value), is(value, Kind.regexp), mayFail('thrown-value'), isPromise),
    candidate(isInstance, is(value, Kind.function), isPromise),
  ];
}

export const PROMISES: Rule[] = [
  {
    names: ['fulfilled', 'resolved'],
    arity: 0,
    isAsync: true,
    summary: 'The promise is fulfilled.',
    examples: ['await promise.should.be.fulfilled()'],
    propose: ({ subject, not }) => settles(subject, !not),
  },
  {
    names: ['rejected'],
    arity: 0,
    isAsync: true,
    summary: 'The promise is rejected.',
    examples: ['await promise.should.be.rejected()'],
    propose: ({ subject, not }) => settles(subject, not),
  },
  {
    names: ['fulfilledWith', 'resolvedWith'],
    arity: 1,
    isAsync: true,
    summary:
      'The promise gives a deeply equal value. After `eventually` or `finally`, any assertion is about what it gives.',
    examples: ['await promise.should.be.fulfilledWith([1])', 'await promise.should.eventually.equal(1)'],
    propose: isFulfilledWith,
  },
  {
    names: ['rejectedWith'],
    arity: 2,
    isAsync: true,
    summary: 'The promise is rejected with what `throw` would ask for.',
    examples: ['await promise.should.be.rejectedWith(TypeError)', "await promise.should.be.rejectedWith('boom')"],
    propose: isRejectedWith,
    otherwise: BY_ARGUMENT,
  },
];
