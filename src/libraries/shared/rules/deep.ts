// Deep equality, and where the old libraries' kinds of it part from Jest's.
import { allBut, Kind } from '../../../evidence/kinds';
import { expectation } from '../../../code/assertion';
import type { Code } from '../../../code/code';
import { isIdentifier } from '../../../syntax/ast';
import { candidate, ifObserved, is, looser, risk, stricter, type Candidate, type Risk } from '../../../model/candidate';
import { identical } from './equality';
import { isLiteralWithoutZero, nodeOf, numberOf, textOf } from './literals';

/** Where `===` and Jest's equality part on these values: it tells 0 from -0, and takes NaN for NaN. */
export const numberRisks = (values: readonly Code[], not: boolean): Risk[] => [
  stricter(
    'nan-zero',
    not,
    values.map((value) => is(value, allBut(Kind.zero | Kind.oddNumber))),
  ),
  looser(
    'nan-zero',
    not,
    values.map((value) => is(value, allBut(Kind.oddNumber))),
  ),
];

/** Where a deep equality that counts undefined keys and Jest's `toEqual` part, for a value that is compared with `expected`. Each cuts both ways. */
export const deepRisks = (expected: Code): Risk[] => [
  risk('undefined-key', is(expected, Kind.primitive)),
  risk('prototype', is(expected, Kind.primitive)),
  risk('special-equality', is(expected, Kind.data)),
];

/** A deep equality that counts undefined keys and not prototypes, with a library's own risks on primitives and on plain data. */
export function structuralEqual(
  a: Code,
  b: Code,
  not: boolean,
  { ofPrimitives = [], ofData = [] }: { ofPrimitives?: Risk[]; ofData?: Risk[] } = {},
): Candidate[] {
  const strictly = expectation(a, not, 'toStrictEqual', b);
  return [
    candidate(identical(a, b, not), is(b, Kind.primitive), ...ofPrimitives),
    candidate(identical(a, b, not), is(a, Kind.primitive), ...ofPrimitives),
    candidate(strictly, is(a, Kind.data), is(b, Kind.data), ...ofData),
    // `toEqual` would overlook an undefined item after the last one.
    candidate(strictly, is(b, Kind.flatArray), risk('undefined-key'), risk('prototype'), ...ofData),
    // Negated, the stricter equality makes the weaker assertion.
    ...(not ? [] : [ifObserved(strictly, 'prototype', risk('special-equality', is(b, Kind.data)))]),
    candidate(expectation(a, not, 'toEqual', b), ...deepRisks(b)),
    ...(not ? [ifObserved(strictly, ...deepRisks(b))] : []),
  ];
}

/** `new Date(2020, 0, 1)`, which both libraries compare by its time. They part on an invalid date. */
function isFixedDate(code: Code): boolean {
  const node = nodeOf(code);
  if (node?.type !== 'NewExpression' || !isIdentifier(node.callee, 'Date')) return false;
  return node.arguments.every((part) => numberOf(part) !== undefined || !Number.isNaN(Date.parse(textOf(part) ?? '')));
}

/** Where a deep equality that counts prototypes, and takes -0 for 0, parts from Jest's strict equality. */
export function strictDeepRisks(expected: Code, not: boolean): Risk[] {
  if (isFixedDate(expected)) return [stricter('prototype', not)];
  return [
    stricter('prototype', not, is(expected, Kind.primitive)),
    // The old one compares the prototypes of objects, and Jest only their constructors.
    looser('prototype', not, is(expected, Kind.primitive | Kind.flatArray)),
    risk('special-equality', is(expected, Kind.data)),
    ...(isLiteralWithoutZero(expected) ? [] : [stricter('nan-zero', not)]),
  ];
}
