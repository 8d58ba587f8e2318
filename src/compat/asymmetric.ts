// The shim's asymmetric matchers, and how to find one within a value.
import { stripVTControlCharacters, types } from 'node:util';
import type { MatcherContext } from 'expect';
import { attempt, messageOf } from './failure';
import { isPending, matcherContext, uncounted } from './host';

/** The base of a matcher that stands in for a value inside `toEqual` and the like. It has the shape of Jest's own. */
export abstract class AsymmetricMatcher<T = unknown> {
  $$typeof = Symbol.for('jest.asymmetricMatcher');

  constructor(
    protected sample: T,
    protected inverse = false,
  ) {}

  abstract asymmetricMatch(other: unknown): boolean;

  protected getMatcherContext(): MatcherContext {
    return { ...matcherContext(), isNot: this.inverse };
  }

  toString(): string {
    return this.constructor.name;
  }

  /** How the matcher is printed in a failure. */
  toAsymmetricMatcher(): string {
    return `${this.toString()}<${this.sample === undefined ? '' : matcherContext().utils.stringify(this.sample)}>`;
  }
}

class All extends AsymmetricMatcher<(value: unknown) => unknown> {
  // Not a #private field: Jest copies a matcher before it prints a diff.
  private failure = '';

  asymmetricMatch(other: unknown): boolean {
    const outcome = attempt(() => uncounted(() => this.sample(other)));
    this.failure = outcome.threw ? stripVTControlCharacters(messageOf(outcome.error)) : '';
    if (!outcome.threw && isPending(outcome.value)) {
      outcome.value.then(undefined, () => {});
      throw new TypeError('expect.all: the function returned a promise, and a comparison cannot wait for it');
    }
    return !outcome.threw;
  }

  override toAsymmetricMatcher(): string {
    return `All<${this.failure.replace(/\n+/g, '\n    ')}>`;
  }
}

/** Matches a value on which `assertions` does not throw. */
export function all<T>(assertions: (value: T) => unknown): AsymmetricMatcher {
  if (typeof assertions !== 'function') throw new TypeError('expect.all: expected a function that runs assertions');
  return new All(assertions as (value: unknown) => unknown);
}

export function isAsymmetricMatcher(value: object): boolean {
  return 'asymmetricMatch' in value && typeof value.asymmetricMatch === 'function';
}

/** Whether an asymmetric matcher is anywhere in `root`. No getter runs, as the old library might not have run it. */
export function holdsAsymmetricMatcher(root: unknown): boolean {
  const seen = new Set([root]);
  for (const value of seen) {
    if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value) || types.isProxy(value)) continue;
    if (isAsymmetricMatcher(value)) return true;
    if (types.isMap(value) || types.isSet(value)) value.forEach((item, key) => seen.add(item).add(key));
    for (const key of Reflect.ownKeys(value)) {
      const property = Object.getOwnPropertyDescriptor(value, key);
      if (property?.enumerable) seen.add(property.value);
    }
  }
  return false;
}
