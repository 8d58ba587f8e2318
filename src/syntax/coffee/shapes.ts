// Questions about how CoffeeScript is written: implicit calls and braces, postfix forms, open ends.
import { closest, isCall, isJsx, isLiteral, isStatement, parentOf, type Node, type Range } from '../ast';
import type { SourceFile } from '../source-file';
import { words } from '../analysis/chains';
import { someBelow } from '../analysis/walk';

/** What the tree of a CoffeeScript file records beyond JavaScript's. */
interface Marks {
  /** A call without parentheses, an object without braces, a return without the word. */
  implicit?: boolean;
  /** `a if b`, `a for b in c`. */
  postfix?: boolean;
  /** The value of this statement is returned to a test runner. */
  returns?: boolean;
}

export const marksOf = (node: Node): Marks => node as Marks;

export const isImplicit = (node: Node | null | undefined): boolean => !!node && !!marksOf(node).implicit;

export const isCoffee = (file: SourceFile): boolean => file.language.name === 'coffeescript';

/** The child that a node's text may end with. */
function lastChild(node: Node): Node | null | undefined {
  if ('operands' in node) return (node.operands as Node[]).at(-1);
  if ('right' in node) return node.right;
  return 'argument' in node ? node.argument : undefined;
}

// These lists have types that only CoffeeScript's tree has.
const NEVER_OPEN = words(`Identifier Super Range MetaProperty ThisExpression MemberExpression OptionalMemberExpression
  ArrayExpression TaggedTemplateExpression UpdateExpression`);
const OPERATORS = words(`UnaryExpression BinaryExpression LogicalExpression SpreadElement
  CoffeeOperation ChainedComparison`);

/** Whether an expression would take in what is written after it, as `f a` does with `, b` or `.c`. */
export function isOpenEnded(node: Node): boolean {
  if (NEVER_OPEN.has(node.type) || isLiteral(node) || isJsx(node)) return false;
  if (isCall(node) || node.type === 'NewExpression' || node.type === 'ObjectExpression') return isImplicit(node);
  if (!OPERATORS.has(node.type)) return true;
  const last = lastChild(node);
  return !!last && last.end === node.end && isOpenEnded(last);
}

/** The `if` or loop that is written after a statement. */
export function postfixOf(statement: Node): Node | undefined {
  const block = parentOf(statement);
  const owner = block?.type === 'BlockStatement' ? parentOf(block) : undefined;
  return owner && marksOf(owner).postfix ? owner : undefined;
}

export const isMultiLine = (node: Node | Range, file: SourceFile): boolean => file.textOf(node).includes('\n');

/** The braces that an object lacks. One that has lines of its own keeps them, as their indentation has a meaning. */
export function bracesFor(object: Node, file: SourceFile): [open: string, close: string] {
  const { lines } = file;
  if (!isMultiLine(object, file) || !lines.startsLine(object.start!)) return ['{', '}'];
  const statement = closest(object, isStatement)!;
  return [`{${lines.breakAt(object.start!)}`, `${lines.breakAt(statement.start!)}}`];
}

/** Whether nothing but a comment follows on the line, and the next line does not carry the expression on. */
export function endsFreely({ start, end }: Node | Range, file: SourceFile): boolean {
  const { lines } = file;
  const next = file.nextToken(end!);
  const isLast = next === file.text.length || file.text.slice(end!, next).includes('\n');
  if (!isLast || !/[,.?]/.test(file.text[next] ?? '')) return isLast;
  return lines.startsLine(start!) && lines.indentAt(next).length < lines.indentAt(start!).length;
}

/** `=>` for a function around code that mentions `this`, else `->`. */
export const arrowAround = (nodes: readonly Node[]): string =>
  nodes.some((node) => someBelow(node, ({ type }) => type === 'ThisExpression' || type === 'Super')) ? '=>' : '->';
