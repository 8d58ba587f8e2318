// Keeps failure messages and old comments as comments.
import { closest, isCall, isLiteral, parentOf, rangeOf, stringValue, type Node, type Range } from '../../syntax/ast';
import { onlyFormats } from '../../syntax/analysis/effects';
import type { Piece } from '../../syntax/edit/edits';
import type { SourceFile } from '../../syntax/source-file';
import type { PrinterHost } from './language-printer';

export const oneLine = (text: string): string => text.replace(/\s*[\r\n\u2028\u2029]\s*/g, ' ').trim();

const inline = (text: string): string => `/* ${oneLine(text).replaceAll('*/', '* /')} */`;

/** `<user>` for `user`, and for `JSON.stringify(user)`. */
function placeholderFor(value: Node, file: SourceFile): string {
  const [first] = isCall(value) ? value.arguments : [];
  if (first && !isLiteral(first) && onlyFormats(value)) return placeholderFor(first, file);
  const text = file.textOf(value);
  return `<${/^[\w$.@[\]]{1,30}$/.test(text) ? text : 'value'}>`;
}

/** Its text as it was written, so that no escape turns into a character that the file cannot hold, and its values. */
function partsOf(message: Node, file: SourceFile): (string | Node)[] {
  if (stringValue(message) !== undefined) return [file.textOf(message).replace(/^('''|"""|[^])([^]*)\1$/, '$2')];
  if (message.type === 'TemplateLiteral')
    return message.quasis.flatMap(({ value }, i) => [value.raw, ...message.expressions.slice(i, i + 1)]);
  const isJoined = message.type === 'BinaryExpression' && message.operator === '+';
  return isJoined ? [...partsOf(message.left, file), ...partsOf(message.right, file)] : [message];
}

/** Empty for a message that is only values, as those say nothing in a comment. */
function wordsOf(message: Node, file: SourceFile): string {
  const parts = partsOf(message, file);
  if (parts.length > 1 || typeof parts[0] !== 'string') {
    if (!parts.some((part) => typeof part === 'string' && /\p{L}/u.test(part))) return '';
  }
  const words = parts.map((part) =>
    typeof part === 'string' ? part.replace(/\\(['"`])/g, '$1') : placeholderFor(part, file),
  );
  return oneLine(words.join(''));
}

// A comment that starts like this would steer a tool.
const DIRECTIVE = /^([@#/]|eslint|global|istanbul|coffeelint|c8|prettier|migrate-expect)/;

/** Custom failure messages as the text of a comment. It may be empty. */
export function noteFor(messages: readonly Node[], file: SourceFile): string {
  const words = [...new Set(messages.map((message) => wordsOf(message, file)))].filter(Boolean).join('; ');
  return DIRECTIVE.test(words) ? `Message: ${words}` : words;
}

/** Keeps custom failure messages as a comment beside the code that replaces `range`. */
export function noteMessages(messages: readonly Node[], range: Range, { file, edits }: PrinterHost): Piece[] {
  const text = noteFor(messages, file);
  if (!text) return [];
  const end = range.end + (file.text[range.end] === ';' ? 1 : 0);
  const isInTemplate = closest(messages[0]!, (node) => node.type === 'TemplateLiteral');
  if (!file.lines.endsLine(end) || isInTemplate) return [` ${inline(text)}`];
  if (end === range.end) return [` // ${text}`];
  edits.replace({ start: range.end, end }, `; // ${text}`);
  return [];
}

/** The comments in `range` that the new pieces leave out. */
export function commentsLeftOut(range: Range, pieces: readonly Piece[], file: SourceFile): SourceFile['comments'] {
  const comments = file.commentsIn(range);
  if (comments.length === 0) return comments;
  const isCarried = ({ start, end }: Range): boolean =>
    pieces.some((piece) => typeof piece !== 'string' && piece.start! <= start && end <= piece.end!);
  return comments.filter((comment) => !isCarried(rangeOf(comment)));
}

/** Those comments, to stand before the pieces. */
export function strandedComments(range: Range, pieces: readonly Piece[], site: Node, { file }: PrinterHost): Piece[] {
  const comments = commentsLeftOut(range, pieces, file);
  if (comments.length === 0) return [];
  const opensStatement = range.start !== site.start || parentOf(site)!.type === 'ExpressionStatement';
  const hasOwnLine = opensStatement && file.lines.startsLine(range.start);
  return comments.flatMap((comment) =>
    hasOwnLine ? [rangeOf(comment), file.lines.breakAt(range.start)] : [`${inline(comment.value)} `],
  );
}
