// Keeps failure messages and old comments as CoffeeScript comments.
import { closest, isFunction, isOneOf, isStatement, parentOf, rangeOf, type Node, type Range } from '../../syntax/ast';
import { endsFreely } from '../../syntax/coffee/shapes';
import type { Piece } from '../../syntax/edit/edits';
import { runnerRoleOf } from '../../syntax/analysis/value-use';
import { commentsLeftOut, noteFor } from '../print/notes';
import type { PrinterHost } from '../print/language-printer';

const isSingleStatement = (node: Node): boolean => isStatement(node) && node.type !== 'BlockStatement';

function isTestBody(statement: Node): boolean {
  const owner = parentOf(parentOf(statement)!);
  return isFunction(owner) && !!runnerRoleOf(owner);
}

const isInText = (node: Node): boolean => !!closest(node, (each) => isOneOf(each, 'TemplateLiteral', 'JSXElement'));

/** A comment ends its line, so one that cannot stand in place goes above the nearest statement that starts a line. */
function putAbove(comment: string, node: Node, { file, edits }: PrinterHost): void {
  const startsLine = (each: Node): boolean =>
    isSingleStatement(each) && file.lines.startsLine(each.start!) && !isInText(each);
  const start = closest(node, startsLine)?.start ?? 0;
  edits.insert(start, comment + file.lines.breakAt(start));
}

export function noteMessages(messages: readonly Node[], range: Range, writer: PrinterHost): Piece[] {
  const { file } = writer;
  const text = noteFor(messages, file);
  if (!text) return [];
  const statement = closest(messages[0]!, isSingleStatement)!;
  // Elsewhere, the rewrite of an assertion around this one may put a bracket on the same line.
  const ownsLine = file.lines.startsLine(statement.start!) || isTestBody(statement);
  if (ownsLine && statement.end === range.end && endsFreely(range, file) && !isInText(statement)) return [` # ${text}`];
  putAbove(`# ${text}`, messages[0]!, writer);
  return [];
}

export function strandedComments(range: Range, pieces: readonly Piece[], site: Node, writer: PrinterHost): Piece[] {
  for (const comment of commentsLeftOut(range, pieces, writer.file))
    putAbove(writer.file.textOf(rangeOf(comment)).trimEnd(), site, writer);
  return [];
}
