import { inspect, types } from 'node:util';
import type { MatcherContext } from 'expect';
import { AsymmetricMatcher } from './asymmetric';
import { askJest } from './authority';
import { defineMember, Expectation, jestMatcher, markPassed, MESSAGE } from './expectation';
import { atCallSite, attempt, replay } from './failure';
import { countAssertion, findJestExpect, jestExpect, jestMatchers, uncounted, type RawMatcher } from './host';
import { insideLegacy, reportLegacyUse } from './settings';
import type { AnyFunction } from './spy';

type MatcherClass = new (...args: unknown[]) => AsymmetricMatcher;

const READS_SUBJECT = /\b_?this\d*\.actual\b|\bactual\b[^{}]*\}\s*=\s*this\b/;
const READS_JEST_CONTEXT = /\b_?this\d*\.(isNot|promise|utils|equals|customTesters|matchers)\b/;

/** Both kinds are plain functions, so only what they do tells them apart. A wrapper's source does not show that. */
function kindOf(matcher: AnyFunction): 'legacy' | 'jest' | 'unknown' {
  const source = Function.prototype.toString.call(matcher);
  if (READS_SUBJECT.test(source)) return 'legacy';
  const cannotSeeSubject = !/\bthis\b/.test(source);
  return READS_JEST_CONTEXT.test(source) || (cannotSeeSubject && /\bpass\b/.test(source)) ? 'jest' : 'unknown';
}

function isMatcherClass(value: AnyFunction | MatcherClass): value is MatcherClass {
  return value.prototype instanceof AsymmetricMatcher || typeof value.prototype?.asymmetricMatch === 'function';
}

function isJestResult(value: unknown): boolean {
  return !(value instanceof Expectation) && typeof (value as { pass?: unknown } | undefined)?.pass === 'boolean';
}

/** Hands the matcher to Jest, with `this.matchers`. One that replaces a built-in finds the built-in there. */
function registerWithJest(name: string, matcher: AnyFunction): void {
  const replaced = jestMatchers()[name];
  function withMatchers(this: MatcherContext, ...args: unknown[]) {
    const table = Object.entries({ ...jestMatchers(), ...(replaced && { [name]: replaced }) });
    const matchers = Object.fromEntries(table.map(([key, raw]) => [key, (raw as RawMatcher).bind(this)]));
    return matcher.apply({ ...this, matchers }, args);
  }
  jestExpect().extend({ [name]: withMatchers });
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
  return insideLegacy(() => uncounted(() => matcher.apply(expectation, args)));
}

function addLegacyMatcher(name: string, matcher: AnyFunction): void {
  defineMember(name, function entry(this: Expectation, ...args: unknown[]) {
    reportLegacyUse('expect1', name, entry);
    countAssertion();
    const result = atCallSite(entry, this[MESSAGE], () => {
      const returned = runLegacy(matcher, this, args);
      if (!isJestResult(returned)) return returned;
      throw new TypeError(`expect.extend: ${name} reads this.actual like an expect@1 matcher, but returns { pass }`);
    });
    markPassed(this);
    return result;
  });
}

/** Runs a matcher the expect@1 way, and notes whether it looked at `this.actual`. */
function tryAsLegacy(matcher: AnyFunction, expectation: Expectation, args: unknown[]) {
  let { actual } = expectation;
  let looked = false;
  Object.defineProperty(expectation, 'actual', {
    get: () => ((looked = true), actual),
    set: (value) => (actual = value),
  });
  const outcome = attempt(() => runLegacy(matcher, expectation, args));
  Object.defineProperty(expectation, 'actual', { value: actual, writable: true });
  return { looked, outcome };
}

/** A matcher that its source does not give away shows its kind when it is first called. */
function addUnknownMatcher(name: string, matcher: AnyFunction): void {
  // `.not` and the asymmetric form must work before that call, but no matcher of Jest's is replaced on a guess.
  const isRegistered = findJestExpect() !== undefined && !jestMatchers()[name];
  if (isRegistered) registerWithJest(name, matcher);

  defineMember(name, function entry(this: Expectation, ...args: unknown[]) {
    return atCallSite(entry, this[MESSAGE], () => {
      const { looked, outcome } = tryAsLegacy(matcher, this, args);
      if (!looked && !outcome.threw && (isJestResult(outcome.value) || types.isPromise(outcome.value))) {
        Promise.resolve(outcome.value).catch(() => {});
        addJestMatcher(name, matcher);
        return askJest(name, this.actual, args);
      }
      if (!looked && outcome.threw && isRegistered) {
        // It may be Jest's and have missed its context, or expect@1's and have refused its arguments.
        const second = attempt(() => askJest(name, this.actual, args));
        if (!second.threw || Object.hasOwn(Object(second.error), 'matcherResult')) return replay(second);
      }
      if (looked) addLegacyMatcher(name, matcher);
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
