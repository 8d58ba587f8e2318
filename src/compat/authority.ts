// Decides whether expect@1 or Jest judges a call of a matcher, and compares the two on request.
import { types } from 'node:util';
import { holdsAsymmetricMatcher } from './asymmetric';
import { attempt, isError, messageOf, replay, type Completion } from './failure';
import { countAssertion, hostMatcher, hostTitle, matcherContext, uncounted } from './host';
import { functionUnderTest, type LegacyMatcher } from './legacy/matchers';
import { enforce, format, WrongArgument, type Message, type Subject } from './legacy/verdict';
import { authority, type Authority } from './settings';
import { isJestMock, isSpy } from './spies/spy';
import { callSite, type EntryFunction } from './stack';

/** One call of a matcher that expect@1 has. */
export interface LegacyCall {
  name: string;
  matcher: LegacyMatcher;
  subject: Subject;
  args: unknown[];
}

/** The names that both libraries have, and how many arguments Jest takes. expect@1 takes a message after those. */
const JEST_ARITY = new Map([
  ['toBe', 1],
  ['toEqual', 1],
  ['toContain', 1],
  ['toMatch', 1],
  ['toThrow', 1],
  ['toBeLessThan', 1],
  ['toBeGreaterThan', 1],
  ['toBeTruthy', 0],
  ['toBeFalsy', 0],
  ['toHaveBeenCalled', 0],
  ['toHaveBeenCalledWith', Infinity],
]);

/** Whether Jest would accept the call as it is written, whatever its verdict. */
export function isJestSyntax({ name, subject: { actual }, args }: LegacyCall): boolean {
  if (name === 'toMatch' && typeof actual !== 'string') return false;
  if (name === 'toContain' && !(Symbol.iterator in Object(actual))) return false;
  return args.length <= (JEST_ARITY.get(name) ?? -1);
}

/** A call that only one of the libraries can understand goes to that one, whatever the setting. */
function judgeOf({ name, subject: { actual }, args }: LegacyCall): Authority {
  const arity = JEST_ARITY.get(name);
  if (arity === undefined || (name === 'toContain' && typeof args[1] === 'function')) return 'legacy';
  if (name.startsWith('toHaveBeenCalled') && isSpy(actual) && !isJestMock(actual)) return 'legacy';
  if (name.startsWith('toHaveBeenCalled') && isJestMock(actual) && !isSpy(actual)) return 'jest';
  const compared = name === 'toEqual' ? [actual, args[0]] : args.slice(0, arity);
  if (name !== 'toBe' && holdsAsymmetricMatcher(compared)) return 'jest';
  return authority();
}

export function asMatcher<T>(name: string, args: unknown[], run: () => T): T {
  try {
    return run();
  } catch (error) {
    throw error instanceof WrongArgument ? error.toMatcherError(name, args.length > 0) : error;
  }
}

function askLegacy({ name, matcher, subject, args }: LegacyCall): void {
  countAssertion();
  enforce(asMatcher(name, args, () => matcher(subject, ...(args as never[]))));
}

export function askJest(name: string, actual: unknown, args: unknown[]): unknown {
  return hostMatcher(actual, [], name)(...args);
}

/** Asks Jest about a call that may carry expect@1's extras: a message, `withArgs`, `withContext`. */
function askJestLeniently({ name, subject, args }: LegacyCall): void {
  const arity = JEST_ARITY.get(name) ?? Infinity;
  const isBound = name === 'toThrow' && (subject.context != null || Boolean(subject.args?.length));
  const expected = args.slice(0, arity);
  try {
    askJest(name, isBound ? functionUnderTest(subject) : subject.actual, expected);
  } catch (error) {
    const message = args.slice(arity).find(Boolean) as Message | undefined;
    if (message && isError(error)) {
      error.message = `${format(message, [subject.actual, ...expected])}\n\n${error.message}`;
    }
    throw error;
  }
}

/** A stand-in for the function under test that calls it once, and repeats the outcome for the second judge. */
function calledOnce(subject: Subject): Subject {
  const run = functionUnderTest(subject);
  let outcome: Completion<unknown> | undefined;
  const actual = () => replay((outcome ??= attempt(run)));
  return { actual: Object.defineProperty(actual, 'name', { value: (subject.actual as EntryFunction).name }) };
}

function disagreement(
  { name, subject, args }: LegacyCall,
  legacy: Completion<void>,
  jest: Completion<void>,
  entry: EntryFunction,
): Error {
  const { printReceived, printExpected } = matcherContext().utils;
  const { file, line, column } = callSite(entry);
  const verdict = (outcome: Completion<void>) => (outcome.threw ? 'fails' : 'passes');
  const reasons = [legacy, jest].flatMap((outcome) => (outcome.threw ? messageOf(outcome.error) : []));
  return new Error(
    [
      `expect@1 and ${hostTitle()} disagree on ${name} at ${file}:${line}:${column}`,
      '',
      `expect@1: ${verdict(legacy)}`,
      `${`${hostTitle()}:`.padEnd(9)} ${verdict(jest)}`,
      `Received: ${printReceived(subject.actual)}`,
      ...(args.length > 0 ? [`Expected: ${args.slice(0, JEST_ARITY.get(name)).map(printExpected).join(', ')}`] : []),
      '',
      `${legacy.threw ? 'expect@1' : hostTitle()} says: ${reasons.join('')}`,
    ].join('\n'),
  );
}

function askBoth(original: LegacyCall, entry: EntryFunction): void {
  const { name, subject, args } = original;
  const runsSubject = name === 'toThrow' && typeof subject.actual === 'function';
  const call = runsSubject ? { ...original, subject: calledOnce(subject) } : original;
  // A global or sticky pattern remembers where its last match ended.
  const pattern = types.isRegExp(args[0]) && (args[0].global || args[0].sticky) ? args[0] : undefined;
  const start = pattern?.lastIndex ?? 0;

  const legacy = attempt(() => askLegacy(call));
  const end = pattern?.lastIndex ?? 0;
  if (pattern) pattern.lastIndex = start;
  const jest = attempt(() => uncounted(() => askJestLeniently(call)));
  if (pattern) pattern.lastIndex = end;

  if (legacy.threw !== jest.threw) throw disagreement(original, legacy, jest, entry);
  replay(legacy);
}

/** Throws unless the call holds. */
export function judge(call: LegacyCall, entry: EntryFunction): void {
  const ask = { legacy: askLegacy, jest: askJestLeniently, vitest: askJestLeniently, both: askBoth }[judgeOf(call)];
  ask(call, entry);
}
