// Lays out a subject that led its assertion and is itself a chain over several lines, now that `expect(…)` goes round it.
import { isCall, isMember, rangeOf, uncast, type Node, type Range } from '../../syntax/ast';
import type { Piece } from '../../syntax/edit/edits';
import { shiftLines } from '../../syntax/edit/shift-lines';
import type { SourceFile } from '../../syntax/source-file';
import type { PrinterHost } from './language-printer';
import { habitsOf } from './line-width';

/** The line breaks before the dots of a chain. */
function breaksIn(chain: Node, file: SourceFile): Range[] {
  const node = uncast(chain);
  if (isCall(node)) return breaksIn(node.callee, file);
  if (!isMember(node)) return [];
  const start = node.object.end!;
  const gap = /^\s*[\r\n]\s*(?=\??\.)/.exec(file.text.slice(start, node.property.start!))?.[0];
  return [...breaksIn(node.object, file), ...(gap ? [{ start, end: start + gap.length }] : [])];
}

/**
 * What stands in `expect(…)`: the chain on one line if that fits beside the first line of the `rest` of the
 * assertion, or else on lines of its own. Undefined if the subject is no such chain.
 */
export function printSubjectChain(subject: Node, rest: readonly Piece[], writer: PrinterHost): Piece[] | undefined {
  const { file, edits } = writer;
  const { lines } = file;
  const lineCount = lines.lineOf(subject.end!) - lines.lineOf(subject.start!);
  const breaks = lineCount > 0 ? breaksIn(subject, file) : [];
  if (breaks.length === 0) return undefined;
  const length = breaks.reduce((sum, { start, end }) => sum - (end - start), subject.end! - subject.start!);
  const column = subject.start! - lines.startOfLine(subject.start!);
  const restText = rest.map((piece) => (typeof piece === 'string' ? piece : file.textOf(piece))).join('');
  const otherLength = restText.search(/[\r\n]|$/);
  if (breaks.length === lineCount && column + length + otherLength <= habitsOf(file).width) {
    for (const gap of breaks) edits.remove(gap);
    return [rangeOf(subject)];
  }
  const indent = lines.indentAt(subject.start!);
  shiftLines(subject, indent, indent + lines.indentUnit, writer);
  return [lines.breakAt(subject.start!) + lines.indentUnit, rangeOf(subject), lines.breakAt(subject.start!)];
}
