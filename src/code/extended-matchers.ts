// The matchers of `--matchers extended`, and the plain assertions that one of them says just as exactly.
import { stringValue } from '../syntax/ast';
import { expectation, type Expectation } from './assertion';
import { ANYTHING, FALSE, isCopyOf, raw, sourceOf, TRUE, type Code } from './code';

const BY_TYPEOF = new Map([
  ['function', 'toBeFunction'],
  ['number', 'toBeNumber'],
  ['symbol', 'toBeSymbol'],
]);

/** By the text before the value. */
const BY_TEST = new Map([
  ['Array.isArray(', 'toBeArray'],
  ['Object.isFrozen(', 'toBeFrozen'],
  ['Object.isSealed(', 'toBeSealed'],
  ['Object.isExtensible(', 'toBeExtensible'],
]);

/** Those that rules propose, with edges of their own. */
const GRADED = `toBeString toBeBoolean toBeObject toBeEmpty toBeOneOf toThrowWithMessage toIncludeSameMembers
  toIncludeAllMembers toContainAllKeys toContainAnyKeys`.split(/\s+/);

/** All that a migration may write. */
export const EXTENDED_MATCHERS: ReadonlySet<string> = new Set([
  'toBeNil',
  ...BY_TYPEOF.values(),
  ...BY_TEST.values(),
  ...GRADED,
]);

const textOf = (code: Code | undefined): string | undefined =>
  code?.type === 'Quoted' ? code.text : stringValue(sourceOf(code));

/** The same verdict on every value, by an extended matcher if there is one. */
export function withExtendedMatcher(plain: Expectation): Expectation {
  const { subject, matcher, not, via } = plain;
  const [expected] = plain.args;
  if (matcher === 'toEqual' && isCopyOf(expected, ANYTHING)) return { ...expectation(subject, !not, 'toBeNil'), via };
  // The package replaces this one with a matcher that takes whatever converts to NaN.
  if (matcher === 'toBeNaN') return { ...plain, matcher: 'toBe', args: [raw('NaN')] };
  if (matcher !== 'toBe' || via || subject.type !== 'Template' || subject.holes.length !== 1) return plain;

  const [before, after] = subject.strings;
  const [value] = subject.holes as [Code];
  const byType = before === 'typeof ' && after === '' ? BY_TYPEOF.get(textOf(expected) ?? '') : undefined;
  if (byType) return expectation(value, not, byType);
  const byTest =
    after === ')' && (isCopyOf(expected, TRUE) || isCopyOf(expected, FALSE)) ? BY_TEST.get(before!) : undefined;
  return byTest ? expectation(value, not !== isCopyOf(expected, FALSE), byTest) : plain;
}

/** Matches a plain rewrite that is hard to read, and that an extended matcher would often replace. */
export const LACKS_MATCHER = /Object\.prototype\.toString\.call\(|\.toEqual\(\w+\.anything\(\)\)|\{\s*constructor: /;
