import { isFunction, isIdentifier, type FunctionNode, type Node } from '../../../syntax/ast';
import { tailResultsOf } from '../../../syntax/coffee/results';
import { isCoffee } from '../../../syntax/coffee/shapes';
import { returnedBy } from '../../../syntax/analysis/functions';
import type { SourceFile } from '../../../syntax/source-file';
import { someBelow } from '../../../syntax/analysis/walk';

/** The expressions that a function returns. */
export function resultsOf(fn: FunctionNode, file: SourceFile): readonly Node[] {
  const returned = returnedBy(fn, file);
  return isCoffee(file) ? [...returned, ...tailResultsOf(fn)] : returned;
}

/** The statements of a function or a file. An arrow with an expression for a body has none. */
export function statementsOf(scope: Node): readonly Node[] {
  if (scope.type === 'Program') return scope.body;
  return isFunction(scope) && scope.body.type === 'BlockStatement' ? scope.body.body : [];
}

export const hasBlock = (scope: Node): boolean => !isFunction(scope) || scope.body.type === 'BlockStatement';

/** The parameter for `done`. Both runners look at the function's `length`. */
export function doneOf(fn: FunctionNode | undefined): Node | undefined {
  const first = fn?.params.find((param) => !isIdentifier(param, 'this'));
  return first && first.type !== 'AssignmentPattern' && first.type !== 'RestElement' ? first : undefined;
}

export const awaits = (fn: FunctionNode): boolean =>
  someBelow(
    fn.body,
    (node) => node.type === 'AwaitExpression' || (node.type === 'ForOfStatement' && node.await),
    (node) => !isFunction(node),
  );
