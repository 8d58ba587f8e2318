// Jasmine's matchers on spies.
import { expectation, holds } from '../../../code/assertion';
import { array, js, MOCKS, type Code } from '../../../code/code';
import { Kind } from '../../../evidence/kinds';
import { candidate, is, looser, risk, stricter, type Candidate, type Risk } from '../../../model/candidate';
import type { MatcherCall, MatcherRule } from '../rule';
import { lambda, type JasmineContext } from '../sites';

const SPY = 'const spy = jasmine.createSpy();';

/** Jasmine's matchers take any function, so TypeScript need not know that it is a mock. */
const recordOf = (spy: Code, { file }: JasmineContext): Code =>
  file.isTypeScript ? js`${js`${spy} as any`}.mock` : js`${spy}.mock`;

/** To Jasmine a boxed value equals its primitive, and an object without a class a plain one. */
const onBoxed = (values: readonly Code[], not: boolean): Risk =>
  stricter(
    'prototype',
    not,
    values.map((value) => is(value, Kind.nil)),
  );

export const CALLS: MatcherRule[] = [
  {
    name: 'toHaveBeenCalled',
    arity: 0,
    summary: 'The spy was called.',
    examples: [`${SPY} expect(spy).not.toHaveBeenCalled()`],
    propose: ({ subject, not }) => [candidate(expectation(subject, not, 'toHaveBeenCalled'))],
  },
  {
    name: 'toHaveBeenCalledTimes',
    arity: 1,
    summary: 'The spy was called so often.',
    examples: [`${SPY} expect(spy).toHaveBeenCalledTimes(2)`],
    propose: ({ subject, value, not }) => [candidate(expectation(subject, not, 'toHaveBeenCalledTimes', value))],
  },
  {
    name: 'toHaveBeenCalledWith',
    arity: Infinity,
    summary: 'One call had deeply equal arguments.',
    examples: [`${SPY} expect(spy).toHaveBeenCalledWith(1)`, `${SPY} expect(spy).toHaveBeenCalledWith({ a: 1 })`],
    propose({ subject, args, not, context }: MatcherCall): Candidate[] {
      const values = args.filter((arg) => !context.useCalledBy(arg));
      const [arePrimitive, areData] = [Kind.primitive, Kind.data].map((kinds) => values.map((arg) => is(arg, kinds)));
      const risks = [
        looser('undefined-key', not, arePrimitive!),
        looser('prototype', not, arePrimitive!),
        risk('special-equality', areData!),
        onBoxed(values, not),
      ];
      return [candidate(expectation(subject, not, 'toHaveBeenCalledWith', ...args), ...risks)];
    },
  },
  {
    name: 'toHaveBeenCalledOnceWith',
    arity: Infinity,
    summary: 'There was one call, and it had deeply equal arguments.',
    examples: [`${SPY} expect(spy).toHaveBeenCalledOnceWith(1)`],
    propose({ subject, args, not, context }: MatcherCall): Candidate[] {
      const areData = args.map((arg) => is(arg, Kind.data));
      const calls = expectation(js`${recordOf(subject, context)}.calls`, not, 'toStrictEqual', array([array(args)]));
      return [candidate(calls, onBoxed(args, not), looser('special-equality', not, areData))];
    },
  },
  {
    name: 'toHaveBeenCalledBefore',
    arity: 1,
    summary: "Both spies were called, and the last call of this one came before the other's first.",
    examples: [`${SPY} expect(spy).toHaveBeenCalledBefore(other)`],
    propose({ subject, value, not, context }: MatcherCall): Candidate[] {
      const last = js`${recordOf(subject, context)}.invocationCallOrder.at(-1)`;
      const first = js`${recordOf(value, context)}.invocationCallOrder[0]`;
      return [candidate(not ? holds(js`${last} < ${first}`, true) : expectation(last, false, 'toBeLessThan', first))];
    },
  },
  {
    name: 'toHaveSpyInteractions',
    arity: 0,
    summary: 'A spy among the properties of the object was called.',
    examples: ['expect(api).toHaveSpyInteractions()'],
    propose({ subject, not, context }: MatcherCall): Candidate[] {
      const wasCalled = (value: Code): Code => js`${MOCKS}.isMockFunction(${value}) && ${value}.mock.calls.length > 0`;
      const some = js`Object.values(${subject}).some(${lambda('value', wasCalled, context.file)})`;
      // Jasmine refuses an object without spies.
      return [candidate(holds(some, not), ...(not ? [risk('subject-type')] : []))];
    },
  },
  {
    name: 'toHaveNoOtherSpyInteractions',
    arity: 0,
    summary: 'Earlier expectations have accounted for every call. Mocks keep no record of that.',
    examples: ['expect(api).toHaveNoOtherSpyInteractions()'],
    propose: () => 'Mocks do not record which calls were checked. Assert the number of calls of each spy.',
  },
];
