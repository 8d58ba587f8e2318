// Reads and edits the comments that speak to a linter.
import type { Comment } from '@babel/types';
import type { Range } from '../../syntax/ast';
import type { Edits } from '../../syntax/edit/edits';
import type { SourceFile } from '../../syntax/source-file';

/** A comment such as `global a, b`. */
export interface LintComment {
  comment: Comment;
  keyword: string;
  /** As written, with their values, as in `a: true`. */
  items: string[];
  /** Where they stand. */
  list: Range;
}

const SHAPE = /^(\s*(eslint(?:-[a-z-]+)?|globals?|jshint|biome-ignore(?:-all)?)(?:\s+|$))(.*?)(?:\s+--\s.*)?\s*$/s;

export const MAY_HAVE_LINT_COMMENTS = /\/[/*]\s*(eslint|global|jshint|biome-)/;

export const nameOf = (item: string): string => item.replace(/^["']|["']?\s*:.*$/gs, '');

export function lintCommentsIn(file: SourceFile): LintComment[] {
  return file.comments.flatMap((comment) => {
    const [, head, keyword = '', list = ''] = SHAPE.exec(comment.value) ?? [];
    // Only a comment about single lines may itself be a line comment.
    if (!head || (comment.type === 'CommentLine' && !/-line$|^(jshint|biome)/.test(keyword))) return [];
    const start = comment.start! + 2 + head.length;
    const items = keyword.startsWith('global')
      ? list.match(/[\w$]+(\s*:\s*\w+)?/g)
      : list.split(/\s*,\s*/).filter(Boolean);
    return { comment, keyword, items: items ?? [], list: { start, end: start + list.length } };
  });
}

function removeComment({ start, end }: Range, { text, lines }: SourceFile, edits: Edits): void {
  if (!lines.startsLine(start) || !lines.endsLine(end)) {
    const spaces = lines.startsLine(start) ? 0 : /[ \t]*$/.exec(text.slice(lines.startOfLine(start), start))![0].length;
    return edits.remove({ start: start - spaces, end: spaces === 0 && text[end] === ' ' ? end + 1 : end });
  }
  const from = lines.startOfLine(start);
  // No blank line is left at the top, at the end or beside another.
  const isAfterBlank = /(^|\n[ \t]*\r?\n)$/.test(text.slice(Math.max(0, from - 80), from));
  const rest = (isAfterBlank ? /^[ \t]*(\r?\n)*/ : /^[ \t]*(\r?\n)?/).exec(text.slice(end, end + 80))![0];
  const isLast = end + rest.length === text.length && isAfterBlank && from > 0;
  edits.remove({ start: isLast ? lines.startOfLine(from - 1) : from, end: end + rest.length });
}

/** Gives a comment other items. With none it goes. */
export function setItems(lintComment: LintComment, items: readonly string[], file: SourceFile, edits: Edits): void {
  const { comment, list } = lintComment;
  if (items.length === 0) return removeComment(comment as Range, file, edits);
  if (items.join() === lintComment.items.join()) return;
  edits.replace(list, items.join(/\s*,\s*/.exec(file.textOf(list))?.[0] ?? ', '));
}
