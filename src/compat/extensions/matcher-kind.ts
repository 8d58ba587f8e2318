// Tells whether a custom matcher was written for expect@1 or for Jest.
import { attempt, type Completion } from '../failure';
import type { Subject } from '../legacy/verdict';
import type { AnyFunction } from '../spies/spy';

type MatcherKind = 'legacy' | 'jest' | 'unknown';

const JEST_CONTEXT = ['isNot', 'promise', 'utils', 'equals', 'customTesters', 'matchers', 'expand', 'snapshotState'];
const READS_SUBJECT = /\b_?this\d*\.actual\b|\bactual\b[^{}]*\}\s*=\s*this\b/;
const READS_JEST_CONTEXT = new RegExp(String.raw`\b_?this\d*\.(${JEST_CONTEXT.join('|')})\b`);
const RETURNS_VALUE = /\breturn\s*[^\s;}]|^[^{]*=>\s*[^\s{]/;

/** Both kinds are plain functions, so only what they do tells them apart. A wrapper's source does not show that. */
export function kindOf(matcher: AnyFunction): MatcherKind {
  const source = Function.prototype.toString.call(matcher);
  if (READS_SUBJECT.test(source)) return 'legacy';
  if (READS_JEST_CONTEXT.test(source)) return 'jest';
  const givesResult = /\bpass\b/.test(source) || (matcher.length > 0 && RETURNS_VALUE.test(source));
  // Without `this`, the subject can only be an argument.
  return givesResult && !/\bthis\b/.test(source) ? 'jest' : 'unknown';
}

/** Runs a matcher the expect@1 way. What it first asks of `this`, the subject or Jest's context, shows its kind. */
export function observe(subject: Subject, run: () => unknown): { shown: MatcherKind; outcome: Completion<unknown> } {
  let { actual } = subject;
  let shown: MatcherKind = 'unknown';
  const watch = (name: string, get: () => unknown, set: (value: unknown) => unknown) =>
    Object.defineProperty(subject, name, { get, set, configurable: true });
  const settle = (name: string, value: unknown) => Object.defineProperty(subject, name, { value, writable: true });

  watch(
    'actual',
    () => ((shown = shown === 'unknown' ? 'legacy' : shown), actual),
    (value) => (actual = value),
  );
  // An expect@1 plugin may have a member of its own by one of these names.
  const watched = JEST_CONTEXT.filter((name) => !Object.hasOwn(Object.getPrototypeOf(subject), name));
  for (const name of watched) {
    const get = () => void (shown = shown === 'unknown' ? 'jest' : shown);
    watch(name, get, (value) => settle(name, value));
  }

  const outcome = attempt(run);
  settle('actual', actual);
  for (const name of watched) {
    if (Object.getOwnPropertyDescriptor(subject, name)?.get) Reflect.deleteProperty(subject, name);
  }
  return { shown, outcome };
}
