// What the report tells a reviewer of a run under `--verify`.
import { stripVTControlCharacters } from 'node:util';
import type { ChangedTest, Verification } from '../engine/result';
import type { Target } from '../model/target';
import { RUNNERS } from '../registry';
import { endsEarly, isComparable, shown, type TestPair } from './compare';
import type { SiteIndex } from './probes/site-index';
import type { Attempt, FallbackLoop } from './fallback-loop';

const LONGEST_ERROR = 240;

const counted = (count: number, one: string, many: string): string[] =>
  count === 0 ? [] : [count === 1 ? `One ${one}` : `${count} ${many}`];

/** The message of an error, on one line and without its stack or a quoted source. */
function gistOf(error: string): string {
  const [message = ''] = stripVTControlCharacters(error).split(/\n\s+at |\n\s*>? *\d+ \|/);
  const line = message.replace(/\s+/g, ' ').trim();
  return line.length > LONGEST_ERROR ? `${line.slice(0, LONGEST_ERROR)}…` : line;
}

function causeOf({ id, file, before, after, error }: TestPair, { exhausted }: FallbackLoop, { plan }: Attempt): string {
  const sites = plan.reports.find(({ path }) => path === file)?.sites ?? [];
  const left = sites.find(({ category, grade }) => category === 'runner' && grade === 'kept');
  const runner = RUNNERS.find(({ name }) => name === left?.dialect);
  const lead = left && runner ? `, such as the use of ${runner.title}'s API that is kept on line ${left.line}` : '';
  const why = exhausted.has(id)
    ? `It differs with all its sites on the old library too, so the cause is the runner or its set-up${lead}.`
    : 'Falling back at its sites did not restore it within the allowed number of runs.';
  if (error) return `${why} ${after === 'not run' ? 'Its file fails to load' : 'It fails with'}: ${gistOf(error)}`;
  if (after === 'not run') return 'The new runner does not find it, or stops before it.';
  return before === 'failed' && after === 'passed' ? why : `${why} Look at what skips it.`;
}

/** `tried` has the ids of the sites whose candidates ran on real values. */
export function verificationOf(
  final: Attempt,
  fallbackLoop: FallbackLoop,
  siteIndex: SiteIndex,
  tried: ReadonlySet<number>,
  notes: readonly string[],
  target: Target,
): Verification {
  const compared = final.pairs.filter(isComparable);
  const flaky = compared.filter(({ id }) => fallbackLoop.flaky.has(id)).map(({ title }) => title);
  const changed = fallbackLoop.changedIn(final).map((pair): ChangedTest => ({
    test: pair.title,
    ...(pair.file && { file: pair.file }),
    before: shown(pair.before),
    after: shown(pair.after),
    cause: causeOf(pair, fallbackLoop, final),
  }));
  const sites = final.plan.reports.flatMap((report) => siteIndex.reported(report.path, report.sites));
  const unprobed = sites.filter(
    ([{ id, isAssertion }, { grade, unchecked }]) => isAssertion && grade !== 'kept' && !unchecked && !tried.has(id),
  );
  const extra = final.pairs.filter((pair) => !isComparable(pair) && ['passed', 'failed'].includes(pair.after));
  const failing = extra.filter(({ after }) => after === 'failed').length;
  return {
    tests: compared.length,
    same: compared.length - changed.length - flaky.length,
    checkedSites: sites.filter(([{ id }]) => tried.has(id)).length,
    uncheckedSites: sites.filter(([, { unchecked }]) => unchecked).length,
    changed,
    flaky,
    notes: [
      ...notes,
      ...counted(unprobed.length, 'assertion has', 'assertions have').map(
        (head) => `${head} a rewrite that no probe can try, which only the comparison of outcomes covers.`,
      ),
      ...counted(compared.filter(endsEarly).length, 'test skipped itself', 'tests skipped themselves').map(
        (head) =>
          `${head} while running, which ${target.title} cannot do. Ending early as a pass counts as the same outcome.`,
      ),
      ...counted(extra.length, 'test runs now that', 'tests run now that').map(
        (head) =>
          `${head} did not run before, as after a failed hook or beside an \`only\`; not compared, and ${failing} failing.`,
      ),
    ],
  };
}
