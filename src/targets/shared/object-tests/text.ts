// Small edits to lists, blocks and functions.
import type { Writer } from '../../../code/writer';
import { contains, parentOf, type FunctionNode, type Node } from '../../../syntax/ast';
import { removeStatements } from '../../../syntax/edit/prune';
import { addAtTop, endOfArgument } from '../statements';

/** Takes an argument or a parameter out of its list, with one comma. */
export function removeItem(items: readonly Node[], item: Node, owner: Node, { file, edits }: Writer): void {
  const index = items.indexOf(item);
  const after = file.nextToken(item.end!);
  if (index < items.length - 1) {
    const next = after + 1 + /^\s*/.exec(file.text.slice(after + 1, after + 200))![0].length;
    edits.remove({ start: item.start!, end: next });
  } else if (index > 0) edits.remove({ start: endOfArgument(items[index - 1]!, owner, file), end: item.end! });
  else if (file.text.startsWith('=>', after)) edits.replace(item, '()');
  else edits.remove({ start: item.start!, end: file.text[after] === ',' ? after + 1 : item.end! });
}

/** Puts braces around an arrow's expression. `lines` come first, and `keyword` stands before the expression. */
export function toBlock(fn: FunctionNode, lines: readonly string[], keyword: string, writer: Writer): void {
  const { file, edits, semicolon } = writer;
  const start = file.text.lastIndexOf('=>', fn.body.start!) + 2;
  const outside = file.lines.breakAt(fn.start!);
  const inside = outside + file.lines.indentUnit;
  const head = ` {${inside}${lines.map((line) => line + inside).join('')}${keyword}`;
  const expression = { start: file.nextToken(start), end: fn.end! };
  edits.replace({ start, end: fn.end! }, head, expression, `${semicolon}${outside}}`);
}

/** Makes a statement the first of a function. */
export function prepend(fn: FunctionNode, statement: string, writer: Writer): void {
  const { file, edits } = writer;
  const line = statement + writer.semicolon;
  if (fn.body.type !== 'BlockStatement') return toBlock(fn, [line], 'return ', writer);
  if (/\S/.test(file.textOf(fn.body).slice(1, -1))) return addAtTop(fn, [line], writer);
  const outside = file.lines.breakAt(fn.start!);
  edits.replace(fn.body, `{${outside}${file.lines.indentUnit}${line}${outside}}`);
}

/** Those that end their block take the space before them along, so that the block does not end in a blank line. */
export function removeAll(statements: ReadonlySet<Node>, { file, edits }: Writer): void {
  const others = new Set(statements);
  for (const statement of statements) {
    const block = parentOf(statement)!;
    if (block.type !== 'BlockStatement' || block.body.at(-1) !== statement) continue;
    const run = block.body.slice(block.body.findLastIndex((each) => !statements.has(each)) + 1);
    const range = { start: file.text.slice(0, run[0]!.start!).trimEnd().length, end: statement.end! };
    if (file.commentsIn({ start: range.start, end: block.end! }).length > 0) continue;
    const isEmptied = range.start === block.start! + 1;
    edits.remove(isEmptied ? { start: range.start, end: block.end! - 1 } : range);
    for (const each of run) others.delete(each);
  }
  removeStatements([...others], file, edits);
}

/** Adds a paragraph to the file, before the first of its statements that holds one of these nodes. */
export function addBefore(nodes: readonly Node[], lines: readonly string[], writer: Writer): void {
  const { program } = writer.file;
  const first = program.body.find((statement) => nodes.some((node) => contains(statement, node)));
  addAtTop(program, [...lines, ''], writer, first);
}

/** Linters take no other name for a promise's callback than its own, with or without an underscore. */
export const settlerName = (name: 'resolve' | 'reject', within: Node, names: Writer['names']): string =>
  names.isUsedIn(name, within) ? names.parameter(`_${name}`, within) : name;
