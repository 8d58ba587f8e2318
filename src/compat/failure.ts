// Catches and shapes the errors that assertions throw.
import { types } from 'node:util';
import { shared } from './shared';
import { framesAbove, isLibraryFile, topFrame, type EntryFunction } from './stack';

export interface Compared {
  actual: unknown;
  expected: unknown;
}

/** Failures that already point at a caller of the shim, which may be a custom matcher and not yet the test. */
const presented = shared('failures', () => new WeakSet<Error>());

/** Adds what Mocha draws its diff from. Hidden, since Jest's workers cannot send circular values or BigInts. */
export function withDiff(error: Error, { actual, expected }: Compared): Error {
  for (const [key, value] of Object.entries({ actual, expected, showDiff: true })) {
    Object.defineProperty(error, key, { value, writable: true, configurable: true });
  }
  return error;
}

/** chai's errors are not native, and Node's own come from another realm under Jest. */
export function isError(value: unknown): value is Error {
  return value instanceof Error || types.isNativeError(value);
}

function framesOf({ stack = '', message }: Error): string {
  const start = stack.indexOf(message);
  const rest = start === -1 ? stack : stack.slice(start + message.length);
  return rest.replace(/^.*\n?/, '');
}

function present(error: unknown, callerFrames: string, message: string | undefined): unknown {
  if (!isError(error) || Object.isFrozen(error)) return error;
  const { matcherResult } = error as { matcherResult?: Partial<Compared> & { pass: boolean } };
  if (matcherResult && !matcherResult.pass && 'expected' in matcherResult) withDiff(error, matcherResult as Compared);

  // An error that the user's own code threw, say in a comparator, keeps pointing there.
  const ownFrames = framesOf(error);
  const moves = matcherResult || presented.has(error) || isLibraryFile(topFrame(ownFrames)?.file ?? '');
  if (moves) presented.add(error);
  if (message && !error.message.startsWith(`${message}\n\n`)) error.message = `${message}\n\n${error.message}`;
  if (moves || message) error.stack = `${error.name}: ${error.message}\n${moves ? callerFrames : ownFrames}`;
  return error;
}

/** Runs an assertion so that its failure, thrown or rejected, starts with `message` and at the caller of `entry`. */
export function atCallSite<T>(entry: EntryFunction, message: string | undefined, assertion: () => T): T {
  let result: T;
  try {
    result = assertion();
  } catch (error) {
    throw present(error, framesAbove(entry), message);
  }
  if (!types.isPromise(result)) return result;
  const frames = framesAbove(entry);
  return result.catch((error: unknown) => {
    throw present(error, frames, message);
  }) as T;
}

export type Completion<T> = { threw: false; value: T } | { threw: true; error: unknown };

export function attempt<T>(run: () => T): Completion<T> {
  try {
    return { threw: false, value: run() };
  } catch (error) {
    return { threw: true, error };
  }
}

export function replay<T>(outcome: Completion<T>): T {
  if (outcome.threw) throw outcome.error;
  return outcome.value;
}

export function messageOf(error: unknown): string {
  return isError(error) ? error.message : String(error);
}
