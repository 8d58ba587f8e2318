// Whether a value leaves its file as the result of an exported function.
import {
  closest,
  isExportDeclaration,
  isFunction,
  isMember,
  isOneOf,
  lastName,
  parentOf,
  rootOf,
  withCasts,
  type FunctionNode,
  type Node,
} from '../ast';
import type { SourceFile } from '../source-file';
import { nameOfFunction } from './value-use';
import { readsOf } from './variables';

/** Whether the function, or this mention of it, stands in an `export` or is assigned to `exports`. */
function isInExport(node: Node): boolean {
  const statement = closest(
    withCasts(node),
    (each) => !isOneOf(each, 'ObjectProperty', 'ObjectExpression', 'VariableDeclarator', 'VariableDeclaration'),
  )!;
  if (statement.type !== 'AssignmentExpression')
    return isExportDeclaration(statement) || isOneOf(statement, 'ExportSpecifier', 'TSExportAssignment');
  return isMember(statement.left) && /^(module|exports)$/.test(lastName(rootOf(statement.left)) ?? '');
}

export function isExported(fn: FunctionNode, file: SourceFile): boolean {
  const name = nameOfFunction(fn);
  const binding = name?.type === 'Identifier' ? file.scopes.bindingOf(name) : undefined;
  return isInExport(fn) || (!!binding && readsOf(binding).some(isInExport));
}

/** Whether an expression is the result of a function that other files can call. */
export function isResultForOthers(expression: Node, file: SourceFile): boolean {
  const parent = parentOf(withCasts(expression))!;
  const fn = parent.type === 'ReturnStatement' ? closest(parent, isFunction) : parent;
  return isFunction(fn) && isExported(fn, file);
}
