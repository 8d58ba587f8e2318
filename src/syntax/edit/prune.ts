// Removes statements, declarators and specifiers, with their punctuation and lines.
import { posix } from 'node:path';
import type * as t from '@babel/types';
import { isFunction, isStatementList, parentOf, rangeOf, type Node, type Range } from '../ast';
import { isCoffee, marksOf } from '../coffee/shapes';
import type { Edits } from './edits';
import type { SourceFile } from '../source-file';

/** The list that a declarator, specifier or property stands in. */
function siblingsOf(owner: Node): readonly Node[] | undefined {
  if (owner.type === 'VariableDeclaration') return owner.declarations;
  if (owner.type === 'ImportDeclaration') return owner.specifiers;
  if (owner.type === 'ExportNamedDeclaration') return owner.declaration ? undefined : owner.specifiers;
  return owner.type === 'ObjectPattern' || owner.type === 'ObjectExpression' ? owner.properties : undefined;
}

/** What goes when a whole list is gone: `{ a } = b` takes its declarator or assignment along. */
function holderOf(owner: Node): Node {
  if (owner.type !== 'ObjectPattern') return owner;
  const holder = parentOf(owner)!;
  return holder.type === 'AssignmentExpression' ? parentOf(holder)! : holder;
}

/** The dead nodes, with each list that has lost all its items replaced by what holds it. */
export function widen(dead: Iterable<Node>): Set<Node> {
  const result = new Set(dead);
  for (const node of result) {
    const owner = parentOf(node)!;
    const siblings = siblingsOf(owner);
    if (!siblings?.every((sibling) => result.has(sibling))) continue;
    for (const sibling of siblings) result.delete(sibling);
    result.add(holderOf(owner));
  }
  return result;
}

/** Removes statements, declarators, specifiers and pattern properties, as `widen` gives them, with their commas and lines. */
export function prune(nodes: ReadonlySet<Node>, file: SourceFile, edits: Edits): void {
  const owners = new Set<Node>();
  const statements: Node[] = [];
  for (const node of nodes) {
    if (siblingsOf(parentOf(node)!)) owners.add(parentOf(node)!);
    else statements.push(node);
  }
  for (const owner of owners) {
    if (owner.type === 'ImportDeclaration') pruneSpecifiers(owner, nodes, file, edits);
    else pruneList(siblingsOf(owner)!, nodes, file, edits);
  }
  removeStatements(statements, file, edits);
}

function removeKeepingComments(range: Range, file: SourceFile, edits: Edits): void {
  const comments = file.commentsIn(range).flatMap((comment) => {
    const after = comment.type === 'CommentLine' ? file.lines.breakAt(range.end) : ' ';
    return [file.lines.startsLine(range.start) ? '' : ' ', rangeOf(comment), after];
  });
  edits.replace(range, ...comments);
}

function pruneList(items: readonly Node[], dead: ReadonlySet<Node>, file: SourceFile, edits: Edits): void {
  const lastAlive = items.findLastIndex((item) => !dead.has(item));
  for (const [i, item] of items.entries()) {
    if (!dead.has(item)) continue;
    const range =
      i < lastAlive ? { start: item.start!, end: items[i + 1]!.start! } : { start: items[i - 1]!.end!, end: item.end! };
    removeKeepingComments(range, file, edits);
  }
}

/** `import a, { b, c }` is a list within a list. */
function pruneSpecifiers(node: t.ImportDeclaration, dead: ReadonlySet<Node>, file: SourceFile, edits: Edits): void {
  const named: Node[] = node.specifiers.filter((specifier) => specifier.type === 'ImportSpecifier');
  const first = node.specifiers[0]!;
  if (named.length === 0 || named[0] === first) return pruneList(node.specifiers, dead, file, edits);
  if (named.every((specifier) => dead.has(specifier))) {
    const close = file.text.lastIndexOf('}', node.source.start!);
    return removeKeepingComments({ start: first.end!, end: close + 1 }, file, edits);
  }
  pruneList(named, dead, file, edits);
  if (dead.has(first)) edits.remove({ start: first.start!, end: file.nextToken(file.nextToken(first.end!) + 1) });
}

const isBlank = (text: string): boolean => text.trim() === '';

const LINE_HOLDER = '// A test below checks line numbers, so this line stays.';

/** Whether a file looks for its own name and for a line number in a stack trace. */
const checksOwnLineNumbers = (file: SourceFile): boolean =>
  file.members('stack').length > 0 &&
  !isCoffee(file) &&
  file.text.includes(posix.basename(file.path)) &&
  /\.stack\b.*(['"`]\d+['"`]|:\d+\b)/.test(file.text);

export function removeStatements(statements: readonly Node[], file: SourceFile, edits: Edits): void {
  const { lines, text } = file;
  const wholeLines: (Range & { spansGap?: boolean })[] = [];
  const gone = new Set(statements);
  for (const statement of statements.toSorted((a, b) => a.start! - b.start!)) {
    const { start } = rangeOf(statement);
    // Without semicolons, the one in `;[a].forEach()` belongs to the statement before, yet guards its own line.
    const borrowed = /\s*[\r\n]\s*;$/.exec(file.textOf(statement))?.[0].length ?? 0;
    const end = statement.end! - borrowed;
    if (isCoffee(file) && holdsPlace(statement, gone)) {
      // The range starts before the statement, so that it is outside any edit of the statement itself.
      const filler = isFunction(parentOf(parentOf(statement)!)) ? 'return' : 'undefined';
      edits.replace({ start: Math.max(0, start - 1), end }, text.charAt(start - 1), filler);
    } else if (!isStatementList(parentOf(statement))) {
      edits.replace(statement, '{}');
    } else if (!borrowed && joinsNeighbours(statement, file)) {
      edits.replace(statement, ';');
    } else if (lines.startsLine(start) && lines.endsLine(end) && checksOwnLineNumbers(file)) {
      const more = lines.lineOf(end) - lines.lineOf(start);
      edits.replace({ start, end }, LINE_HOLDER, `${lines.breakAt(start)}//`.repeat(more));
    } else if (lines.startsLine(start) && lines.endsLine(end)) {
      const range = { start: lines.startOfLine(start), end: lines.endOfLine(end) };
      const last = wholeLines.at(-1);
      if (last && last.end <= range.start && isBlank(text.slice(last.end, range.start))) {
        last.spansGap ||= last.end < range.start;
        last.end = range.end;
      } else wholeLines.push(range);
    } else {
      const gap = isCoffee(file) ? /^[ \t;]*/ : /^[ \t]*/;
      edits.remove({ start, end: end + gap.exec(text.slice(end, end + 80))![0].length });
    }
  }
  for (const range of wholeLines) {
    if (range.spansGap && isBetweenCode(range, file)) edits.replace(range, lines.newlineAt(range.start));
    else edits.remove(withSpareBlankLine(range, file));
  }
}

/** CoffeeScript has no empty block, and would return the statement before a last one that goes. */
function holdsPlace(statement: Node, gone: ReadonlySet<Node>): boolean {
  const block = parentOf(statement)!;
  if (block.type === 'Program') return false;
  const siblings = block.type === 'SwitchCase' ? block.consequent : (block as t.BlockStatement).body;
  if (siblings.at(-1) !== statement) return false;
  const empties = siblings.every((sibling) => gone.has(sibling));
  return empties || !!marksOf(statement).returns;
}

/** Whether the statements before and after would read as one, were this one gone. */
function joinsNeighbours(statement: Node, file: SourceFile): boolean {
  if (file.language.name !== 'javascript' || !/[([`+\-/]/.test(file.text[file.nextToken(statement.end!)] ?? ''))
    return false;
  const { body } = parentOf(statement) as { body?: Node[] };
  const previous = body?.[body.indexOf(statement) - 1];
  return !!previous && !file.textOf(previous).endsWith(';');
}

const lineAbove = ({ start }: Range, { lines, text }: SourceFile): string =>
  start <= 1 ? '' : text.slice(lines.startOfLine(start - 1), start);

const lineBelow = ({ end }: Range, { lines, text }: SourceFile): string => text.slice(end, lines.endOfLine(end));

const opensParagraph = (above: string): boolean => isBlank(above) || above.trimEnd().endsWith('{');

/** Code stands right above and below, so a blank line within the range is all that parts the two. */
const isBetweenCode = (range: Range, file: SourceFile): boolean =>
  !opensParagraph(lineAbove(range, file)) && /^\s*[^\s})]/.test(lineBelow(range, file));

/** A paragraph that goes takes one of the blank lines around it. */
function withSpareBlankLine(range: Range, file: SourceFile): Range {
  const below = lineBelow(range, file);
  return opensParagraph(lineAbove(range, file)) && range.end < file.text.length && isBlank(below)
    ? { ...range, end: range.end + below.length }
    : range;
}
