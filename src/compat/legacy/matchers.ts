import { holdsAsymmetricMatcher } from '../asymmetric';
import { attempt } from '../failure';
import { matcherContext } from '../host';
import { argumentsOfCalls } from '../spies/spy';
import { difference, equalityFor, includes, isEqual, isExpectedError, tmatch, type Comparator } from './compare';
import { WrongArgument, type Message, type Subject, type LegacyResult } from './verdict';

export type LegacyMatcher = (subject: Subject, ...args: never[]) => LegacyResult;
type Test = (actual: unknown, expected: unknown) => boolean;

const LISTED_CALLS = 10;

/** A matcher of the form `(expected, message?)`, whose failure reads "Expected <actual> to <phrase> <expected>". */
const relation =
  (phrase: string, test: Test) =>
  ({ actual }: Subject, expected: unknown, message?: Message): LegacyResult => ({
    pass: test(actual, expected),
    message: message || `Expected %s to ${phrase} %s`,
    values: [actual, expected],
  });

const sameness =
  (phrase: string, test: Test) =>
  (subject: Subject, expected: unknown, message?: Message): LegacyResult => ({
    ...relation(phrase, test)(subject, expected, message),
    actual: subject.actual,
    expected,
    detail: () => difference(subject.actual, expected),
  });

const ordering = (phrase: string, test: (actual: number, expected: number) => boolean) =>
  relation(phrase, (actual, expected) => {
    if (typeof actual !== 'number') throw new WrongArgument('received', 'a number', actual);
    if (typeof expected !== 'number') throw new WrongArgument('expected', 'a number', expected);
    return test(actual, expected);
  });

const existence =
  (wanted: boolean) =>
  ({ actual }: Subject, message?: Message): LegacyResult => ({
    pass: Boolean(actual) === wanted,
    message: message || `Expected %s to ${wanted ? '' : 'not '}exist`,
    values: [actual],
  });

function isA(actual: unknown, kind: unknown): boolean {
  if (typeof kind === 'function') return actual instanceof kind;
  if (typeof kind !== 'string') throw new WrongArgument('expected', 'a function or a string', kind);
  return kind === 'array' ? Array.isArray(actual) : typeof actual === kind;
}

function doesNotMatch(actual: unknown, pattern: unknown): boolean {
  if (holdsAsymmetricMatcher(pattern)) {
    throw new WrongArgument('expected', 'free of asymmetric matchers; use .not.toMatchObject() for those', pattern);
  }
  return !tmatch(actual, pattern);
}

export function functionUnderTest({ actual, context, args }: Subject): () => unknown {
  if (typeof actual !== 'function') throw new WrongArgument('received', 'a function', actual);
  return () => Reflect.apply(actual, context, args ?? []);
}

const throwing =
  (wanted: boolean) =>
  (subject: Subject, expected: unknown, message?: Message): LegacyResult => {
    const outcome = attempt(functionUnderTest(subject));
    return {
      pass: (outcome.threw && isExpectedError(outcome.error, expected)) === wanted,
      message: message || `Expected %s to ${wanted ? '' : 'not '}throw %s`,
      values: [subject.actual, expected || 'an error'],
      detail: () =>
        outcome.threw ? `Thrown: ${matcherContext().utils.printReceived(outcome.error)}` : 'It did not throw.',
    };
  };

/** After the expected value comes a comparator and then a message, or just a message. */
function trailing(second: Comparator | string | null | undefined, third?: Message) {
  return typeof second === 'string' ? { message: second } : { compare: second ?? undefined, message: third };
}
type Trailing = Parameters<typeof trailing>;

const inclusion =
  (wanted: boolean) =>
  (subject: Subject, part: unknown, ...rest: Trailing): LegacyResult => {
    const { compare, message } = trailing(...rest);
    const test: Test = (whole) => includes(whole, part, compare) === wanted;
    return relation(wanted ? 'include' : 'exclude', test)(subject, part, message);
  };

const keyInclusion =
  (wanted: boolean) =>
  ({ actual }: Subject, keys: unknown, ...rest: Trailing): LegacyResult => {
    const { compare: has = Object.hasOwn, message } = trailing(...rest);
    if (typeof actual !== 'object') throw new WrongArgument('received', 'an object', actual);
    if (!Array.isArray(keys)) throw new WrongArgument('expected', 'an array', keys);
    return {
      pass: keys.every((key) => has(actual as object, key)) === wanted,
      message: message || `Expected %s to ${wanted ? 'include' : 'exclude'} key(s) %s`,
      values: [actual, keys.join(', ')],
    };
  };

const oneKeyInclusion =
  (wanted: boolean) =>
  (subject: Subject, key: unknown, ...rest: Trailing): LegacyResult =>
    keyInclusion(wanted)(subject, [key], ...rest);

function callsOf({ actual }: Subject): unknown[][] {
  const calls = argumentsOfCalls(actual);
  if (!calls) throw new WrongArgument('received', 'a spy', actual);
  return calls;
}

function listCalls(calls: unknown[][]): string {
  const { printReceived } = matcherContext().utils;
  const lines = calls
    .slice(0, LISTED_CALLS)
    .map((args, index) => `  ${index + 1}: ${args.map(printReceived).join(', ') || 'no arguments'}`);
  if (calls.length > LISTED_CALLS) lines.push(`  and ${calls.length - LISTED_CALLS} more`);
  return [`Number of calls: ${calls.length}`, ...lines].join('\n');
}

const called =
  (wanted: boolean) =>
  (subject: Subject, message?: Message): LegacyResult => {
    const calls = callsOf(subject);
    return {
      pass: calls.length > 0 === wanted,
      message: message || (wanted ? 'spy was not called' : 'spy was not supposed to be called'),
      values: [],
      detail: wanted ? undefined : () => listCalls(calls),
    };
  };

function toHaveBeenCalledWith(subject: Subject, ...expected: unknown[]): LegacyResult {
  const calls = callsOf(subject);
  const equals = equalityFor(expected);
  const only = calls.length === 1 ? calls[0] : undefined;
  return {
    pass: calls.some((args) => equals(args, expected)),
    message: 'spy was never called with %s',
    values: [expected],
    detail: () => listCalls(calls) + (only ? `\n\n${difference(only, expected)}` : ''),
    ...(only && { actual: only, expected }),
  };
}

/** Every matcher of expect@1.20.2, under each of its names. */
export const LEGACY_MATCHERS: [names: string[], matcher: LegacyMatcher][] = [
  [['toExist', 'toBeTruthy'], existence(true)],
  [['toNotExist', 'toBeFalsy'], existence(false)],
  [['toBe'], sameness('be', (a, b) => a === b)],
  [['toNotBe'], relation('not be', (a, b) => a !== b)],
  [['toEqual'], sameness('equal', isEqual)],
  [['toNotEqual'], relation('not equal', (a, b) => !equalityFor([a, b])(a, b))],
  [['toThrow'], throwing(true)],
  [['toNotThrow'], throwing(false)],
  [['toBeA', 'toBeAn'], relation('be a', isA)],
  [['toNotBeA', 'toNotBeAn'], relation('not be a', (a, b) => !isA(a, b))],
  [['toMatch'], relation('match', tmatch)],
  [['toNotMatch'], relation('not match', doesNotMatch)],
  [['toBeLessThan', 'toBeFewerThan'], ordering('be less than', (a, b) => a < b)],
  [['toBeLessThanOrEqualTo'], ordering('be less than or equal to', (a, b) => a <= b)],
  [['toBeGreaterThan', 'toBeMoreThan'], ordering('be greater than', (a, b) => a > b)],
  [['toBeGreaterThanOrEqualTo'], ordering('be greater than or equal to', (a, b) => a >= b)],
  [['toInclude', 'toContain'], inclusion(true)],
  [['toExclude', 'toNotInclude', 'toNotContain'], inclusion(false)],
  [['toIncludeKeys', 'toContainKeys'], keyInclusion(true)],
  [['toExcludeKeys', 'toNotIncludeKeys', 'toNotContainKeys'], keyInclusion(false)],
  [['toIncludeKey', 'toContainKey'], oneKeyInclusion(true)],
  [['toExcludeKey', 'toNotIncludeKey', 'toNotContainKey'], oneKeyInclusion(false)],
  [['toHaveBeenCalled'], called(true)],
  [['toNotHaveBeenCalled'], called(false)],
  [['toHaveBeenCalledWith'], toHaveBeenCalledWith],
];
