// Helps to add, move and comment out statements in the style of the code around them.
import type { Writer } from '../../code/writer';
import { hasBlock, statementsOf } from '../../model/suites/functions';
import { isFunction, isOneOf, nodeTest, parentOf, type Node, type Range } from '../../syntax/ast';
import type { Piece } from '../../syntax/edit/edits';
import { firstIndex } from '../../syntax/lines';
import { perObject } from '../../syntax/per-object';
import type { SourceFile } from '../../syntax/source-file';

export const isJavaScript = (file: SourceFile): boolean => file.language.name === 'javascript';

const NEWER_SYNTAX = /(^|[({;])\s*(let|const|class|import|export)\s|=>|\basync\s+function\b/m;

/** It is written with `var` and nothing newer, which may be all that its linter can parse. */
export const isEs5 = perObject(
  (file: SourceFile): boolean =>
    isJavaScript(file) &&
    !file.isTypeScript &&
    !file.path.endsWith('.mjs') &&
    /\bvar\s/.test(file.text) &&
    !NEWER_SYNTAX.test(file.text),
);

export const comment = (text: string, file: SourceFile): string =>
  `${isJavaScript(file) ? '//' : '#'} ${text.replace(/\s+/g, ' ').trim()}`;

export const standsInList = (statement: Node): boolean =>
  isOneOf(parentOf(statement), 'Program', 'BlockStatement', 'SwitchCase');

/** A semicolon, if a statement that came to start with a bracket would otherwise continue the one before. */
export function semicolonBefore(statement: Node, file: SourceFile): string {
  const { body, consequent } = parentOf(statement) as { body?: unknown; consequent?: unknown };
  const siblings = [body, consequent].find(Array.isArray) as Node[] | undefined;
  const previous = siblings?.[firstIndex(siblings, (node) => node.start! >= statement.start!) - 1];
  const last = previous ? file.text[previous.end! - 1] : ';';
  return last === ';' || (last === '}' && !isOneOf(previous, 'ExpressionStatement', 'VariableDeclaration')) ? '' : ';';
}

/** Whether `addAtTop` can add to it. CoffeeScript has no braces, so a function's code must be on lines of its own. */
export function hasRoomAtTop(scope: Node, file: SourceFile): boolean {
  const [first] = statementsOf(scope);
  return isJavaScript(file) ? hasBlock(scope) : !!first && file.lines.startsLine(first.start!);
}

/** Puts a name in the place of `this`. CoffeeScript's `@key` has no dot. */
export function replaceThis(node: Node, name: string, { file, edits }: Writer): void {
  edits.replace(node, file.textOf(node) === '@' && /[\w$]/.test(file.text[node.end!] ?? '') ? `${name}.` : name);
}

/** Adds lines at the start of a function's block, or of the code at `before` in a file. */
export function addAtTop(scope: Node, lines: readonly string[], { file, edits }: Writer, before?: Node): void {
  if (!isFunction(scope) || scope.body.type !== 'BlockStatement') {
    const start = startWithComments(before!, file);
    const newline = file.lines.newlineAt(start);
    return edits.insert(start, lines.join(newline) + newline);
  }
  const { directives, body } = scope.body;
  if (!isJavaScript(file)) {
    const start = startWithComments(body[0]!, file);
    const indent = file.lines.indentAt(start);
    const text = lines.map((line) => (line && indent + line) + file.lines.newlineAt(start)).join('');
    return edits.insert(file.lines.startOfLine(start), text);
  }
  const opening = directives?.at(-1)?.end ?? scope.body.start! + 1;
  const first = body[0];
  if (!first || !file.lines.startsLine(first.start!)) {
    const statements = lines.map((line) => line.trim()).filter(Boolean);
    return edits.insert(opening, ` ${statements.map((line) => line.replace(/[^;{]$/, '$&;')).join(' ')}`);
  }
  const [indent, newline] = [file.lines.indentAt(first.start!), file.lines.newlineAt(opening)];
  const guard = /[([`]/.test(file.text[first.start!]!) && !lines.findLast(Boolean)!.endsWith(';') ? ';' : '';
  const nextLine = file.lines.endOfLine(opening);
  const comment = file.commentsIn({ start: opening, end: first.start! }).find(({ end }) => end! >= nextLine);
  const at = comment && comment.start! < nextLine ? file.lines.startOfLine(first.start!) : nextLine;
  const text = lines.map((line) => line && indent + line).join(newline);
  edits.insert(at, text.replace(/(?=\s*$)/, guard) + newline);
}

/** Where a statement starts, with the comment lines that stand right above it and do not open the file. */
function startWithComments(statement: Node, { comments, lines }: SourceFile): number {
  let start = statement.start!;
  for (let i = firstIndex(comments, (each) => each.start! >= start) - 1; i >= 0; i -= 1) {
    const above = comments[i]!;
    const isAdjacent = lines.lineOf(above.end!) + 1 === lines.lineOf(start) && lines.startsLine(above.start!);
    if (!isAdjacent || lines.lineOf(above.start!) === 1) break;
    start = above.start!;
  }
  return start;
}

/** A statement with the comment lines right above it, and the comment that ends its last line. */
export function withComments(statement: Node, file: SourceFile): Range {
  const { comments, lines } = file;
  const next = comments[firstIndex(comments, ({ start }) => start! >= statement.end!)];
  const isTrailing =
    next && next.start! < lines.endOfLine(statement.end!) && next.end! <= file.nextToken(statement.end!);
  return { start: startWithComments(statement, file), end: isTrailing ? next.end! : statement.end! };
}

/** Where an argument ends, with any parentheses around it. */
export function endOfArgument(argument: Node, call: Node, file: SourceFile): number {
  let end = argument.end!;
  for (let next = file.nextToken(end); file.text[next] === ')' && next < call.end! - 1; next = file.nextToken(end))
    end = next + 1;
  return end;
}

const bindsLoosely = nodeTest(
  'ConditionalExpression',
  'LogicalExpression',
  'BinaryExpression',
  'AssignmentExpression',
  'SequenceExpression',
  'ArrowFunctionExpression',
  'YieldExpression',
  'TSAsExpression',
  'TSSatisfiesExpression',
);

/** A node as the operand of an operator. */
export const asOperand = (node: Node): Piece[] => (bindsLoosely(node) ? ['(', node, ')'] : [node]);
