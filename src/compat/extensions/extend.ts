// `expect.extend`, for custom matchers in expect@1's style and in Jest's.
import { inspect } from 'node:util';
import type { MatcherContext } from 'expect';
import { AsymmetricMatcher } from '../asymmetric';
import { askJest } from '../authority';
import { defineMember, Expectation, jestMatcher, markPassed, MESSAGE } from '../expectation';
import { atCallSite, attempt, replay } from '../failure';
import {
  countAssertion,
  findJestExpect,
  isPending,
  jestExpect,
  jestMatchers,
  rawMatcher,
  uncounted,
  type RawMatcher,
} from '../host';
import { lendingLegacyMatchers } from './lend';
import { kindOf, observe } from './matcher-kind';
import { insideLegacy, reportLegacyUse } from '../settings';
import type { AnyFunction } from '../spies/spy';

type MatcherClass = new (...args: unknown[]) => AsymmetricMatcher;

function isMatcherClass(value: AnyFunction | MatcherClass): value is MatcherClass {
  return value.prototype instanceof AsymmetricMatcher || typeof value.prototype?.asymmetricMatch === 'function';
}

function isJestResult(value: unknown): boolean {
  return Object.hasOwn(Object(value), 'pass');
}

/** The error of a custom matcher that has failed, and not crashed, in Jest or in Vitest. */
const isVerdict = (error: unknown): boolean =>
  Object.hasOwn(Object(error), 'matcherResult') || Object(error).constructor?.name === 'JestExtendError';

/** Hands the matcher to Jest, with `this.matchers`. One that replaces a built-in finds the built-in there. */
function registerWithJest(name: string, matcher: AnyFunction): void {
  const expect = jestExpect();
  const replaced = rawMatcher(name);
  function withMatchers(this: MatcherContext, ...args: unknown[]) {
    const rawOf = (key: string) => ((key === name && replaced) || rawMatcher(key)) as RawMatcher;
    const matchers = Object.fromEntries(
      Object.keys(jestMatchers()).map((key) => [key, (...given: unknown[]) => rawOf(key).apply(this, given)]),
    );
    return matcher.apply({ ...this, matchers }, args);
  }
  expect.extend({ [name]: withMatchers });
}

function addJestMatcher(name: string, matcher: AnyFunction): void {
  registerWithJest(name, matcher);
  Object.defineProperty(Expectation.prototype, name, {
    configurable: true,
    get(this: Expectation) {
      return jestMatcher(this, [], name);
    },
  });
}

function matcherFromClass(name: string, Matcher: MatcherClass): AnyFunction {
  return function (this: MatcherContext, received: unknown, ...args: unknown[]) {
    const { utils, isNot, promise } = this;
    const instance = new Matcher(...args);
    const message = () =>
      `${utils.matcherHint(name, undefined, args.length > 0 ? 'expected' : '', { isNot, promise })}\n\n` +
      `Expected: ${isNot ? 'not ' : ''}${utils.printExpected(instance)}\nReceived: ${utils.printReceived(received)}`;
    return { pass: Boolean(instance.asymmetricMatch(received)), message };
  };
}

function runLegacy(matcher: AnyFunction, expectation: Expectation, args: unknown[]): unknown {
  return insideLegacy(() => uncounted(() => lendingLegacyMatchers(() => matcher.apply(expectation, args))));
}

/** Nobody would look at the result, so the matcher could never fail. */
function refuseJestResult(name: string, returned: unknown): unknown {
  if (!isJestResult(returned)) return returned;
  throw new TypeError(`expect.extend: ${name} reads this.actual like an expect@1 matcher, but returns { pass }`);
}

function addLegacyMatcher(name: string, matcher: AnyFunction): void {
  defineMember(name, function entry(this: Expectation, ...args: unknown[]) {
    reportLegacyUse('expect1', name, entry);
    countAssertion();
    const result = atCallSite(entry, this[MESSAGE], () => refuseJestResult(name, runLegacy(matcher, this, args)));
    markPassed(this);
    return result;
  });
}

/** A matcher that its source does not give away shows its kind when it is first called. */
function addUnknownMatcher(name: string, matcher: AnyFunction): void {
  // `.not` and the asymmetric form must work before that call, but no matcher of Jest's is replaced on a guess.
  const isRegistered = findJestExpect() !== undefined && !jestMatchers()[name];
  if (isRegistered) registerWithJest(name, matcher);

  defineMember(name, function entry(this: Expectation, ...args: unknown[]) {
    return atCallSite(entry, this[MESSAGE], () => {
      const { shown, outcome } = observe(this, () => runLegacy(matcher, this, args));
      const returned = outcome.threw ? undefined : outcome.value;
      if (shown === 'jest' || (shown === 'unknown' && (isJestResult(returned) || isPending(returned)))) {
        Promise.resolve(returned).catch(() => {});
        addJestMatcher(name, matcher);
        return askJest(name, this.actual, args);
      }
      if (shown === 'unknown' && outcome.threw && isRegistered) {
        // It may be Jest's and have missed its subject, or expect@1's and have refused its arguments.
        const second = attempt(() => askJest(name, this.actual, args));
        if (!second.threw || isVerdict(second.error)) return replay(second);
      }
      refuseJestResult(name, returned);
      if (shown === 'legacy') addLegacyMatcher(name, matcher);
      reportLegacyUse('expect1', name, entry);
      countAssertion();
      markPassed(this);
      return replay(outcome);
    });
  });
}

const applied = new WeakSet<object>();

/** Adds matchers of any kind. `statics` is the object on which asymmetric forms are looked up. */
export function extend(statics: object, extension: object): void {
  if (Object(extension) !== extension) {
    throw new TypeError(`expect.extend: expected an object of matchers, got ${inspect(extension)}`);
  }
  if (applied.has(extension)) return;
  for (const [name, member] of Object.entries(extension)) {
    if (typeof member !== 'function') {
      defineMember(name, member);
    } else if (isMatcherClass(member)) {
      addJestMatcher(name, matcherFromClass(name, member));
      const value = (...args: unknown[]) => new member(...args);
      Object.defineProperty(statics, name, { value, writable: true, configurable: true, enumerable: true });
    } else {
      ({ legacy: addLegacyMatcher, jest: addJestMatcher, unknown: addUnknownMatcher })[kindOf(member)](name, member);
    }
  }
  applied.add(extension);
}
