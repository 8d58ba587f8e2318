// The sentences on how far the migration got, and on what it costs.
import { number, plural } from '../model/counts';
import type { Grade, Report } from '../engine/result';
import type { Overview } from './overview';
import { changesExitCode } from './verification';
import { GRADE_NAMES, GRADES, inSentence, total } from './wording';

export interface CountRow {
  name: Grade | 'fails';
  count: number;
  brief: string;
}

/** A row for each grade. Kept sites that cannot run are not "left working", so they get a row of their own. */
export function countRows({ assertions, failingAssertions }: Overview): CountRow[] {
  const counts = { ...assertions, kept: assertions.kept - failingAssertions };
  const rows = GRADE_NAMES.map((name): CountRow => ({ name, count: counts[name], brief: GRADES[name].brief }));
  if (failingAssertions === 0) return rows;
  return [...rows, { name: 'fails', count: failingAssertions, brief: 'kept, and fails until someone edits it' }];
}

/** As in `12 sites (9 assertions, 3 uses of mocks)`. */
export function sitesPhrase({ assertions, mocks }: Overview): string {
  const all = total(assertions);
  if (mocks === 0) return plural(all, 'site');
  const uses = `${plural(mocks, 'use')} of ${mocks === 1 ? 'a mock' : 'mocks'}`;
  return mocks === all ? uses : `${plural(all, 'site')} (${plural(all - mocks, 'assertion')}, ${uses})`;
}

function failingClause({ files }: Report): string | undefined {
  const failing = files.flatMap(({ sites }) => sites.filter(({ failsWhenReached }) => failsWhenReached));
  if (failing.length === 0) return undefined;
  const tests = failing.reduce((sum, { failingTests = 0 }) => sum + failingTests, 0);
  if (tests === 0) return `the tests that reach ${plural(failing.length, 'site')} will fail until someone edits them`;
  // Tests that a loop makes, or that reach a site in a helper, cannot be counted without a run.
  return `at least ${plural(tests, 'test')} will fail until someone edits ${tests === 1 ? 'it' : 'them'}`;
}

/** What the share of rewritten sites does not show, as `but …`. Empty if nothing is lost. */
export function lossClause(report: Report): string {
  const { files, testFiles = [], verification } = report;
  // To exclude a file that may hold tests brings a finding. To exclude a helper does not.
  const withFindings = new Set(files.filter(({ findings }) => findings.length > 0).map(({ path }) => path));
  const excluded = new Set(testFiles.flatMap((each) => each.excluded.map(({ path }) => path)));
  const lost = [...excluded].filter((path) => withFindings.has(path)).length;
  const changed = verification?.changed.length ?? 0;
  const losses = [
    failingClause(report),
    lost > 0 && `${plural(lost, 'file')} of the old run ${lost === 1 ? 'is' : 'are'} excluded`,
    changed > 0 && `${plural(changed, 'test')} changed ${changed === 1 ? 'its' : 'their'} outcome`,
    changed === 0 && verification && changesExitCode(verification) && "the test command's exit code changed",
  ].filter((loss) => typeof loss === 'string');
  return losses.length === 0 ? '' : `but ${inSentence(losses)}`;
}

/** The near sites that need no review, in one sentence. Empty if there are none. */
export function stricterSentence(stricter: number, weaker: number): string {
  if (stricter === 0) return '';
  const sites = `${number(stricter)} ${weaker > 0 ? 'other ' : ''}near ${stricter === 1 ? 'site' : 'sites'}`;
  return `${sites} can only start to fail, which the next test run shows.`;
}

export const weakerTitle = (weaker: number): string =>
  `May weaken: ${plural(weaker, 'near site')} could pass on a value that failed before`;
