// The words and figures that the formats share.
import { number, plural } from '../model/counts';
import type { FindingDoc } from '../model/docs';
import type { Target } from '../model/target';
import { TARGET } from '../code/target-api';
import type { Grade, GradeCounts, Report } from '../engine/result';
import { RUNNERS, targetNamed } from '../registry';
import type { RenderOptions } from './options';

interface GradeDoc {
  brief: string;
  meaning: string;
  example: string;
}

export const GRADES: Record<Grade, GradeDoc> = {
  exact: {
    brief: 'same verdict on every value',
    meaning: 'The site is rewritten, and gives the same verdict for every value that can reach it.',
    example: 'expect(user).to.be.null becomes expect(user).toBeNull().',
  },
  near: {
    brief: 'same verdict, except on named edges',
    meaning:
      'The site is rewritten, and gives the same verdict on ordinary values. It can differ only on the edges that the report names, and mayWeaken says which way. --verify checks it on the values that your tests use, and --exact keeps it instead.',
    example: 'expect(a).to.equal(b) becomes expect(a).toBe(b), which differs on NaN and -0: the edge nan-zero.',
  },
  kept: {
    brief: 'left working on the old library',
    meaning:
      'No faithful rewrite is known from the evidence at hand, so the site is left working on the old library. The report gives the reason, and what would resolve it. One that cannot work there has failsWhenReached.',
    example: 'expect(result).to.be.empty is kept until the type of result is known.',
  },
};

export const GRADE_NAMES = Object.keys(GRADES) as Grade[];

/** The fields of a site that `explain` knows. */
export const SITE_FIELDS = {
  mayWeaken: {
    meaning:
      'On a near site: some value failed the old assertion and passes the new one. No test run shows that, so these are the sites to review. A near site without it can only start to fail. --verify rules out an edge where the values do, and --exact keeps every near site.',
    example: 'expect({ a: undefined }).to.deep.equal({}) failed, and expect({ a: undefined }).toEqual({}) passes.',
  },
  failsWhenReached: {
    meaning:
      'On a kept site: the new runner cannot run it, so each test that reaches it fails until someone edits it. Its reason says what to write.',
    example: "A use of the old runner's API for which the new one has nothing.",
  },
};

/** What the CI formats say about a whole file or a whole run, under these codes. */
export const FILE_DOCS = {
  failed: {
    code: 'failed-file',
    meaning: 'The file could not be migrated, and is left as it was.',
    example: 'A file with a syntax error, or one that cannot be written.',
  },
  outcome: {
    code: 'changed-outcome',
    meaning: 'Under --verify, a test of the file has another outcome after the migration than it had before.',
    example: `A test that passed under ${RUNNERS[0].title}, and fails under ${TARGET} as it leaves a rejection unhandled.`,
  },
  exit: {
    code: 'changed-exit-code',
    meaning: 'Under --verify, the test command succeeded before the migration and fails after it, or the reverse.',
    example: 'Every test passes, and the coverage is now below its threshold.',
  },
  stricter: {
    code: 'stricter-sites',
    meaning: 'The near sites that can only start to fail. The next test run shows that, so they need no review.',
    example: "expect('1').toEqual(1) passed, and now fails.",
  },
  pending: {
    code: 'pending-file',
    meaning: 'A run of migrate-expect would change the file.',
    example: 'A file that still holds expect(user).to.be.null.',
  },
  skipped: {
    code: 'skipped-file',
    meaning: 'The file was not examined, and is left as it was.',
    example: 'A file with the comment // migrate-expect-ignore-file.',
  },
} as const satisfies Record<string, FindingDoc>;

/** `a, b and c`. */
export function inSentence(items: readonly string[]): string {
  return [items.slice(0, -1).join(', '), items.at(-1)].filter(Boolean).join(' and ');
}

export function titlesOf(dialects: readonly { title: string }[]): string {
  return inSentence(dialects.map(({ title }) => title));
}

export function total(counts: GradeCounts): number {
  return counts.exact + counts.near + counts.kept;
}

/** Rounds down, so that 100% means that nothing is kept. */
export function percentRewritten(counts: GradeCounts): string {
  return `${Math.floor((100 * (counts.exact + counts.near)) / Math.max(total(counts), 1))}%`;
}

export function headline({ summary, written }: Report): string {
  if (summary.files === 0) return 'Nothing to migrate.';
  const failures = summary.failed > 0 ? ` ${plural(summary.failed, 'file')} could not be migrated.` : '';
  if (summary.changed === 0) return `No file ${written ? 'changed' : 'would change'}.${failures}`;
  const files = plural(summary.changed, 'file');
  return written ? `Changed ${files}.${failures}` : `Would change ${files}; nothing was written.${failures}`;
}

export function runnerSentence(title: string, counts: GradeCounts): string {
  const kept = counts.kept > 0 ? `, ${number(counts.kept)} kept` : '';
  return `${title}'s API: ${plural(counts.exact + counts.near, 'use')} rewritten${kept}.`;
}

export function applySentence(command: RenderOptions['command']): string {
  return `Run again without \`--${command === 'check' ? 'check' : 'dry-run'}\` to write the changes.`;
}

/** The command that explains a topic as it holds for this target. */
export function explainCommand(topic: string, target: Target = targetNamed()): string {
  const flag = target === targetNamed() ? '' : `--runner ${target.name}`;
  return ['migrate-expect explain', topic, flag].filter(Boolean).join(' ');
}
