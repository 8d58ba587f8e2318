// Spies that have both expect@1's API and that of Jest's mocks.
import type { Mock } from 'jest-mock';
import { atCallSite } from '../failure';
import { mocker } from '../host';
import { insideLegacy, reportLegacyUse } from '../settings';
import { CallLog, type SpyCall } from './call-log';

/* eslint-disable @typescript-eslint/no-explicit-any -- a spy fits wherever a function does */
export type AnyFunction = (...args: any[]) => any;

/** A Jest mock and an expect@1 spy at once. */
export interface Spy<F extends AnyFunction = AnyFunction> extends Mock<F> {
  calls: SpyCall<Parameters<F>>[];
  andCall(implementation: (...args: Parameters<F>) => ReturnType<F>): this;
  andCallThrough(): this;
  andThrow(error: unknown): this;
  andReturn(value: ReturnType<F>): this;
  getLastCall(): SpyCall<Parameters<F>> | undefined;
  /** Forgets the calls, and keeps the behaviour. */
  reset(): void;
  /** Puts the original method back, and keeps the calls. */
  restore(): void;
  destroy(): void;
}
/* eslint-enable @typescript-eslint/no-explicit-any */

interface Plan {
  call?: AnyFunction;
  error?: unknown;
  value?: unknown;
}

let unrestored: Spy[] = [];

/** Gives a function of expect@1's API the reporting and the stack of one. */
export function legacyApi<F extends AnyFunction>(name: string, implementation: F): F {
  return function entry(...args: unknown[]) {
    reportLegacyUse('expect1', name, entry);
    return atCallSite(entry, undefined, () => implementation(...args));
  } as F;
}

export function isSpy(value: unknown): value is Spy {
  return (value && (value as { __isSpy?: unknown }).__isSpy === true) as boolean;
}

export function isJestMock(value: unknown): value is Mock {
  return (value as Mock | undefined)?._isMockFunction === true;
}

/** The arguments of each call, for a spy of either library. */
export function argumentsOfCalls(value: unknown): unknown[][] | undefined {
  if (isSpy(value)) return insideLegacy(() => value.calls).map((call) => call.arguments);
  return isJestMock(value) ? value.mock.calls : undefined;
}

/** Jest has no hook for `restoreAllMocks()`, but it shows by putting back the method of an object that it spies on. */
function restorableMock(onRestore: () => void): Mock {
  const original = () => {};
  const watched = new Proxy(
    { original },
    {
      set(target, key, value) {
        if (value === original) onRestore();
        return Reflect.set(target, key, value);
      },
      // Vitest's way to put it back.
      defineProperty(target, key, descriptor) {
        if (descriptor.value === original) onRestore();
        return Reflect.defineProperty(target, key, descriptor);
      },
    },
  );
  return mocker().spyOn(watched, 'original') as unknown as Mock;
}

/** Hidden, so that a spy is compared and printed by the keys that it had in expect@1. */
function addJestApi(spy: AnyFunction, mock: Mock, log: CallLog): void {
  Object.defineProperty(spy, 'mock', { get: () => log.mockState });
  for (const key of Reflect.ownKeys(mock)) {
    if (Object.hasOwn(spy, key) || key === 'arguments' || key === 'caller') continue;
    const member: unknown = Reflect.get(mock, key);
    const forward = (...args: unknown[]) => {
      const result = Reflect.apply(member as AnyFunction, mock, args);
      return result === mock ? spy : result;
    };
    const value = typeof member === 'function' ? forward : member;
    Object.defineProperty(spy, key, { value, writable: true, configurable: true });
  }
}

/** A spy that does not call `fn` until `andCallThrough()`. `restore` becomes its method of that name. */
export function createSpy<F extends AnyFunction = AnyFunction>(
  fn?: F | null,
  restore?: (this: Spy<F>) => void,
): Spy<F> {
  const original = fn ?? (() => {});
  if (typeof original !== 'function') throw new Error('createSpy needs a function');

  let restored = false;
  const putBack = () => {
    restored = true;
    insideLegacy(() => restore?.call(spy as unknown as Spy<F>));
  };
  const mock = restore ? restorableMock(() => restored || putBack()) : mocker().fn();
  const log = new CallLog(mock);
  const spy = function (this: unknown, ...args: unknown[]) {
    log.record(this, args);
    return mock.apply(this, args);
  } as Spy;

  let plan: Plan = {};
  // The order of the `and…` calls does not matter: a function beats an error, which beats a value.
  function followPlan(this: unknown, ...args: unknown[]): unknown {
    if (plan.call) return plan.call.apply(this, args);
    if (plan.error) throw plan.error;
    return plan.value;
  }
  const amend = (change: Plan) => {
    // Jest's API has had its say since the last change, if the plan is no longer the implementation.
    plan = { ...(mock.getMockImplementation() === followPlan && plan), ...change };
    mock.mockImplementation(followPlan);
    return spy;
  };

  const methods: Record<string, AnyFunction> = {
    andCall: (call) => amend({ call }),
    andCallThrough: () => amend({ call: original }),
    andThrow: (error) => amend({ error }),
    andReturn: (value) => amend({ value }),
    getLastCall: () => log.calls.at(-1),
    reset: () => void mock.mockClear(),
    restore: putBack,
    destroy: putBack,
  };
  Object.defineProperties(spy, {
    length: { value: original.length },
    calls: {
      enumerable: true,
      configurable: true,
      get: legacyApi('calls', () => log.calls),
      set: legacyApi('calls', (calls: SpyCall[]) => void (log.calls = calls)),
    },
  });
  for (const [name, method] of Object.entries(methods)) Reflect.set(spy, name, legacyApi(name, method));
  Reflect.set(spy, '__isSpy', true);
  addJestApi(spy, mock, log);
  unrestored.push(spy);
  return spy as unknown as Spy<F>;
}

/** Replaces a method by a spy, which does not call the method until `andCallThrough()`. */
export function spyOn<T extends object, K extends keyof T>(
  object: T,
  name: K,
): Spy<NonNullable<T[K]> extends AnyFunction ? NonNullable<T[K]> : AnyFunction> {
  const original = object[name];
  if (!isSpy(original)) {
    if (typeof original !== 'function') {
      throw new Error(`Cannot spyOn the '${String(name)}' property; it is not a function`);
    }
    let wasRestored = false;
    object[name] = createSpy(original as AnyFunction, () => {
      // `restoreSpies()` restores a spy again, by which time the method may belong to `jest.spyOn`.
      if (wasRestored && isJestMock(object[name]) && !isSpy(object[name])) return;
      wasRestored = true;
      object[name] = original;
    }) as T[K];
  }
  return object[name] as never;
}

/** Restores the shim's spies, newest first. Mocks made by Jest are left alone. */
export function restoreSpies(): void {
  insideLegacy(() => unrestored.toReversed().forEach((spy) => spy.restore()));
  unrestored = [];
}
