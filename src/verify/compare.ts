// Pairs the tests of two runs, and tells which have another outcome.
import { append } from '../syntax/lists';
import { OUTSIDE_TESTS, type TestOutcome, type TestResult } from '../model/run/run-watcher';
import { testKey } from './records';

/** One test in two runs. */
export interface TestPair {
  /** The same for that test in every comparison. */
  id: string;
  file: string;
  title: string;
  before: TestOutcome;
  after: TestOutcome;
  /** Why it fails in the second run, or why it did not run there. */
  error: string | undefined;
  isUnhandledRejection?: boolean;
  /** The second run did not load its file at all. */
  isExcluded?: boolean;
}

export function numbered(tests: readonly TestResult[]): Map<string, TestResult> {
  const counts = new Map<string, number>();
  const byId = new Map<string, TestResult>();
  for (const test of tests) {
    const key = testKey(test);
    // A file fails outside its tests or it does not, however many hooks are to blame.
    counts.set(key, test.title === OUTSIDE_TESTS ? 1 : (counts.get(key) ?? 0) + 1);
    byId.set(`${key}\n${counts.get(key)}`, test);
  }
  return byId;
}

/** Pairs tests by file, title and order, and what is left by title: two runners can differ on a test's file. */
export function pairUp(first: readonly TestResult[], second: readonly TestResult[]): TestPair[] {
  const [before, after] = [numbered(first), numbered(second)];
  const strays = new Map<string, string[]>();
  const broken = new Map<string, string | undefined>();
  for (const [id, { file, title, error }] of after) {
    if (title === OUTSIDE_TESTS) broken.set(file, error);
    if (!before.has(id)) append(strays, title, id);
  }
  const loaded = new Set(second.map(({ file }) => file));
  const pairs = [...before].map(([id, { file, title, outcome }]): TestPair => {
    const match = after.has(id) ? id : (strays.get(title)?.shift() ?? id);
    const other = after.get(match);
    after.delete(match);
    const absent = title === OUTSIDE_TESTS ? 'passed' : 'not run';
    return {
      id,
      file,
      title,
      before: outcome,
      after: other?.outcome ?? absent,
      error: other ? other.error : broken.get(file),
      isUnhandledRejection: other?.isUnhandledRejection,
      isExcluded: !other && title !== OUTSIDE_TESTS && file !== '' && !loaded.has(file),
    };
  });
  // A file that does not load is reported through its tests.
  const lost = new Set(pairs.filter(({ after }) => after === 'not run').map(({ file }) => file));
  // A root hook fails once under a runner that loads all files together, and in every file under one that isolates them.
  const hadRootFailure = first.some(({ file, title }) => !file && title === OUTSIDE_TESTS);
  for (const [id, { file, title, outcome, error, isUnhandledRejection }] of after) {
    const isOutside = title === OUTSIDE_TESTS;
    if (!isOutside || !(lost.has(file) || hadRootFailure))
      pairs.push({
        id,
        file,
        title,
        before: isOutside ? 'passed' : 'not run',
        after: outcome,
        error,
        isUnhandledRejection,
      });
  }
  return pairs;
}

/** A test that the old runner did not get to, as after a failed hook or beside an `only`, has no outcome to keep. */
export const isComparable = ({ before }: TestPair): boolean => before !== 'not run';

/** Where the new runner cannot skip a test that has begun, the test returns early, and so passes. */
export const endsEarly = ({ before, after }: TestPair): boolean =>
  before === 'skipped at run time' && after === 'passed';

export const shown = (outcome: TestOutcome): string => (outcome === 'skipped at run time' ? 'skipped' : outcome);

export const differs = (pair: TestPair): boolean =>
  isComparable(pair) && shown(pair.before) !== shown(pair.after) && !endsEarly(pair);
