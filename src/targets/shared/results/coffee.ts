// Edits that change what a CoffeeScript function returns, which is its last expression.
import { between } from '../../../code/coffee/expression';
import { roomFor } from '../../../code/coffee/statements';
import type { Writer } from '../../../code/writer';
import { statementsOf } from '../../../model/suites/functions';
import { isHook, isInline, type Definition } from '../../../model/suites/suite-tree';
import { resultsOf } from '../../../syntax/analysis/functions';
import { someBelow } from '../../../syntax/analysis/walk';
import { closest, isCall, isFunction, isLiteral, isLoop, isMember, isOneOf, nodeTest } from '../../../syntax/ast';
import { parentOf, type FunctionNode, type Node } from '../../../syntax/ast';
import { endsFreely, isImplicit, isMultiLine, marksOf } from '../../../syntax/coffee/shapes';
import type { Piece } from '../../../syntax/edit/edits';
import type { SourceFile } from '../../../syntax/source-file';
import { edit, type SuiteContext, type SuiteSite } from '../suite-sites';
import { Result } from './kinds';

/** The `return` that is written before a result, if there is one. */
function explicitReturnOf(result: Node): Node | undefined {
  const holder = parentOf(result)!;
  return holder.type === 'ReturnStatement' && !isImplicit(holder) ? holder : undefined;
}

const hasBranches = nodeTest('IfStatement', 'ConditionalExpression', 'SwitchStatement', 'TryStatement');
const isClass = nodeTest('ClassDeclaration', 'ClassExpression');

/** Code that `; return` can follow, without its becoming part of a function or a branch that the code ends in. */
function closed(node: Node, file: SourceFile): Piece[] {
  const takesMore = (part: Node): boolean =>
    part.end === node.end &&
    (isFunction(part) || ((isLoop(part) || hasBranches(part) || isClass(part)) && !marksOf(part).postfix));
  return someBelow(node, takesMore) ? ['(', ...between(node, node, file), ')'] : [node];
}

/** Ends a function in a bare `return`. */
function addReturn(fn: FunctionNode, { file, edits }: Writer): void {
  const { lines } = file;
  const statements = statementsOf(fn);
  const [first, last] = [statements[0]!, statements.at(-1)!];
  const [comment] = file.commentsIn({ start: last.end!, end: lines.endOfLine(last.end!) });
  const isCommented = !!comment && file.textOf({ start: last.end!, end: comment.start! }).trim() === '';
  if (lines.startsLine(first.start!)) {
    const text = `${lines.breakAt(first.start!)}return`;
    return isCommented ? edits.insert(comment.end!, text) : edits.wrap(last, '', text);
  }
  if (first !== last || isCommented || isMultiLine(last, file) || !endsFreely(last, file))
    return edits.replace(last, ...closed(last, file), '; return');
  const gap = /[ \t]*$/.exec(file.text.slice(fn.start!, last.start!))![0];
  const inner = lines.breakAt(last.start!) + lines.indentUnit;
  edits.remove({ start: last.start! - gap.length, end: last.start! });
  edits.wrap(last, inner, `${inner}return`);
}

/** `return value` as the value, then `return`. */
function splitReturn(result: Node, holder: Node, { file, edits }: Writer): void {
  const value = { start: file.nextToken(holder.start! + 'return'.length), end: holder.end! };
  const room = roomFor(holder, file);
  if (isOneOf(result, 'Identifier', 'ThisExpression') || isLiteral(result)) edits.replace(holder, 'return');
  else if (room) edits.replace(room.range, ...room.head, value, room.separator, 'return');
  else edits.replace(value, '(', ...closed(result, file), '; undefined)');
}

/** Makes a promise of a result that may or may not be one. */
function toPromise(result: Node, canAwait: boolean, { file, edits }: Writer): void {
  const isOperand = isCall(result) || isMember(result) || isOneOf(result, 'Identifier', 'NewExpression');
  const inner = between(result, result, file);
  if (canAwait) edits.replace(result, ...(isOperand ? ['await ', result] : ['await (', ...inner, ')']));
  else if (isLoop(result)) edits.replace(result, 'Promise.resolve((', ...inner, '))');
  else edits.replace(result, 'Promise.resolve(', ...inner, ')');
}

/** CoffeeScript 1 has no `await`, and may be what compiles the file. */
const hasAwait = ({ packageInfo }: SuiteContext): boolean =>
  !['coffee-script', 'iced-coffee-script'].some((name) => packageInfo.isDeclared(name)) &&
  packageInfo.versionOf('coffeescript')?.[0] !== 1;

/** For the results that JavaScript does not have, or that another edit takes away. */
export function kindsAfterEdits(result: Node, fn: FunctionNode, { tree, replaced }: SuiteContext): number | undefined {
  if (isLoop(result)) return Result.value;
  if (!isCall(result)) return undefined;
  if (isMember(result.callee) && replaced.has(result.callee.object)) return Result.nothing;
  // A hook that is commented out leaves the statement before it as the last.
  const definition = tree.at(result);
  const isIdleHook = !!definition && isHook(definition) && definition.group.children.at(-1) !== definition;
  return isIdleHook && statementsOf(fn).length > 1 ? Result.value : undefined;
}

/** Waits for some of a function's results, which may or may not be promises. */
export function awaitSites(
  results: readonly Node[],
  definition: Definition,
  fn: FunctionNode,
  context: SuiteContext,
): SuiteSite[] {
  const all = resultsOf(fn, context.file);
  // Within `try`, an `await` would hand a rejection to the `catch`.
  const isPlain = all.length === 1 && closest(all[0]!, (node) => node === fn || node.type === 'TryStatement') === fn;
  const canAwait = isPlain && isInline(definition) && hasAwait(context);
  return results.map((result) => edit(result, 'return', (writer) => toPromise(result, canAwait, writer)));
}

/** Has a function return nothing in place of these results. */
export function discardSites(results: readonly Node[], fn: FunctionNode, rule: string): SuiteSite[] {
  const sites = results.flatMap((result) => {
    const holder = explicitReturnOf(result);
    return holder ? edit(holder, rule, (writer) => splitReturn(result, holder, writer)) : [];
  });
  if (sites.length < results.length)
    sites.push(edit(statementsOf(fn).at(-1)!, rule, (writer) => addReturn(fn, writer)));
  return sites;
}
