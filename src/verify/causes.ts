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
}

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
  const sentence = (lead: string, message: string): string => {
    const why = exhausted.has(id)
      ? `It differs with all its sites on the old library too, so the cause is the runner or its set-up${lead}.`
      : 'Falling back at its sites did not restore it within the allowed number of runs.';
    if (error) return `${why} ${after === 'not run' ? 'Its file fails to load' : 'It fails with'}: ${message}`;
    return before === 'failed' && after === 'passed' ? why : `${why} Look at what skips it.`;
  };
  const withoutFile = gist.replace(/[^\s'"`]+/g, (word) => (file && word.includes(file) ? '<its file>' : word));
  return { own: sentence(keptRunnerUse(attempt, file), gist), shared: sentence('', withoutFile) };
}

export function changesOf(
  attempt: Attempt,
  fallbackLoop: FallbackLoop,
  target: Target,
): { changed: ChangedTest[]; causes: ChangeCause[] } {
  const byCause = new Map<string, number[]>();
  const changed = fallbackLoop.changedIn(attempt).map((pair, index): ChangedTest => {
    const { own, shared } = causeOf(pair, fallbackLoop, attempt, target);
    append(byCause, shared, index);
    const { title, file, before, after } = pair;
    return { test: title, ...(file && { file }), before: shown(before), after: shown(after), cause: own };
  });
  const causes = [...byCause].map(([cause, tests]) => ({ cause, tests }));
  return { changed, causes: causes.sort((a, b) => b.tests.length - a.tests.length) };
}
