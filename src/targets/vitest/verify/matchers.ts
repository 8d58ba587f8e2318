// Vitest's matchers for the probes. The old tests run where Vitest is not installed yet, and it would change their
// chai, so these are the default target's with each of Vitest's differences on top.
import { types } from 'node:util';
import type { EqualityTester, MatcherLoader, ProbeMatchers, RealmCompiler } from '../../../model/run/run-watcher';

type Equals = (a: unknown, b: unknown, testers?: unknown[]) => boolean;

/** Undefined leaves the answer to the matcher of the same name. */
type Difference = (subject: never, ...args: never[]) => boolean | undefined;

const tagOf = (value: unknown): string => Object.prototype.toString.call(value);

const isCollection = (value: unknown): value is Set<unknown> => types.isSet(value) || types.isMap(value);

/** These do not look into a Set or a Map. */
const IGNORES_COLLECTIONS = /^(toContainEqual|toHaveProperty)$/;

function areEqualErrors(a: Error, b: Error, equals: (a: unknown, b: unknown) => boolean): boolean {
  if (a.name !== b.name || a.message !== b.message) return false;
  if (b.cause !== undefined && !equals(a.cause, b.cause)) return false;
  if (a instanceof AggregateError && b instanceof AggregateError && !equals(a.errors, b.errors)) return false;
  return equals({ ...a }, { ...b });
}

function thrownBy(subject: () => unknown): { value: unknown } | undefined {
  try {
    subject();
    return undefined;
  } catch (value) {
    return { value };
  }
}

function differencesFrom(usual: ProbeMatchers): Record<string, Difference> {
  const holds = (matcher: string, ...values: unknown[]): boolean => usual.matches(matcher, false, values);
  return {
    toBeTypeOf: (subject, name) => typeof subject === name,
    toBeNullable: (subject) => subject === null || subject === undefined,
    toBeOneOf: (subject, list: unknown[]) => list.length === 0 || holds('toContainEqual', list, subject),
    toHaveBeenCalledOnce: (spy) => holds('toHaveBeenCalledTimes', spy, 1),
    toHaveBeenCalledExactlyOnceWith: (spy, ...args) =>
      holds('toHaveBeenCalledTimes', spy, 1) && holds('toHaveBeenCalledWith', spy, ...args),
    toHaveLength(subject: { length?: number } | undefined, count: number) {
      const length = isCollection(subject) ? subject.size : subject?.length;
      return length === undefined ? undefined : length == count;
    },
    toContain: (subject: unknown, item) => (typeof subject === 'string' ? subject.includes(String(item)) : undefined),
    toThrow(subject, wanted: unknown) {
      if (wanted === '') return holds('toThrow', subject, /^$/);
      if (Object(wanted) !== wanted || types.isRegExp(wanted) || 'asymmetricMatch' in Object(wanted)) return undefined;
      const thrown = thrownBy(subject);
      if (!thrown) return false;
      return typeof wanted === 'function' ? thrown.value instanceof wanted : holds('toEqual', thrown.value, wanted);
    },
  };
}

export function loadMatchers(compile: RealmCompiler, tester: EqualityTester, loadUsual: MatcherLoader): ProbeMatchers {
  let ignoresCollections = false;
  const usual = loadUsual(compile, function (this: { equals: Equals }, a: unknown, b: unknown, testers?: unknown[]) {
    if (types.isNativeError(a) && types.isNativeError(b))
      return a === b || areEqualErrors(a, b, (first, second) => this.equals(first, second, testers));
    return ignoresCollections && isCollection(a) && tagOf(a) === tagOf(b) ? true : tester(a, b);
  });
  const differences = new Map(Object.entries(differencesFrom(usual)));
  return {
    ...usual,
    has: (matcher) => differences.has(matcher) || usual.has(matcher),
    matches(matcher, not, values) {
      ignoresCollections = IGNORES_COLLECTIONS.test(matcher);
      try {
        return differences.get(matcher)?.(...(values as [never])) ?? usual.matches(matcher, not, values);
      } finally {
        ignoresCollections = false;
      }
    },
  };
}
