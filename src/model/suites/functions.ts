// The parts of a suite's, test's or hook's function.
import { someBelow } from '../../syntax/analysis/walk';
import {
  isFunction,
  isIdentifier,
  parentOf,
  uncast,
  type FunctionNode,
  type Node,
  type NodeOf,
} from '../../syntax/ast';

/** The statements of a function or a file. An arrow with an expression for a body has none. */
export function statementsOf(scope: Node): readonly Node[] {
  if (scope.type === 'Program') return scope.body;
  return isFunction(scope) && scope.body.type === 'BlockStatement' ? scope.body.body : [];
}

export const hasBlock = (scope: Node): boolean => !isFunction(scope) || scope.body.type === 'BlockStatement';

/** The parameter for `done`. Runners look at the function's `length`. */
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

/** The statement that an expression is all of. */
export function statementOf(node: Node): Node | undefined {
  const parent = parentOf(node);
  return parent?.type === 'ExpressionStatement' ? parent : undefined;
}

/** The `if` without an `else` that holds nothing but this statement. */
export function soleIfAround(statement: Node): NodeOf<'IfStatement'> | undefined {
  const parent = parentOf(statement)!;
  const outer = parent.type === 'BlockStatement' && parent.body.length === 1 ? parentOf(parent)! : parent;
  return outer.type === 'IfStatement' && !outer.alternate ? outer : undefined;
}

export const isNothing = (node: Node | undefined): boolean =>
  !node || node.type === 'NullLiteral' || isIdentifier(node, 'undefined');

/** A body that may be missing, which leaves its test pending: `condition ? fn : undefined`, or `condition && fn`. */
export interface OptionalBody {
  node: Node;
  condition: Node;
  /** The value of the condition for which there is a function. */
  runsIf: boolean;
  fn: Node;
}

export function optionalBodyOf(body: Node): OptionalBody | undefined {
  const node = uncast(body);
  if (node.type === 'LogicalExpression' && node.operator === '&&')
    return { node, condition: node.left, runsIf: true, fn: node.right };
  if (node.type !== 'ConditionalExpression') return undefined;
  if (isNothing(node.alternate)) return { node, condition: node.test, runsIf: true, fn: node.consequent };
  return isNothing(node.consequent) ? { node, condition: node.test, runsIf: false, fn: node.alternate } : undefined;
}
