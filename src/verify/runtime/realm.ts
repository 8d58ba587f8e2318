import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Classifier } from './kinds';

type RawMatcher = (this: object, subject: unknown, ...args: unknown[]) => { pass: boolean };
type Matchers = Record<string, (...args: unknown[]) => Promise<void>>;

export interface Expect {
  (subject: unknown): Record<'resolves' | 'rejects', Matchers & { not: Matchers }>;
  addEqualityTesters(testers: ((a: unknown, b: unknown) => boolean | undefined)[]): void;
}

/** These use `instanceof` and compare with `Object` or `String`, so they must live where the values do. */
const REALM_BOUND = /^(expect|@jest\/(expect-utils|get-type))$/;

/** It only formats failures, which are not read, and it patches `fs` and `process.cwd` as it loads. */
const UNWANTED = 'jest-message-util';

/** It can be read only once. */
export const isIterator = (value: unknown): boolean =>
  typeof value === 'object' && value !== null && 'next' in value && Symbol.iterator in value;

/**
 * Jest's matchers, for the values of one realm. They keep their state on the global object, where a Jest run has its
 * own, so this is a private copy that is given a stand-in for that object.
 */
export class Realm {
  readonly expect: Expect;
  readonly classifier: Classifier;
  /** Called directly: `expect()` builds every matcher and a stack trace on each call. */
  readonly matchers: Partial<Record<string, RawMatcher>>;
  readonly contexts: [plain: object, negated: object];
  private readonly modules = new Map<string, { exports: unknown }>();
  private readonly standIn: Record<string | symbol, unknown>;

  /** `onIterator` is called in place of a comparison that would use up two iterators. */
  constructor(
    private readonly global: object,
    onIterator: () => void,
  ) {
    const own = this.compile([], 'return { Symbol, Promise, Object, Array }')() as typeof globalThis;
    this.standIn = { Symbol: own.Symbol, Promise: own.Promise };
    this.classifier = new Classifier(own.Object.prototype, own.Array.prototype);
    this.expect = (this.load('expect', __filename) as { expect: Expect }).expect;
    const guard = (a: unknown, b: unknown): boolean | undefined => {
      if (!isIterator(a) || !isIterator(b)) return undefined;
      onIterator();
      return false;
    };
    this.expect.addEqualityTesters([guard]);
    this.matchers = (this.standIn[Symbol.for('$$jest-matchers-object')] as Pick<Realm, 'matchers'>).matchers;
    const context = (isNot: boolean): object => ({ isNot, promise: '', customTesters: [guard] });
    this.contexts = [context(false), context(true)];
  }

  compile(parameters: string[], body: string): (...args: unknown[]) => unknown {
    return (this.global as typeof globalThis).Function(...parameters, body) as () => unknown;
  }

  private load(name: string, from: string): unknown {
    if (name === UNWANTED) return {};
    const require = createRequire(from);
    if (!REALM_BOUND.test(name)) return require(name);
    if (!this.modules.has(name)) {
      const file = require.resolve(name);
      const module = { exports: {} };
      this.modules.set(name, module);
      const run = this.compile(['module', 'exports', 'require', 'globalThis'], readFileSync(file, 'utf8'));
      run(module, module.exports, (inner: string) => this.load(inner, file), this.standIn);
    }
    return this.modules.get(name)!.exports;
  }
}
