import { between } from '../../../code/coffee/expression';
import { roomFor } from '../../../code/coffee/statements';
import type { Writer } from '../../../code/writer';
import { closest, isCall, isFunction, isMember, parentOf, type FunctionNode, type Node } from '../../../syntax/ast';
import { isLoop } from '../../../syntax/coffee/results';
import { endsFreely, isImplicit, isMultiLine, marksOf } from '../../../syntax/coffee/shapes';
import type { Piece } from '../../../syntax/edit/edits';
import type { SourceFile } from '../../../syntax/source-file';
import { valueUseOf } from '../../../syntax/analysis/value-use';
import { someBelow } from '../../../syntax/analysis/walk';
import { kept } from '../../../model/site';
import { resultsOf, statementsOf } from './functions';
import { isHook, isInline } from './suite-tree';
import { Result, Results } from './result-kind';
import { limitedIn, type Limited } from './result-limits';
import { asyncSite, BOTH, USED_ELSEWHERE } from './returns';
import { isMochaAtLeast, type MochaSite, type SuiteContext } from './context';
import { edit } from './text';

/** The `return` that is written before a result, if there is one. */
function explicitReturnOf(result: Node): Node | undefined {
  const holder = parentOf(result)!;
  return holder.type === 'ReturnStatement' && !isImplicit(holder) ? holder : undefined;
}

/** Code that `; return` can follow, without its becoming part of a function or a branch that the code ends in. */
function closed(node: Node, file: SourceFile): Piece[] {
  const takesMore = (part: Node): boolean =>
    part.end === node.end &&
    (isFunction(part) || (/^(If|Try|Switch|While|For|Conditional|Class)/.test(part.type) && !marksOf(part).postfix));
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
function demote(result: Node, holder: Node, { file, edits }: Writer): void {
  const value = { start: file.nextToken(holder.start! + 'return'.length), end: holder.end! };
  const room = roomFor(holder, file);
  if (/^(Identifier|ThisExpression|\w+Literal)$/.test(result.type)) edits.replace(holder, 'return');
  else if (room) edits.replace(room.range, ...room.head, value, room.separator, 'return');
  else edits.replace(value, '(', ...closed(result, file), '; undefined)');
}

/** Makes a promise of a result that may or may not be one. */
function settle(result: Node, canAwait: boolean, { file, edits }: Writer): void {
  const isOperand = isCall(result) || isMember(result) || /^(Identifier|NewExpression)$/.test(result.type);
  const inner = between(result, result, file);
  if (canAwait) edits.replace(result, ...(isOperand ? ['await ', result] : ['await (', ...inner, ')']));
  else
    edits.replace(
      result,
      ...(isLoop(result) ? ['Promise.resolve((', ...inner, '))'] : ['Promise.resolve(', ...inner, ')']),
    );
}

/** CoffeeScript 1 has no `await`, and may be what compiles the file. */
const hasAwait = ({ context: { packageInfo } }: SuiteContext): boolean =>
  !['coffee-script', 'iced-coffee-script'].some((name) => packageInfo.isDeclared(name)) &&
  packageInfo.versionOf('coffeescript')?.[0] !== 1;

/** For the results that JavaScript does not have, or that another edit takes away. */
function kindsAfterEdits(result: Node, fn: FunctionNode, { tree, replaced }: SuiteContext): number | undefined {
  if (isLoop(result)) return Result.value;
  if (!isCall(result)) return undefined;
  if (isMember(result.callee) && replaced.has(result.callee.object)) return Result.nothing;
  // A hook that is commented out leaves the statement before it as the last.
  const definition = tree.at(result);
  const isIdleHook = !!definition && isHook(definition) && definition.group.children.at(-1) !== definition;
  return isIdleHook && statementsOf(fn).length > 1 ? Result.value : undefined;
}

function sitesOf(limited: Limited, results: Results, scene: SuiteContext, isMocha: boolean): MochaSite[] {
  const { definition, fn, takesDone, wantsNothing, allowed, rule } = limited;
  const { file, context } = scene;
  if (fn.async) return [asyncSite(definition, fn, scene)];
  const kindsOf = (result: Node): number => kindsAfterEdits(result, fn, scene) ?? results.of(result);
  const all = resultsOf(fn, file);
  // In a file that runs on Jest, a result that may be right is right.
  const refused = all.filter((result) => kindsOf(result) & ~allowed && (isMocha || !(kindsOf(result) & allowed)));
  if (refused.length === 0) return [];
  const promise = takesDone && refused.find((result) => kindsOf(result) === Result.promise);
  if (promise && isMochaAtLeast(context, [3]) !== false) return [kept(promise, 'mocha/done', BOTH)];
  const used =
    !isInline(definition) && refused.find((result) => !isLoop(result) && valueUseOf(result, file) !== 'ignored');
  if (used) return [kept(used, `mocha/${rule}`, USED_ELSEWHERE)];
  if (!wantsNothing && all.some((result) => kindsOf(result) & Result.promise)) {
    // Within `try`, an `await` would hand a rejection to the `catch`.
    const isPlain = all.length === 1 && closest(all[0]!, (node) => node === fn || node.type === 'TryStatement') === fn;
    const canAwait = isPlain && isInline(definition) && hasAwait(scene);
    return refused.map((result) => edit(result, rule, (writer) => settle(result, canAwait, writer)));
  }
  const sites = refused.flatMap((result) => {
    const holder = explicitReturnOf(result);
    return holder ? edit(holder, rule, (writer) => demote(result, holder, writer)) : [];
  });
  if (sites.length < refused.length)
    sites.push(edit(statementsOf(fn).at(-1)!, rule, (writer) => addReturn(fn, writer)));
  return sites;
}

/** A CoffeeScript function returns its last expression. Mocha ignores any result but a promise, and Jest refuses it. */
export function coffeeReturnSites(scene: SuiteContext, isMocha: boolean): MochaSite[] {
  const results = new Results(scene);
  // Inner functions first: several may end at one place, and text is inserted there in the order given.
  return limitedIn(scene.tree)
    .toReversed()
    .flatMap((limited) => sitesOf(limited, results, scene, isMocha));
}
