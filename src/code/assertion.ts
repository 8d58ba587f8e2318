// New assertions, as rules propose them and before they are printed.
import { isMember, memberName, numberValue } from '../syntax/ast';
import { FALSE, sourceOf, TRUE, type Code } from './code';

/** `expect(subject).via.not.matcher(...args)`. */
export interface Expectation {
  subject: Code;
  matcher: string;
  args: readonly Code[];
  not: boolean;
  via?: 'resolves' | 'rejects';
  /** Printed after the subject, in place of the old assertion's own. */
  message?: Code;
}

/** `if (when) throw new Error(message)`: for `fail()`, and where TypeScript must go on narrowing a type. */
export interface Failure {
  when?: Code;
  message: Code;
}

export type Assertion = Expectation | Failure;

export const isExpectation = (assertion: Assertion): assertion is Expectation => 'matcher' in assertion;

export const isAsync = (assertion: Assertion): boolean => isExpectation(assertion) && assertion.via !== undefined;

const OPPOSITES: Partial<Record<string, string>> = {
  toBeTruthy: 'toBeFalsy',
  toBeFalsy: 'toBeTruthy',
  toBeUndefined: 'toBeDefined',
  toBeDefined: 'toBeUndefined',
};

/** `not` gives the opposite matcher where the target has one. */
export function expectation(subject: Code, not: boolean, matcher: string, ...args: Code[]): Expectation {
  const opposite = not ? OPPOSITES[matcher] : undefined;
  return { subject, matcher: opposite ?? matcher, args, not: not && !opposite };
}

/** Asserts a boolean expression, for a meaning that the target has no matcher for. */
export const holds = (condition: Code, not: boolean): Expectation =>
  expectation(condition, false, 'toBe', not ? FALSE : TRUE);

/** A failure as a check that cannot pass, where it must not throw. */
export function asExpectation(assertion: Assertion): Expectation {
  if (isExpectation(assertion)) return assertion;
  const { when, message } = assertion;
  return { ...(when ? expectation(when, false, 'toBeFalsy') : holds(FALSE, false)), message };
}

/** A call that asserts by itself, such as `sinon.assert.calledWith(…)`. It has no matcher. */
export const assertingCall = (call: Code): Expectation => expectation(call, false, '');

/** It asks for the very object that it has just written out, which no value is. */
export function neverPasses(assertion: Assertion): boolean {
  if (!isExpectation(assertion) || assertion.not) return false;
  const asksForIdentity = assertion.matcher === 'toBe' || assertion.matcher === 'toContain';
  return asksForIdentity && sourceOf(assertion.args[0])?.type === 'ObjectExpression';
}

/** The pieces of an assertion, in the order of their evaluation. */
export function partsOf(assertion: Assertion): Code[] {
  if (isExpectation(assertion)) {
    const { subject, message, args } = assertion;
    return message ? [subject, message, ...args] : [subject, ...args];
  }
  return assertion.when ? [assertion.when, assertion.message] : [assertion.message];
}

/** `expect(list.length).toBe(2)` as `expect(list).toHaveLength(2)`, which shows the list when it fails. */
export function withLengthMatcher(assertion: Expectation): Expectation {
  const subject = sourceOf(assertion.subject);
  if (assertion.matcher !== 'toBe' || assertion.not || assertion.via || !isMember(subject)) return assertion;
  const count = numberValue(sourceOf(assertion.args[0])) ?? -1;
  if (memberName(subject) !== 'length' || subject.object.type === 'Super') return assertion;
  return Number.isSafeInteger(count) && count >= 0
    ? { ...assertion, subject: subject.object, matcher: 'toHaveLength' }
    : assertion;
}
