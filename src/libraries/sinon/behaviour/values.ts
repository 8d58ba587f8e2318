// sinon evaluates a behaviour's values once, when it is set. A generated function would do so at each call.
import { evaluationOf, mayChangeState } from '../../../syntax/analysis/effects';
import { someBelow } from '../../../syntax/analysis/walk';
import { writesOf } from '../../../syntax/analysis/variables';
import {
  assignmentTo,
  isCall,
  isFunction,
  isMember,
  isOneOf,
  isStatementList,
  lastName,
  memberName,
  parentOf,
  uncast,
  withCasts,
  type Node,
} from '../../../syntax/ast';
import type { SourceFile } from '../../../syntax/source-file';
import { mayPrecede } from '../flow/order';

const isVariable = (node: Node, file: SourceFile): boolean =>
  node.type === 'Identifier' && !!file.index.identifiers.get(node.name)?.includes(node);

function writesTo(node: Node, file: SourceFile): readonly Node[] {
  if (isMember(node)) return file.members(memberName(node) ?? '').filter(assignmentTo);
  const binding = node.type === 'Identifier' && isVariable(node, file) ? file.scopes.bindingOf(node) : undefined;
  return binding && binding.kind !== 'const' && binding.kind !== 'param' ? writesOf(binding) : [];
}

const makesError = (node: Node): node is Node & { arguments: Node[] } =>
  (node.type === 'NewExpression' || isCall(node)) && /Error$/.test(lastName(node.callee) ?? '');

/** Whether it has the same value, and no effect, whenever the stub is called. A literal may be a new copy. */
export function isSteady(value: Node, file: SourceFile): boolean {
  const node = uncast(value);
  if (makesError(node)) return node.arguments.every((arg) => isSteady(arg, file));
  const mayChange = (part: Node): boolean =>
    (isCall(part) && lastName(part.callee) === 'now') ||
    (part.type === 'NewExpression' && part.arguments.length === 0) ||
    (isVariable(part, file) && lastName(part) === 'arguments') ||
    writesTo(part, file).some((write) => mayPrecede(value, write) && !isOneOf(parentOf(write), 'FunctionDeclaration'));
  return !mayChangeState(node) && !someBelow(node, mayChange, (part) => !isFunction(part));
}

/** Whether each evaluation makes an object that a test could tell from the last one. */
export const isFresh = (value: Node, file: SourceFile): boolean =>
  evaluationOf(value, file).isFresh && !makesError(uncast(value));

export const mentionsThis = (value: Node): boolean => someBelow(value, ({ type }) => type === 'ThisExpression');

/** Whether its text can be written again at another place, and means the same there. */
export function isPortable(value: Node, place: Node, file: SourceFile): boolean {
  const differs = (part: Node): boolean =>
    part.type === 'ThisExpression' ||
    (part.type === 'Identifier' &&
      isVariable(part, file) &&
      (/^(sinon|match)$/.test(part.name) || file.scopes.visibleAt(part.name, place) !== file.scopes.bindingOf(part)));
  const isPlain = !isFresh(value, file) && !/\.(args|\w+Call|callCount|called\w*)\b/.test(file.textOf(value));
  return isPlain && isSteady(value, file) && !someBelow(value, differs);
}

/** The statement that a chain is all of, but for where its value goes. New variables can stand before it. */
export function statementOf(end: Node): Node | undefined {
  let node = withCasts(end);
  const parent = parentOf(node)!;
  if (parent.type === 'AssignmentExpression') node = parent;
  if (parent.type === 'VariableDeclarator') {
    const declaration = parentOf(parent)!;
    const isAlone = declaration.type === 'VariableDeclaration' && declaration.declarations.length === 1;
    return isAlone && isStatementList(parentOf(declaration)) ? declaration : undefined;
  }
  const statement = parentOf(node)!;
  const isListed = statement.type === 'ExpressionStatement' && isStatementList(parentOf(statement));
  return isListed ? statement : undefined;
}

export function statementAfter(statement: Node | undefined): Node | undefined {
  const owner = statement && parentOf(statement)!;
  const list: readonly Node[] = !owner
    ? []
    : 'consequent' in owner && Array.isArray(owner.consequent)
      ? owner.consequent
      : (owner as { body: Node[] }).body;
  return list[list.indexOf(statement!) + 1];
}
