// The two deep equalities of the assert family: a strict one, and a loose one that compares leaves with ==.
import { expectation } from '../../../code/assertion';
import type { Code } from '../../../code/code';
import { Kind } from '../../../evidence/kinds';
import { candidate, ifObserved, is, looser, risk, stricter, type Candidate, type Risk } from '../../../model/candidate';
import { isLiteral, isOneOf, numberValue, uncast, type Node } from '../../../syntax/ast';
import { coercion, identical } from './equality';
import { entriesOf, isLiteralWithoutZero, isUndefined, itemsOf } from './literals';

/** Whether a value is written out in full, so that no code under test has made it. */
export function isWrittenOut(code: Node): boolean {
  const node = uncast(code);
  if (isOneOf(node, 'ArrayExpression', 'ObjectExpression'))
    return !!(itemsOf(node) ?? entriesOf(node)?.map(([, value]) => value))?.every(isWrittenOut);
  if (node.type === 'TemplateLiteral') return node.expressions.length === 0;
  return isLiteral(node) || isUndefined(node) || numberValue(node) !== undefined;
}

/** The actual and the expected value of a symmetric comparison. `equal(3, count)` would otherwise read `expect(3)`. */
export const actualFirst = (a: Node, b: Node): [actual: Node, expected: Node] =>
  isWrittenOut(a) && !isWrittenOut(b) ? [b, a] : [a, b];

/** It compares primitives with `Object.is`, and counts prototypes and undefined keys. */
export function strictDeepEqual(a: Code, b: Code, not: boolean): Candidate[] {
  const strictly = expectation(a, not, 'toStrictEqual', b);
  return [
    candidate(identical(a, b, not), is(b, Kind.primitive)),
    candidate(identical(a, b, not), is(a, Kind.primitive)),
    candidate(
      strictly,
      // Jest compares only the constructors of objects, and not even those of arrays.
      looser('prototype', not, [is(a, Kind.data), is(b, Kind.data)]),
      risk('special-equality', is(b, Kind.data), is(a, Kind.data)),
    ),
  ];
}

/** Where a library's loose deep equality parts from Jest's, beyond what all of them share. */
export interface LooseRisks {
  /** On two primitives, apart from the conversion. */
  ofPrimitives: Risk[];
  ofObjects?: Risk[];
}

/** It compares leaves with `==`, counts undefined keys, and ignores prototypes. Null and undefined are the caller's job. */
export function looseDeepEqual(
  a: Code,
  b: Code,
  not: boolean,
  { ofPrimitives, ofObjects = [] }: LooseRisks,
): Candidate[] {
  const areData = [is(a, Kind.data), is(b, Kind.data)];
  const common = [
    stricter('coercion', not),
    ...(isLiteralWithoutZero(b) ? [] : [stricter('nan-zero', not)]),
    stricter('prototype', not, areData),
    risk('special-equality', is(b, Kind.data)),
    ...ofObjects,
  ];
  const asPrimitive = (value: Code): Candidate =>
    candidate(identical(a, b, not), is(value, Kind.primitive), coercion(a, b, not), ...ofPrimitives);
  const strictly = expectation(a, not, 'toStrictEqual', b);
  return [
    asPrimitive(b),
    asPrimitive(a),
    // A list of primitives has no prototypes to differ in, and `toEqual` would overlook an undefined item.
    candidate(strictly, is(b, Kind.flatArray), ...common),
    candidate(strictly, ...areData, ...common),
    // Negated, the stricter equality makes the weaker assertion.
    ...(not ? [] : [ifObserved(strictly, ...common)]),
    candidate(expectation(a, not, 'toEqual', b), looser('undefined-key', not), ...common),
    ...(not ? [ifObserved(strictly, ...common)] : []),
  ];
}
