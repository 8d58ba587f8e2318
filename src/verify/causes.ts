// Says why each changed test changed, and groups the tests that changed for one reason.
import type { ChangeCause, ChangedTest } from '../engine/result';
import type { Target } from '../model/target';
import { RUNNERS } from '../registry';
import { append } from '../syntax/lists';
import { shown, type TestPair } from './compare';
import type { Attempt, FallbackLoop } from './fallback-loop';
import { gistOfError } from './gist';

/** The cause for one test, and the same without what only that test has: its file's name, or a line. */
interface Cause {
  own: string;
  shared: string;
  /** What it has in common with tests that fail with other errors. */
  general?: string;
}

/** More tests than this, each with an error of its own, make one group. */
const MOST_LONE_TESTS = 3;

const alike = (cause: string): Cause => ({ own: cause, shared: cause });

function keptRunnerUse({ plan }: Attempt, file: string): string {
  const sites = plan.reports.find(({ path }) => path === file)?.sites ?? [];
  const failing = sites.find(({ failsWhenReached }) => failsWhenReached);
  if (failing) return `, such as the site on line ${failing.line}, which fails when it is reached`;
  const left = sites.find(({ category, grade }) => category === 'runner' && grade === 'kept');
  const runner = RUNNERS.find(({ name }) => name === left?.dialect);
  return left && runner ? `, such as the use of ${runner.title}'s API that is kept on line ${left.line}` : '';
}

function causeOf(pair: TestPair, { exhausted }: FallbackLoop, attempt: Attempt, target: Target): Cause {
  const { id, file, before, after, error } = pair;
  const setting = target.runner?.watcher().selectionSetting;
  if (pair.isExcluded && setting)
    return alike(`Excluded by \`${setting}\`, or by whatever else picks ${target.title}'s test files.`);
  if (after === 'not run' && !error) return alike('The new runner does not find it, or stops before it.');
  const gist = gistOfError(error ?? '');
  if (pair.isUnhandledRejection) {
    const shared = `An unhandled rejection, which fails a test under ${target.title}. Await or catch the promise.`;
    return { own: `${shared} It rejects with: ${gist}`, shared };
  }
  const whyWith = (lead: string): string =>
    exhausted.has(id)
      ? `It differs with all its sites on the old library too, so the cause is the runner or its set-up${lead}.`
      : 'Falling back at its sites did not restore it within the allowed number of runs.';
  const sentence = (lead: string, message: string): string => {
    const why = whyWith(lead);
    if (error) return `${why} ${after === 'not run' ? 'Its file fails to load' : 'It fails with'}: ${message}`;
    return before === 'failed' && after === 'passed' ? why : `${why} Look at what skips it.`;
  };
  const withoutFile = gist.replace(/[^\s'"`]+/g, (word) => (file && word.includes(file) ? '<its file>' : word));
  return {
    own: sentence(keptRunnerUse(attempt, file), gist),
    shared: sentence('', withoutFile),
    general: error && `${whyWith('')} Their errors differ.`,
  };
}

function indexesBy(keys: readonly string[]): Map<string, number[]> {
  const groups = new Map<string, number[]>();
  for (const [index, key] of keys.entries()) append(groups, key, index);
  return groups;
}

/** Tests that fail with one error are a group. Many that each have their own are one too. */
export function grouped(causes: readonly Cause[]): ChangeCause[] {
  const byShared = indexesBy(causes.map(({ shared }) => shared));
  const wider = causes.map(({ shared, general }) => (general && byShared.get(shared)!.length === 1 ? general : shared));
  const byWider = indexesBy(wider);
  const keys = wider.map((key, index) => (byWider.get(key)!.length > MOST_LONE_TESTS ? key : causes[index]!.shared));
  const groups = [...indexesBy(keys)].map(([cause, tests]) => ({ cause, tests }));
  return groups.sort((a, b) => b.tests.length - a.tests.length);
}

export function changesOf(
  attempt: Attempt,
  fallbackLoop: FallbackLoop,
  target: Target,
): { changed: ChangedTest[]; causes: ChangeCause[] } {
  const pairs = fallbackLoop.changedIn(attempt);
  const causes = pairs.map((pair) => causeOf(pair, fallbackLoop, attempt, target));
  const changed = pairs.map(({ title, file, before, after }, index): ChangedTest => {
    return {
      test: title,
      ...(file && { file }),
      before: shown(before),
      after: shown(after),
      cause: causes[index]!.own,
    };
  });
  return { changed, causes: grouped(causes) };
}
