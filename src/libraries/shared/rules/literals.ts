// Questions about values that are written out in the source.
import type * as t from '@babel/types';
import { sourceOf, raw, type Code } from '../../../code/code';
import { isOneOf, keyName, lastName, numberValue, stringValue, uncast, type Node } from '../../../syntax/ast';

/** Stands for an argument that was left out. */
export const UNDEFINED: Code = raw('undefined');

/** The expression that some code is, under any casts. */
export function nodeOf(code: Code | undefined): Node | undefined {
  const node = sourceOf(code);
  return node && uncast(node);
}

export const isNull = (code: Code): boolean => nodeOf(code)?.type === 'NullLiteral';

export function isUndefined(code: Code): boolean {
  const node = nodeOf(code);
  if (node?.type === 'UnaryExpression') return node.operator === 'void' && node.argument.type === 'NumericLiteral';
  return code === UNDEFINED || (node?.type === 'Identifier' && node.name === 'undefined');
}

export const isNil = (code: Code): boolean => isNull(code) || isUndefined(code);

export const textOf = (code: Code | undefined): string | undefined =>
  code?.type === 'Quoted' ? code.text : stringValue(nodeOf(code));

export const numberOf = (code: Code | undefined): number | undefined => numberValue(nodeOf(code));

/** The items of an array literal that has no holes or spreads. */
export function itemsOf(code: Code | undefined): Node[] | undefined {
  const node = nodeOf(code);
  if (node?.type !== 'ArrayExpression') return undefined;
  return node.elements.every((item) => item && item.type !== 'SpreadElement') ? (node.elements as Node[]) : undefined;
}

/** The names and values of an object literal that has only plain properties. */
export function entriesOf(code: Code): [string, Node][] | undefined {
  const node = nodeOf(code);
  if (node?.type !== 'ObjectExpression') return undefined;
  const isPlain = node.properties.every((each) => each.type === 'ObjectProperty' && keyName(each) !== undefined);
  return isPlain ? node.properties.map((each) => [keyName(each)!, (each as t.ObjectProperty).value]) : undefined;
}

/** Whether the code is named as classes are: `Point`, `errors.NotFound`. */
export function looksLikeClass(code: Code): boolean {
  const node = nodeOf(code);
  return !!node && /^_?[A-Z].*[a-z]/.test(lastName(node) ?? '');
}

/** Whether the code is a literal with no zero, and nothing that could be one, at any depth. */
export function isLiteralWithoutZero(code: Code): boolean {
  const node = nodeOf(code);
  if (node?.type === 'ArrayExpression') return node.elements.every((item) => !item || isLiteralWithoutZero(item));
  if (node?.type === 'ObjectExpression') {
    return node.properties.every((each) => each.type === 'ObjectProperty' && isLiteralWithoutZero(each.value));
  }
  return (
    isUndefined(code) ||
    !!numberValue(node) ||
    isOneOf(node, 'StringLiteral', 'TemplateLiteral', 'BooleanLiteral', 'NullLiteral')
  );
}
