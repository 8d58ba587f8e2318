// Finds Jest's `expect` and mocks: those of the running Jest, those of a running Vitest in their place, or else the packages.
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import type { Expect, MatcherContext } from 'expect';
import type { ModuleMocker } from 'jest-mock';
import { shared } from './shared';
import { vitestExpect, vitestMatcher, vitestMocker, withJestPrinters, withVerdict } from './vitest';

type Mocker = Pick<ModuleMocker, 'fn' | 'spyOn'>;

/** What the running Jest offers. `expect` is missing until its test framework has started. */
function jestGlobals(): { expect?: Expect; jest: Mocker } | undefined {
  try {
    // Jest answers this name itself, except to a module of its internal registry: hence `createRequire`.
    return createRequire(__filename)('@jest/globals');
  } catch {
    return undefined;
  }
}

const jestObject = jestGlobals()?.jest;
export const underJest = jestObject !== undefined;

/** Asked each time, as `node --require` loads the shim before Vitest starts. */
export const underVitest = (): boolean => !underJest && vitestExpect() !== undefined;

/** Whose `expect` it is, for a message. */
export const hostTitle = (): string => (underVitest() ? 'Vitest' : 'Jest');

/** The `expect` package that a file depends on, loaded by its path because the name may be mapped to the shim. */
export function expectPackageOf(file: string): typeof import('expect') {
  return require(dirname(require.resolve('expect/package.json', { paths: [dirname(file)] })));
}

const host = shared('host', (): { expect?: Expect } => ({}));

/** Until its framework starts, Jest hands out the global `expect`, which a setup file may have set to anything. */
function runningExpect(): Expect | undefined {
  const candidate = jestGlobals()?.expect;
  // On the shim, `getState` is a getter that leads back here.
  return candidate && Object.getOwnPropertyDescriptor(candidate, 'getState')?.value ? candidate : undefined;
}

/** Under Jest our own `expect` is never loaded: it would replace the running version's matchers with its own. */
export function findJestExpect(): Expect | undefined {
  if (underVitest()) return vitestExpect();
  return (host.expect ??= underJest ? runningExpect() : expectPackageOf(__filename).expect);
}

/** Every version of `expect` keeps its matchers and its state under this key. */
const JEST_REGISTRY = Symbol.for('$$jest-matchers-object');

/** Jest's `expect` if anything has loaded it. It is slow to load, and a passing old test does not need it. */
export function loadedJestExpect(): Expect | undefined {
  return JEST_REGISTRY in globalThis ? findJestExpect() : undefined;
}

export function jestExpect(): Expect {
  const found = findJestExpect();
  if (found) return found;
  throw new Error(
    "migrate-expect/compat: Jest's expect does not exist yet. " +
      'List this file under "setupFilesAfterEnv" in the Jest config, not under "setupFiles".',
  );
}

/**
 * The `then` of an assertion that has passed. Jest lets a test return nothing but a promise, and
 * `() => expect(a).toBe(b)` returns the chain, as does any test in CoffeeScript.
 */
export const thenOfPassed = shared('then', () =>
  underJest ? (resolve?: () => unknown): Promise<unknown> => Promise.resolve().then(resolve) : undefined,
);

export function isPending(value: unknown): value is PromiseLike<unknown> {
  const { then } = Object(value) as { then?: unknown };
  return typeof then === 'function' && then !== thenOfPassed;
}

export function mocker(): Mocker {
  return jestObject ?? vitestMocker() ?? require('jest-mock');
}

/** What Jest gives a matcher as `this`: its equality, its printers and the state of the test. */
export function matcherContext(): MatcherContext {
  const context = (jestExpect().anything() as unknown as { getMatcherContext(): MatcherContext }).getMatcherContext();
  return underVitest() ? withJestPrinters(context) : context;
}

export type RawMatcher = (this: MatcherContext, ...args: unknown[]) => unknown;

/** Jest's table of matchers, built in and added. Empty until `expect` is loaded. */
export function jestMatchers(): Record<string, RawMatcher | undefined> {
  return (loadedJestExpect() && Reflect.get(globalThis, JEST_REGISTRY).matchers) ?? {};
}

/** A matcher as a function of its subject that returns `{ pass, message }`. */
export function rawMatcher(name: string): RawMatcher | undefined {
  if (!underVitest()) return jestMatchers()[name];
  const method = name in jestMatchers() ? vitestMatcher(name) : undefined;
  return method && withVerdict(name, method);
}

export function isHostMatcher(name: string): boolean {
  // Every built-in has such a name, and no word of chai's does.
  const isBuiltIn = /^to[A-Z]/.test(name);
  if (isBuiltIn) findJestExpect();
  return name in jestMatchers() || (isBuiltIn && underVitest() && vitestMatcher(name) !== undefined);
}

/** `expect(actual).…path.name`, ready to be called. */
export function hostMatcher(actual: unknown, path: readonly string[], name: string): (...args: unknown[]) => unknown {
  const owner = path.reduce<object>((matchers, key) => Reflect.get(matchers, key), jestExpect()(actual));
  const matcher = Reflect.get(owner, name);
  // An inline snapshot finds its file by the stack, to which this adds no frame. chai refuses a plain `bind`.
  return underVitest() ? Function.prototype.call.bind(matcher, owner) : matcher;
}

/** Counts an assertion that Jest did not see, for `expect.assertions()`. */
export function countAssertion(): void {
  const expect = loadedJestExpect();
  expect?.setState({ assertionCalls: expect.getState().assertionCalls + 1 });
}

/** Runs assertions that are part of another one, and so do not count. */
export function uncounted<T>(run: () => T): T {
  const expect = loadedJestExpect();
  const assertionCalls = expect?.getState().assertionCalls;
  try {
    return run();
  } finally {
    expect?.setState({ assertionCalls });
  }
}
