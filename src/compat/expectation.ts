// The object that `expect(value)` returns.
import { asMatcher, isJestSyntax, judge } from './authority';
import { chaiMember } from './chai';
import { atCallSite } from './failure';
import { hostMatcher, isHostMatcher, isPending, thenOfPassed, underJest } from './host';
import { functionUnderTest, LEGACY_MATCHERS } from './legacy/matchers';
import type { Subject } from './legacy/verdict';
import { reportLegacyUse } from './settings';

export const MESSAGE = Symbol('message');
const HAS_PASSED = Symbol('hasPassed');

/** What `expect(value)` returns. expect@1's matchers are on its prototype, where plugins look for them. */
export class Expectation implements Subject {
  declare context?: unknown;
  declare args?: unknown[];
  declare [MESSAGE]?: string;
  declare [HAS_PASSED]?: boolean;

  constructor(
    public actual: unknown,
    message?: unknown,
  ) {
    if (typeof actual === 'function') Object.assign(this, { context: null, args: [] });
    if (typeof message === 'string') this[MESSAGE] = message;
  }

  get not(): object {
    return jestView(this, ['not']);
  }

  get resolves(): object {
    return jestView(this, ['resolves']);
  }

  get rejects(): object {
    return jestView(this, ['rejects']);
  }

  get then(): typeof thenOfPassed {
    return this[HAS_PASSED] ? thenOfPassed : undefined;
  }
}

export function defineMember(name: string, value: unknown): void {
  Object.defineProperty(Expectation.prototype, name, { value, writable: true, configurable: true });
}

// Reading these on a subject that is no function must not end in a search of chai.
defineMember('context', undefined);
defineMember('args', undefined);

export function markPassed(expectation: Expectation): Expectation {
  return Object.defineProperty(expectation, HAS_PASSED, { value: true });
}

/** Jest's matcher `name` after the modifiers in `path`. */
export function jestMatcher(expectation: Expectation, path: string[], name: string): (...args: unknown[]) => unknown {
  const matcher = hostMatcher(expectation.actual, path, name);
  // Jest writes an inline snapshot into the file that called it, so nothing may come between.
  if (name.endsWith('InlineSnapshot')) return matcher;
  return function entry(...args) {
    return atCallSite(entry, expectation[MESSAGE], () => {
      const result = matcher(...args);
      // Vitest's is a thenable, and no promise.
      return isPending(result) ? Promise.resolve(result) : result;
    });
  };
}

const SNAPSHOT_MATCHER = /^to(Match|ThrowErrorMatching)(Inline)?Snapshot$/;

function snapshotsNeedJest(): void {
  atCallSite(snapshotsNeedJest, undefined, () => {
    throw new Error('migrate-expect/compat: snapshot matchers work only when Jest or Vitest runs the test');
  });
}

/** An object that finds its members in Jest and then in chai when asked, since plugins add to both at any time. */
function delegate(path: string[], expectationOf: (receiver: Expectation) => Expectation): object {
  function get(target: object, name: string | symbol, receiver: Expectation): unknown {
    if (typeof name === 'symbol' || name in target) return Reflect.get(target, name, receiver);
    const expectation = expectationOf(receiver);
    if (!Object.hasOwn(expectation, 'actual') || name === 'then') return undefined;
    if (isHostMatcher(name)) return jestMatcher(expectation, path, name);
    if (!underJest && SNAPSHOT_MATCHER.test(name)) return snapshotsNeedJest;
    const [modifier] = path;
    if (modifier === 'resolves' || modifier === 'rejects') {
      return name === 'not' && path.length === 1 ? jestView(expectation, [modifier, name]) : undefined;
    }
    return chaiMember({ subject: expectation, message: expectation[MESSAGE], negated: modifier === 'not' }, name, get);
  }
  const has = (target: object, name: string | symbol) =>
    name in target || (typeof name === 'string' && isHostMatcher(name));
  return new Proxy({}, { get, has });
}

function jestView(expectation: Expectation, path: string[]): object {
  return delegate(path, () => expectation);
}

for (const [names, matcher] of LEGACY_MATCHERS) {
  for (const name of names) {
    defineMember(name, function entry(this: Expectation, ...args: unknown[]) {
      const call = { name, matcher, subject: this, args };
      if (this[HAS_PASSED] || !isJestSyntax(call)) reportLegacyUse('expect1', name, entry);
      atCallSite(entry, this[MESSAGE], () => judge(call, entry));
      return markPassed(this);
    });
  }
}

const CALL_MODIFIERS: Record<string, (subject: Subject, args: unknown[]) => Partial<Subject>> = {
  withContext: (_, [context]) => ({ context }),
  // expect@1 spreads an array argument.
  withArgs: ({ args = [] }, more) => ({ args: args.concat(...more) }),
};

for (const [name, change] of Object.entries(CALL_MODIFIERS)) {
  defineMember(name, function entry(this: Expectation, ...args: unknown[]) {
    reportLegacyUse('expect1', name, entry);
    atCallSite(entry, this[MESSAGE], () => asMatcher(name, args, () => functionUnderTest(this)));
    return Object.assign(this, change(this, args));
  });
}

Object.setPrototypeOf(
  Expectation.prototype,
  delegate([], (receiver) => receiver),
);
