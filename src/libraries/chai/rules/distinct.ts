// Whether the items of a list are sure to differ from each other. Two expressions may well turn out equal.
import { isOneOf, numberValue, stringValue, type Node } from '../../../syntax/ast';
import type { SourceFile } from '../../../syntax/source-file';
import { entriesOf, itemsOf } from '../../shared/rules/literals';

type Primitive = string | number | boolean | null;

/** Undefined if it is not written out. */
function primitiveOf(node: Node): Primitive | undefined {
  if (node.type === 'NullLiteral') return null;
  return node.type === 'BooleanLiteral' ? node.value : (stringValue(node) ?? numberValue(node));
}

const makesObject = (node: Node): boolean =>
  isOneOf(
    node,
    'ObjectExpression',
    'ArrayExpression',
    'NewExpression',
    'FunctionExpression',
    'ArrowFunctionExpression',
  );

/** Only for objects that are written in place: one in a variable may have been changed since. */
function differInContent(a: Node, b: Node, file: SourceFile): boolean {
  const [itemsA, itemsB] = [itemsOf(a), itemsOf(b)];
  if (itemsA && itemsB)
    return itemsA.length !== itemsB.length || itemsA.some((item, i) => differ(item, itemsB[i]!, true, file));
  const [entriesA, entriesB] = [entriesOf(a), entriesOf(b)];
  if (!entriesA || !entriesB) return !!(entriesA ?? itemsA) && !!(entriesB ?? itemsB);
  const [valuesA, valuesB] = [new Map(entriesA), new Map(entriesB)];
  if (valuesA.size !== valuesB.size) return true;
  return [...valuesA].some(([key, value]) => !valuesB.has(key) || differ(value, valuesB.get(key)!, true, file));
}

function differ(a: Node, b: Node, isDeep: boolean, file: SourceFile): boolean {
  const [valueA, valueB] = [file.valueOf(a), file.valueOf(b)];
  const [primitiveA, primitiveB] = [primitiveOf(valueA), primitiveOf(valueB)];
  if (primitiveA !== undefined) return primitiveB === undefined ? makesObject(valueB) : primitiveA !== primitiveB;
  if (primitiveB !== undefined) return makesObject(valueA);
  return isDeep ? differInContent(a, b, file) : valueA !== valueB && makesObject(valueA) && makesObject(valueB);
}

export function areDistinct(items: readonly Node[], isDeep: boolean, file: SourceFile): boolean {
  // An object that is made on the spot is in no list, so the assertion fails whatever the other items are.
  if (!isDeep && items.some((item) => makesObject(item) && item.type !== 'NewExpression')) return true;
  return items.every((a, i) => items.slice(i + 1).every((b) => differ(a, b, isDeep, file)));
}
