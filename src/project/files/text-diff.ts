// Diffs of whole texts, where no list of edits is at hand.
import { unifiedDiff } from '../../engine/diff';
import type { Change } from '../../syntax/edit/edits';

/** Beyond so many changed lines the search takes too long, and the file is shown whole. */
const MOST_EDITS = 5000;

function changesBetween(before: string, after: string): Change[] {
  const { diffLines } = require('diff') as typeof import('diff');
  const parts = diffLines(before, after, { maxEditLength: MOST_EDITS });
  if (!parts) return [{ start: 0, end: before.length, text: after }];
  const changes: Change[] = [];
  let start = 0;
  for (const { added, removed, value } of parts) {
    const end = added ? start : start + value.length;
    if (added || removed) changes.push({ start, end, text: added ? value : '' });
    start = end;
  }
  return changes;
}

/** `before` is undefined for a new file, and `after` for a deleted one. */
export function diffOfTexts(path: string, before: string | undefined, after: string | undefined): string {
  const patch = unifiedDiff(path, before, changesBetween(before ?? '', after ?? ''));
  return after === undefined ? patch.replace(/^\+\+\+ .*$/m, '+++ /dev/null') : patch;
}
