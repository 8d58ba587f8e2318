// Jest's matchers for the probes. They keep their state on the global object, where a Jest run has its own, so each
// realm gets a private copy that is given a stand-in for that object.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { EqualityTester, ProbeMatchers, RealmCompiler } from '../../../model/run/run-watcher';

type MatcherTable = Partial<Record<string, (this: object, ...values: unknown[]) => { pass: boolean }>>;
type PrivateExpect = ProbeMatchers['expect'] & { addEqualityTesters(testers: EqualityTester[]): void };

/** These use `instanceof` and compare with `Object` or `String`, so they must live where the values do. */
const REALM_BOUND = /^(expect|@jest\/(expect-utils|get-type))$/;

/** It only formats failures, which are not read, and it patches `fs` and `process.cwd` as it loads. */
const UNWANTED = 'jest-message-util';

export function loadMatchers(compile: RealmCompiler, tester: EqualityTester): ProbeMatchers {
  const standIn = compile([], 'return { Symbol, Promise }')() as Record<symbol, { matchers: MatcherTable }>;
  const modules = new Map<string, { exports: unknown }>();
  function load(name: string, from: string): unknown {
    if (name === UNWANTED) return {};
    const require = createRequire(from);
    if (!REALM_BOUND.test(name)) return require(name);
    if (!modules.has(name)) {
      const file = require.resolve(name);
      const module = { exports: {} };
      modules.set(name, module);
      const run = compile(['module', 'exports', 'require', 'globalThis'], readFileSync(file, 'utf8'));
      run(module, module.exports, (inner: string) => load(inner, file), standIn);
    }
    return modules.get(name)!.exports;
  }

  const { expect } = load('expect', __filename) as { expect: PrivateExpect };
  expect.addEqualityTesters([tester]);
  const { matchers } = standIn[Symbol.for('$$jest-matchers-object')]!;
  const [plain, negated] = [false, true].map((isNot) => ({ isNot, promise: '', customTesters: [tester] }));
  return {
    expect,
    has: (matcher) => !!matchers[matcher],
    // Called directly: `expect()` builds every matcher and a stack trace on each call.
    matches: (matcher, not, values) => Reflect.apply(matchers[matcher]!, not ? negated : plain, values).pass,
    mockWith: (calls) => ({ _isMockFunction: true, getMockName: () => 'spy', mock: { calls } }),
  };
}
