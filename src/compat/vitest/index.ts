// A running Vitest's `expect` and mocks, in the shapes that the shim takes from Jest.
import type { Expect, MatcherContext } from 'expect';
import type { ModuleMocker } from 'jest-mock';
import { attempt, messageOf } from '../failure';

type Method = (...args: unknown[]) => unknown;

/** Vitest keeps both of these here, whether or not its `globals` option is on. */
export const vitestExpect = (): Expect | undefined => Reflect.get(globalThis, Symbol.for('expect-global'));
export const vitestMocker = (): ModuleMocker | undefined => Reflect.get(globalThis, '__vitest_index__')?.vi;

/** Its matchers are methods of a chai assertion, the snapshot matchers too. */
export function vitestMatcher(name: string): Method | undefined {
  const expect = vitestExpect()!;
  const { assertionCalls } = expect.getState();
  const methods: object = Object.getPrototypeOf(expect(undefined));
  expect.setState({ assertionCalls });
  const value: unknown = Object.getOwnPropertyDescriptor(methods, name)?.value;
  return typeof value === 'function' ? (value as Method) : undefined;
}

/** A method that throws, as a function of the subject that returns its verdict. */
export function withVerdict(name: string, method: Method): Method {
  return (actual, ...args) => {
    const expect = vitestExpect()!;
    const { assertionCalls } = expect.getState();
    const outcome = attempt(() => Reflect.apply(method, expect(actual), args));
    expect.setState({ assertionCalls });
    const message = () => (outcome.threw ? messageOf(outcome.error) : `expected ${name} not to hold`);
    return { pass: !outcome.threw, message };
  };
}

/** Adds the printers that Vitest lacks, or gives other parameters. */
export function withJestPrinters(context: MatcherContext): MatcherContext {
  const { diff, printExpected, printReceived } = context.utils;
  const printers: Partial<MatcherContext['utils']> = {
    matcherErrorMessage: (hint, generic, specific) => `${hint}\n\nMatcher error: ${generic}\n\n${specific}`,
    printDiffOrStringify: (expected, received, expectedLabel, receivedLabel) =>
      (Object(expected) === expected && Object(received) === received && diff(expected, received)) ||
      `${expectedLabel}: ${printExpected(expected)}\n${receivedLabel}: ${printReceived(received)}`,
  };
  return { ...context, utils: { ...context.utils, ...printers } };
}
