import { isOneOf, type Node } from '../ast';
import { someBelow } from '../analysis/walk';
import type { SourceFile } from '../source-file';
import type { Edits } from './edits';

/** Moves the later lines of a node right or left. It does nothing where that could change a string. */
export function shiftLines(
  node: Node,
  from: string,
  to: string,
  { file, edits }: { file: SourceFile; edits: Edits },
): void {
  const { lines } = file;
  const isLongText = (part: Node): boolean =>
    isOneOf(part, 'TemplateLiteral', 'StringLiteral') && /[\r\n]/.test(file.textOf(part));
  if (from === to || lines.endOfLine(node.start!) >= node.end! || someBelow(node, isLongText)) return;
  for (let start = lines.endOfLine(node.start!); start < node.end!; start = lines.endOfLine(start)) {
    const indent = lines.indentAt(start);
    if (lines.endsLine(start) || !indent.startsWith(from)) continue;
    if (to.startsWith(from)) edits.insert(start + indent.length, to.slice(from.length));
    else if (from.startsWith(to)) edits.remove({ start: start + to.length, end: start + from.length });
  }
}
