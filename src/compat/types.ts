// The shim's public types.
/* eslint-disable @typescript-eslint/no-explicit-any -- neither old library's API can be typed more closely */
import type { Expect as JestExpect, ExpectationResult, MatcherContext as JestContext, Matchers } from 'expect';
import type { SyncExpectationResult } from 'expect';
import type { all, AsymmetricMatcher } from './asymmetric';
import type { Comparator } from './legacy/compare';
import type { Message } from './legacy/verdict';
import type { configure } from './settings';
import type { createSpy, isSpy, restoreSpies, spyOn } from './spies/spy';

declare global {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- global, to serve `require` and `import` alike
  namespace MigrateExpect {
    /** Where a project declares the expect@1 matchers that it adds. */
    // eslint-disable-next-line @typescript-eslint/no-empty-object-type
    interface Matchers {}
  }
}

type MatcherMethod<Args extends unknown[], R> = (...args: [...Args, message?: Message]) => R;
type Inclusion<Part, R> = MatcherMethod<[part: Part], R> &
  MatcherMethod<[part: Part, compare: Comparator | null | undefined], R>;
type TypeOrName = string | (abstract new (...args: any[]) => unknown) | ((...args: any[]) => unknown);

/** expect@1's matchers. Each returns the expectation, so that they chain. */
export interface LegacyMatchers {
  toExist: MatcherMethod<[], this>;
  toNotExist: this['toExist'];
  toBeTruthy: this['toExist'];
  toBeFalsy: this['toExist'];
  toBe(expected: unknown, message?: Message): this;
  toNotBe: this['toBe'];
  toEqual: this['toBe'];
  toNotEqual: this['toBe'];
  toMatch: this['toBe'];
  toNotMatch: this['toBe'];
  toThrow(expected?: unknown, message?: Message): this;
  toNotThrow: this['toThrow'];
  withArgs(...args: unknown[]): this;
  withContext(context: unknown): this;
  toBeA: MatcherMethod<[kind: TypeOrName], this>;
  toBeAn: this['toBeA'];
  toNotBeA: this['toBeA'];
  toNotBeAn: this['toBeA'];
  toBeLessThan: MatcherMethod<[expected: number | bigint], this>;
  toBeGreaterThan: this['toBeLessThan'];
  toBeFewerThan: MatcherMethod<[expected: number], this>;
  toBeMoreThan: this['toBeFewerThan'];
  toBeLessThanOrEqualTo: this['toBeFewerThan'];
  toBeGreaterThanOrEqualTo: this['toBeFewerThan'];
  toInclude: Inclusion<unknown, this>;
  toContain: this['toInclude'];
  toExclude: this['toInclude'];
  toNotInclude: this['toInclude'];
  toNotContain: this['toInclude'];
  toIncludeKey: Inclusion<string | number, this>;
  toContainKey: this['toIncludeKey'];
  toExcludeKey: this['toIncludeKey'];
  toNotIncludeKey: this['toIncludeKey'];
  toNotContainKey: this['toIncludeKey'];
  toIncludeKeys: Inclusion<readonly (string | number)[], this>;
  toContainKeys: this['toIncludeKeys'];
  toExcludeKeys: this['toIncludeKeys'];
  toNotIncludeKeys: this['toIncludeKeys'];
  toNotContainKeys: this['toIncludeKeys'];
  toHaveBeenCalled: this['toExist'];
  toNotHaveBeenCalled: this['toExist'];
  toHaveBeenCalledWith(...expected: unknown[]): this;
}

/** Jest's matchers. The snapshot ones exist only under Jest. */
export interface JestMatchers<R extends void | Promise<void>, T> extends Matchers<R, T> {
  toMatchSnapshot(propertiesOrHint?: object | string, hint?: string): R;
  toMatchInlineSnapshot(propertiesOrSnapshot?: object | string, snapshot?: string): R;
  toThrowErrorMatchingSnapshot(hint?: string): R;
  toThrowErrorMatchingInlineSnapshot(snapshot?: string): R;
}

type ChaiChains = Record<'to' | 'be' | 'is' | 'has' | 'have' | 'does' | 'that' | 'which' | 'and' | 'with', any>;
type PromiseMatchers<T> = JestMatchers<Promise<void>, T> & { not: JestMatchers<Promise<void>, T> };

export interface Expectation<T = unknown>
  extends LegacyMatchers, Omit<JestMatchers<void, T>, keyof LegacyMatchers>, ChaiChains, MigrateExpect.Matchers {
  actual: T;
  not: JestMatchers<void, T> & ChaiChains;
  resolves: PromiseMatchers<T>;
  rejects: PromiseMatchers<T>;
}

/** `this` in a Jest matcher. */
export interface MatcherContext extends JestContext {
  /** Jest's matchers as functions of the received value and their arguments, which return a result. */
  matchers: Record<keyof Matchers<void>, (received: unknown, ...args: unknown[]) => SyncExpectationResult>;
}

/** `this` has the members of both kinds of matcher, since only a matcher's body says which kind it is. */
export type Extension = Record<
  string,
  | ((this: MatcherContext & Expectation<any>, ...args: any[]) => ExpectationResult | LegacyMatchers | void)
  | (new (...args: any[]) => { asymmetricMatch(other: unknown): boolean })
>;

export interface Expect extends Omit<JestExpect, 'extend'> {
  /** `message` is shown above a failure. */
  <T>(actual: T, message?: string): Expectation<T>;
  expect: Expect;
  default: Expect;
  AsymmetricMatcher: typeof AsymmetricMatcher;
  all: typeof all;
  configure: typeof configure;
  /** Adds expect@1 matchers, Jest matchers and subclasses of `AsymmetricMatcher`. */
  extend(extension: Extension): void;
  /** Fails unless `condition` is truthy. Each `%s` in the message takes the next value. */
  assert(condition: unknown, message?: Message, ...values: unknown[]): void;
  createSpy: typeof createSpy;
  spyOn: typeof spyOn;
  isSpy: typeof isSpy;
  restoreSpies: typeof restoreSpies;
  addSnapshotSerializer(serializer: object): void;
  /** chai's `expect.fail`. */
  fail(...args: unknown[]): never;
}
