// Edits that change what a JavaScript function returns.
import type { Writer } from '../../../code/writer';
import { isInline, type Definition } from '../../../model/suites/suite-tree';
import { resultsOf } from '../../../syntax/analysis/functions';
import { isFunction, isOneOf, isPlainLiteral, parentOf, rangeOf } from '../../../syntax/ast';
import type { FunctionNode, Node } from '../../../syntax/ast';
import type { Piece } from '../../../syntax/edit/edits';
import { shiftLines } from '../../../syntax/edit/shift-lines';
import { asOperand, semicolonBefore, standsInList } from '../statements';
import { edit, removal, usesOldBabel, type SuiteContext, type SuiteSite } from '../suite-sites';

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
function toStatement(result: Node, pieces: Piece[], writer: Writer): void {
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
  const guard = pieces.length > 0 && /[([`+\-/]/.test(opener) ? semicolonBefore(holder, file) : '';
  const range = { start: holder.start!, end };
  if (pieces.length === 0) edits.replace(range, 'return');
  else if (isLast(holder)) edits.replace(range, guard, ...pieces);
  else if (!standsInList(holder)) edits.replace(holder, '{ ', ...pieces, `; return${semicolon} }`);
  else {
    const gap = file.lines.startsLine(holder.start!) ? semicolon + file.lines.breakAt(holder.start!) : '; ';
    edits.replace(range, guard, ...pieces, gap, 'return');
  }
}

export function discardSite(result: Node, rule: string, { file }: SuiteContext): SuiteSite {
  const holder = parentOf(result)!;
  // Even a property read stays, as it may be one of chai's assertions.
  const isInert = isOneOf(result, 'Identifier', 'ThisExpression') || isPlainLiteral(result);
  const node = isFunction(holder) ? result : holder;
  if (isInert && !isFunction(holder) && isLast(holder) && standsInList(holder)) return removal(node, rule, holder);
  const isAmbiguous = /^(\{|(async\s+)?function\b|class\b)/.test(file.text.slice(result.start!, result.start! + 20));
  return edit(node, rule, (writer) =>
    toStatement(result, isInert ? [] : isAmbiguous ? ['(', result, ')'] : [result], writer),
  );
}

/** Whether the function can become an async one that ends by awaiting the result. */
export function canAwait(result: Node, definition: Definition, fn: FunctionNode, context: SuiteContext): boolean {
  const holder = parentOf(result)!;
  return (
    isInline(definition) &&
    !usesOldBabel(context) &&
    !fn.returnType &&
    fn.type !== 'ObjectMethod' &&
    resultsOf(fn, context.file).length === 1 &&
    (holder === fn || isLast(holder))
  );
}

/** Waits for a result that may or may not be a promise. */
export function awaitSite(result: Node, definition: Definition, fn: FunctionNode, context: SuiteContext): SuiteSite {
  const holder = parentOf(result)!;
  const awaits = canAwait(result, definition, fn, context);
  return edit(holder === fn ? result : holder, 'return', (writer) => {
    if (!awaits) {
      const pieces = result.type === 'SequenceExpression' ? asOperand(result) : [result];
      return writer.edits.replace(result, 'Promise.resolve(', ...pieces, ')');
    }
    if (!fn.async) writer.edits.insert(fn.start!, 'async ');
    toStatement(result, ['await ', ...asOperand(result)], writer);
  });
}

export function dropAsyncSite(fn: FunctionNode, rule: string, { file }: SuiteContext): SuiteSite {
  const keyword = /^async\s*/.exec(file.text.slice(fn.start!, fn.start! + 80))?.[0] ?? '';
  return edit(fn, rule, ({ edits }) => {
    edits.remove({ start: fn.start!, end: fn.start! + keyword.length });
    if (fn.returnType) edits.remove(fn.returnType);
  });
}
