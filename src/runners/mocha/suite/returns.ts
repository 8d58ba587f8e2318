import type { Writer } from '../../../code/writer';
import { isFunction, parentOf, rangeOf, type FunctionNode, type Node } from '../../../syntax/ast';
import type { Piece } from '../../../syntax/edit/edits';
import { valueUseOf } from '../../../syntax/analysis/value-use';
import { kept } from '../../../model/site';
import { awaits, doneOf, resultsOf, statementsOf } from './functions';
import { isInline, type Definition } from './suite-tree';
import { Result, Results } from './result-kind';
import { limitedIn, type Limited } from './result-limits';
import { isMochaAtLeast, usesOldBabel, type MochaSite, type SuiteContext } from './context';
import { asOperand, edit, guardFor, removal, shiftLines, standsInList } from './text';

/** Whether the function ends once this statement has run. */
function isLast(statement: Node): boolean {
  const parent = parentOf(statement)!;
  if (isFunction(parent)) return true;
  return (
    (parent.type === 'BlockStatement' ? parent.body.at(-1) === statement : parent.type === 'IfStatement') &&
    isLast(parent)
  );
}

/** Makes a statement of what a function returned. */
function demote(result: Node, pieces: Piece[], writer: Writer): void {
  const { file, edits, semicolon } = writer;
  const holder = parentOf(result)!;
  if (isFunction(holder)) {
    const start = (result.extra?.parenStart as number | undefined) ?? result.start!;
    const lead = /=>(\s*)$/.exec(file.text.slice(holder.start!, start))?.[1];
    const outside = file.lines.breakAt(holder.start!);
    const { indentUnit } = file.lines;
    const notes = file
      .commentsIn({ start, end: holder.end! })
      .filter((each) => each.start! < result.start! || each.start! >= result.end!);
    shiftLines(result, file.lines.indentAt(result.start!), file.lines.indentAt(holder.start!) + indentUnit, writer);
    const lines = [...notes.flatMap((note) => [outside + indentUnit, rangeOf(note)]), outside + indentUnit];
    const block = pieces.length > 0 ? ['{', ...lines, ...pieces, semicolon, outside, '}'] : ['{}'];
    return edits.replace(
      { start: start - (lead?.length ?? 0), end: holder.end! },
      lead === undefined ? '' : ' ',
      ...block,
    );
  }
  const text = file.textOf(holder);
  const end = holder.start! + text.replace(/\s*;$/, '').length;
  const opener = typeof pieces[0] === 'string' ? pieces[0][0]! : file.text[result.start!]!;
  const guard = pieces.length > 0 && /[([`+\-/]/.test(opener) ? guardFor(holder, file) : '';
  const range = { start: holder.start!, end };
  if (pieces.length === 0) edits.replace(range, 'return');
  else if (isLast(holder)) edits.replace(range, guard, ...pieces);
  else if (!standsInList(holder)) edits.replace(holder, '{ ', ...pieces, `; return${semicolon} }`);
  else {
    const gap = file.lines.startsLine(holder.start!) ? semicolon + file.lines.breakAt(holder.start!) : '; ';
    edits.replace(range, guard, ...pieces, gap, 'return');
  }
}

function discard(result: Node, rule: string, { file }: SuiteContext): MochaSite {
  const holder = parentOf(result)!;
  // Even a property read stays, as it may be one of chai's assertions.
  const isInert = /^(Identifier|ThisExpression|(String|Numeric|Boolean|Null)Literal)$/.test(result.type);
  const node = isFunction(holder) ? result : holder;
  if (isInert && !isFunction(holder) && isLast(holder) && standsInList(holder)) return removal(node, rule, holder);
  const isAmbiguous = /^(\{|(async\s+)?function\b|class\b)/.test(file.text.slice(result.start!, result.start! + 20));
  return edit(node, rule, (writer) =>
    demote(result, isInert ? [] : isAmbiguous ? ['(', result, ')'] : [result], writer),
  );
}

/** Waits for a result that may or may not be a promise. */
function settle(result: Node, definition: Definition, fn: FunctionNode, { file, context }: SuiteContext): MochaSite {
  const holder = parentOf(result)!;

  const canAwait =
    isInline(definition) &&
    !usesOldBabel(context) &&
    !fn.returnType &&
    fn.type !== 'ObjectMethod' &&
    resultsOf(fn, file).length === 1 &&
    (holder === fn || isLast(holder));
  return edit(holder === fn ? result : holder, 'return', (writer) => {
    if (!canAwait) {
      const pieces = result.type === 'SequenceExpression' ? asOperand(result) : [result];
      return writer.edits.replace(result, 'Promise.resolve(', ...pieces, ')');
    }
    writer.edits.insert(fn.start!, 'async ');
    demote(result, ['await ', ...asOperand(result)], writer);
  });
}

function dropAsync(fn: FunctionNode, rule: string, { file }: SuiteContext): MochaSite {
  const keyword = /^async\s*/.exec(file.text.slice(fn.start!, fn.start! + 80))?.[0] ?? '';
  return edit(fn, rule, ({ edits }) => {
    edits.remove({ start: fn.start!, end: fn.start! + keyword.length });
    if (fn.returnType) edits.remove(fn.returnType);
  });
}

export const BOTH = 'It takes `done` and also gives a promise, which Jest refuses. Use one of the two.';

export const USED_ELSEWHERE =
  'Jest refuses this result, and another caller uses it. Call the function from one that returns nothing.';

export function asyncSite({ role }: Definition, fn: FunctionNode, scene: SuiteContext): MochaSite {
  if (role === 'suite') {
    if (!awaits(fn)) return dropAsync(fn, 'suite-result', scene);
    return kept(fn, 'mocha/suite-result', 'Jest refuses a suite that awaits. Move the awaited work into beforeAll.');
  }
  // Since version 3, Mocha fails such a test too, unless `done` is called before the function returns.
  const done = scene.file.textOf(doneOf(fn)!).replace(/\W.*/s, '');
  const callsAtOnce = statementsOf(fn).some((statement) =>
    scene.file
      .textOf(statement)
      .replace(/^return /, '')
      .startsWith(`${done}(`),
  );
  const passes = callsAtOnce || isMochaAtLeast(scene.context, [3]) === false;
  return passes && !awaits(fn) ? dropAsync(fn, 'done', scene) : kept(fn, 'mocha/done', BOTH);
}

function sitesOf(limited: Limited, results: Results, scene: SuiteContext, isMocha: boolean): MochaSite[] {
  const { definition, fn, takesDone, wantsNothing, allowed, rule } = limited;
  const sites = fn.async ? [asyncSite(definition, fn, scene)] : [];
  if (sites[0]?.kind === 'kept') return sites;
  const isNamed = !isInline(definition) && definition.body!.type === 'Identifier';
  for (const result of resultsOf(fn, scene.file)) {
    const kinds = results.of(result);
    // In a file that runs on Jest, a result that may be right is right.
    if (!(kinds & ~allowed) || (!isMocha && kinds & allowed)) continue;
    if (takesDone && kinds === Result.promise && isMochaAtLeast(scene.context, [3]) !== false)
      sites.push(kept(result, 'mocha/done', BOTH));
    else if (isNamed && valueUseOf(result, scene.file) !== 'ignored')
      sites.push(kept(result, `mocha/${rule}`, USED_ELSEWHERE));
    else if (wantsNothing || !(kinds & Result.promise)) sites.push(discard(result, rule, scene));
    else sites.push(settle(result, definition, fn, scene));
  }
  // A declared result would no longer be given.
  const { returnType } = fn;
  const dropsAll = wantsNothing || resultsOf(fn, scene.file).every((result) => !(results.of(result) & Result.promise));
  if (returnType && !fn.async && dropsAll && sites.length > 0 && sites.every(({ kind }) => kind === 'edit'))
    sites.push(edit(returnType, rule, ({ edits }) => edits.remove(returnType)));
  return sites;
}

/** Mocha ignores any result but a promise. Jest refuses it. */
export function returnSites(scene: SuiteContext, isMocha: boolean): MochaSite[] {
  const results = new Results(scene);
  return limitedIn(scene.tree).flatMap((limited) => sitesOf(limited, results, scene, isMocha));
}
