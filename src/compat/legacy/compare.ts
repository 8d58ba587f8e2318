// Equality, inclusion and the matching of errors, as expect@1 has them.
import { types } from 'node:util';
import whyNotEqual from 'is-equal/why';
import { holdsAsymmetricMatcher, isAsymmetricMatcher } from '../asymmetric';
import { matcherContext } from '../host';
import { WrongArgument } from './verdict';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- a comparator knows the types of its own test
export type Comparator = (a: any, b: any) => unknown;

export const tmatch: (value: unknown, pattern: unknown) => boolean = require('tmatch');

export function isEqual(a: unknown, b: unknown): boolean {
  return a == b || whyNotEqual(a, b) === '';
}

/** expect@1's equality would find an asymmetric matcher equal to nothing, so that `toNotEqual` could not fail. */
export function equalityFor(expected: unknown): (a: unknown, b: unknown) => boolean {
  if (!holdsAsymmetricMatcher(expected)) return isEqual;
  const { equals, customTesters, utils } = matcherContext();
  return (a, b) => equals(a, b, [...customTesters, utils.iterableEquality]);
}

/** Jest's diff. Where the values print alike, the reason that expect@1 tells them apart. */
export function difference(actual: unknown, expected: unknown): string {
  const { utils, expand } = matcherContext();
  const diff = utils.printDiffOrStringify(expected, actual, 'Expected', 'Received', expand === true);
  if (utils.stringify(actual) !== utils.stringify(expected)) return diff;
  return `${diff}\n\n${whyNotEqual(actual, expected) || 'They are equal, but not identical.'}`;
}

function isRecord(value: unknown): value is Record<PropertyKey, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function hasSubset(whole: Record<PropertyKey, unknown>, part: object, compare: Comparator): boolean {
  const keys = Reflect.ownKeys(part).filter((key) => Object.prototype.propertyIsEnumerable.call(part, key));
  return keys.every((key) => {
    const [held, wanted] = [whole[key], Reflect.get(part, key)];
    const descends = isRecord(held) && isRecord(wanted) && !isAsymmetricMatcher(wanted);
    return descends ? hasSubset(held, wanted, compare) : compare(held, wanted);
  });
}

export function includes(whole: unknown, part: unknown, compare: Comparator = equalityFor(part)): boolean {
  if (typeof whole === 'string') return whole.indexOf(part as string) !== -1;
  // For an array, only `false` is a mismatch: a comparator that returns nothing matches.
  if (Array.isArray(whole)) return whole.some((item) => compare(item, part) !== false);
  if (!isRecord(whole)) throw new WrongArgument('received', 'an array, object, or a string', whole);
  if (Object(part) !== part) throw new WrongArgument('expected', 'an object when the received value is one', part);
  return hasSubset(whole, part as object, compare);
}

export function isExpectedError(thrown: unknown, expected: unknown): boolean {
  if (expected == null || (typeof expected === 'function' && thrown instanceof expected)) return true;
  if (holdsAsymmetricMatcher(expected)) return equalityFor(expected)(thrown, expected);
  // expect@1 fails here whichever way the assertion points.
  if (thrown == null) throw new Error(`The function threw ${thrown}, which has no message to compare`);
  const { message } = thrown as { message?: string };
  const text = message || thrown;
  if (typeof text !== 'string') return false;
  // A thrown string is searched for a substring, but a pattern sees only its missing `message`.
  return types.isRegExp(expected)
    ? expected.test(message as string)
    : typeof expected === 'string' && text.includes(expected);
}
