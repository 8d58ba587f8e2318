// What the report tells a reviewer of a run under `--verify`.
import type { Verification } from '../engine/result';
import type { Target } from '../model/target';
import { changesOf } from './causes';
import { endsEarly, isComparable } from './compare';
import { compareExits } from './exit-codes';
import type { SiteIndex } from './probes/site-index';
import type { Attempt, FallbackLoop } from './fallback-loop';

const counted = (count: number, one: string, many: string): string[] =>
  count === 0 ? [] : [count === 1 ? `One ${one}` : `${count} ${many}`];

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
  const { changed, causes } = changesOf(final, fallbackLoop, target);
  const { exitCodes, note } = compareExits(final, fallbackLoop);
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
    causes,
    ...(exitCodes && { exitCodes }),
    flaky,
    notes: [
      ...notes,
      ...(note ? [note] : []),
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
