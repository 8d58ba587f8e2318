// Parses standard JavaScript with Meriyah, for speed.
import type * as t from '@babel/types';
import { parse } from 'meriyah';
import { inBabelShape } from './estree';
import type { Parsed } from './parsed';

/** Undefined unless the text is a module of standard JavaScript and JSX. */
export function parseWithMeriyah(text: string): Parsed | undefined {
  const comments: t.Comment[] = [];
  try {
    const tree = parse(text, {
      sourceType: 'module',
      jsx: true,
      ranges: { start: true, end: true },
      preserveParens: true,
      // As Babel, it is to refuse a name that is declared twice, and to accept a pattern that this Node does not know.
      lexical: true,
      validateRegex: false,
      onComment(kind, value, start, end) {
        const type = kind === 'MultiLine' ? 'CommentBlock' : 'CommentLine';
        if (kind !== 'HashbangComment') comments.push({ type, value, start, end });
      },
    });
    return { program: inBabelShape(tree), comments };
  } catch {
    return undefined;
  }
}
