// The sentences on what `--verify` found.
import type { ChangedTest, Verification } from '../engine/result';
import { oneLine } from './escape';
import { number, plural } from './wording';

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
  return `${clauses.join(', ')}, and ${kept === 0 ? 'none was kept' : `${number(kept)} ${was(kept)} kept, ${why}`}.`;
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

/** The title is cut short, so that a long one cannot crowd out the cause. */
export function changeSentence({ test, before, after, cause }: ChangedTest): string {
  return `"${oneLine(test, MAX_TITLE)}": ${before} before, ${after} now. ${cause}`;
}

/** What else there is to know of the run, a sentence each. */
export function remarksOf({ notes, flaky }: Verification): string[] {
  return [...notes, ...flaky.map((test) => `"${oneLine(test, MAX_TITLE)}" is flaky: it varies on the old code too.`)];
}
