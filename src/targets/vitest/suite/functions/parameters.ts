// Reads and changes the parameters of a test's or hook's function.
import type { Writer } from '../../../../code/writer';
import { doneOf } from '../../../../model/suites/functions';
import { readsOf } from '../../../../syntax/analysis/variables';
import { callOf, isIdentifier, type FunctionNode } from '../../../../syntax/ast';
import type { SourceFile } from '../../../../syntax/source-file';
import { isJavaScript } from '../../../shared/statements';

/** Whether the first parameter is Vitest's test context already, and no `done`. */
export function takesContext(fn: FunctionNode | undefined, file: SourceFile): boolean {
  const parameter = doneOf(fn);
  if (parameter?.type !== 'Identifier') return parameter?.type === 'ObjectPattern';
  const binding = file.scopes.bindingOf(parameter);
  const reads = binding ? readsOf(binding) : [];
  return /^(context|ctx)\d*$/.test(parameter.name) && reads.length > 0 && !reads.some(callOf);
}

/** A default value or a rest parameter, which the old runner left empty and Vitest would fill. */
export const hasOptionalParameter = (fn: FunctionNode): boolean =>
  !doneOf(fn) && fn.params.some((parameter) => !isIdentifier(parameter, 'this'));

/** Adds a parameter after the others. */
export function addParameter(fn: FunctionNode, text: string, { file, edits }: Writer): void {
  const last = fn.params.at(-1);
  const head = file.text.slice(fn.start!, (last ?? fn.body).start!);
  if (last && isIdentifier(last, 'this')) edits.replace(last, text);
  else if (last && !head.includes('(')) edits.wrap(last, '(', `, ${text})`);
  else if (last) edits.wrap(last, '', `, ${text}`);
  else if (isJavaScript(file) || head.startsWith('(')) edits.insert(file.text.indexOf('(', fn.start!) + 1, text);
  else edits.wrap({ start: fn.start!, end: fn.start! + '->'.length }, `(${text}) `, '');
}
