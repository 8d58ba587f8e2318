// The sentences on what `--verify` found.
import { number, plural } from '../model/counts';
import type { ChangedTest, Verification } from '../engine/result';
import { append } from '../syntax/lists';
import { oneLine } from './escape';

const MAX_TITLE = 150;

/** What `--verify` showed, in one sentence. `reasons` says where the report lists the kept sites. */
export function verdictSentence(verification: Verification, kept: number, reasons: 'above' | 'below'): string {
  const { checkedSites: checked, uncheckedSites: unchecked } = verification;
  const reach = checked === 1 ? 'it' : 'them';
  const clauses = [
    outcomesClause(verification),
    `${plural(checked, 'site')} ${was(checked)} checked on the values that really reach ${reach}`,
    ...(unchecked > 0 ? [`${number(unchecked)} never ran and went unchecked`] : []),
  ];
  const why = `for the ${kept === 1 ? 'reason' : 'reasons'} ${reasons}`;
  const rest = kept === 0 ? 'none was kept' : `${number(kept)} ${was(kept)} kept, ${why}`;
  const exit = changesExitCode(verification) ? "The test command's exit code changed. " : '';
  return `${exit}${clauses.join(', ')}, and ${rest}.`;
}

function outcomesClause({ tests, same, changed, flaky }: Verification): string {
  const have = same === 1 ? 'has the outcome it had' : 'have the outcome they had';
  const others = [
    ...(changed.length > 0 ? [`${number(changed.length)} changed`] : []),
    ...(flaky.length > 0 ? [`${number(flaky.length)} flaky`] : []),
  ];
  if (others.length > 0) return `${number(same)} of ${plural(tests, 'test')} ${have} (${others.join(', ')})`;
  if (tests === 0) return 'No test was compared';
  if (same < tests) return `${number(same)} of ${plural(tests, 'test')} ${have}`;
  return tests === 1 ? `The one test ${have}` : `All ${number(tests)} tests ${have}`;
}

function was(count: number): string {
  return count === 1 ? 'was' : 'were';
}

/** Runners count failures in different ways, so only success against failure is a change. */
export function changesExitCode({ exitCodes }: Verification): boolean {
  return !!exitCodes && (exitCodes.before === 0) !== (exitCodes.after === 0);
}

export const foundChange = (verification: Verification): boolean =>
  verification.changed.length > 0 || changesExitCode(verification);

/** Empty if the test command ends as it did. */
export function exitSentence(verification: Verification): string {
  if (!changesExitCode(verification)) return '';
  const { before, after, cause = '' } = verification.exitCodes!;
  return `The test command ended with exit code ${before} before, and ends with exit code ${after} now. ${cause}`.trim();
}

/** Changed tests that have one cause, ready to print. */
export interface ChangeGroup {
  /** The file of the first of them. */
  file: string | undefined;
  sentence: string;
  /** The same for that group in a later run. */
  identity: string;
  count: number;
}

export function changeGroups({ changed, causes }: Verification): ChangeGroup[] {
  const byCause = new Map<string, ChangedTest[]>();
  // A stored report may have no groups.
  if (!causes) for (const test of changed) append(byCause, test.cause, test);
  for (const { cause, tests } of causes ?? []) for (const index of tests) append(byCause, cause, changed[index]!);
  return [...byCause].map(([cause, tests]) => {
    const first = tests[0]!;
    const { file } = first;
    // The title is cut short, so that a long one cannot crowd out the cause.
    const change = `"${oneLine(first.test, MAX_TITLE)}": ${first.before} before, ${first.after} now.`;
    if (tests.length === 1) return { file, sentence: `${change} ${first.cause}`, identity: first.test, count: 1 };
    const files = new Set(tests.flatMap((test) => test.file ?? [])).size;
    const where = files > 1 ? ` in ${plural(files, 'file')}` : '';
    const sentence = `${plural(tests.length, 'test')}${where}: ${cause} The first is ${change}`;
    return { file, sentence, identity: cause, count: tests.length };
  });
}

/** What else there is to know of the run, a sentence each. */
export function remarksOf({ notes, flaky }: Verification): string[] {
  return [...notes, ...flaky.map((test) => `"${oneLine(test, MAX_TITLE)}" is flaky: it varies on the old code too.`)];
}
