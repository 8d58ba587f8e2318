// Candidates for identity and truthiness that several libraries share.
import { allBut, Kind } from '../../../evidence/kinds';
import { expectation, holds, type Expectation } from '../../../code/assertion';
import { ANYTHING, js, NIL_VALUES, type Code } from '../../../code/code';
import { candidate, ifObserved, is, looser, stricter, type Candidate, type Risk } from '../../../model/candidate';
import { isNil, isNull, isUndefined } from './literals';

const NOT_ODD = allBut(Kind.oddNumber);
const NOT_ZERO_OR_ODD = allBut(Kind.oddNumber | Kind.zero);

/** `Object.is` tells 0 from -0, and the old comparison did not. */
export const signedZero = (a: Code, b: Code, not: boolean): Risk =>
  stricter('nan-zero', not, is(b, NOT_ZERO_OR_ODD), is(a, NOT_ZERO_OR_ODD), [is(a, NOT_ODD), is(b, NOT_ODD)]);

/** Where `===` and `Object.is` part: on the zeros, and on NaN, which now equals itself. */
export const nanOrZero = (a: Code, b: Code, not: boolean): Risk[] => [
  signedZero(a, b, not),
  looser('nan-zero', not, is(b, NOT_ODD), is(a, NOT_ODD)),
];

const TYPES = [Kind.string, Kind.number, Kind.boolean, Kind.bigint, Kind.object | Kind.function];

/** Where `==` and `===` part. Null and undefined are `==` to nothing else. */
export const coercion = (a: Code, b: Code, not: boolean): Risk =>
  stricter('coercion', not, ...TYPES.map((kinds) => [is(b, kinds), is(a, kinds | Kind.nil)]));

/** `Object.is(a, b)`, by the matcher that says it best. */
export function identical(a: Code, b: Code, not: boolean): Expectation {
  if (isNull(b)) return expectation(a, not, 'toBeNull');
  return isUndefined(b) ? expectation(a, not, 'toBeUndefined') : expectation(a, not, 'toBe', b);
}

/** `a === b`. */
export function strictEqual(a: Code, b: Code, not: boolean): Candidate[] {
  if (isNil(b)) return [candidate(identical(a, b, not))];
  return [candidate(identical(a, b, not), ...nanOrZero(a, b, not)), ifObserved(holds(js`${a} === ${b}`, not))];
}

/** `a != null`. */
export function exists(a: Code, not: boolean): Candidate[] {
  const isAnything = candidate(expectation(a, not, 'toEqual', ANYTHING));
  // The second is the one that can follow `resolves`.
  return not ? [candidate(expectation(NIL_VALUES, false, 'toContain', a)), isAnything] : [isAnything];
}

const CONVERTED = [Kind.string, Kind.number, Kind.boolean];
const ANY_CONVERTED = Kind.string | Kind.number | Kind.boolean;

/** `a == b` as it stands, where the two are known to be of different types, so that the conversion is the point. */
export function convertedEqual(a: Code, b: Code, not: boolean): Candidate[] {
  const assertions = [holds(js`${a} == ${b}`, not)];
  return CONVERTED.map((kinds) => candidate(assertions, is(a, ANY_CONVERTED & ~kinds), is(b, kinds)));
}

/** `a == b`. `numberRisks`: where the old comparison parts from `Object.is` on two numbers. */
export function looseEqual(a: Code, b: Code, not: boolean, numberRisks = nanOrZero(a, b, not)): Candidate[] {
  if (isNil(b)) return exists(a, !not);
  return [
    ...convertedEqual(a, b, not),
    candidate(identical(a, b, not), coercion(a, b, not), ...numberRisks),
    ifObserved(holds(js`${a} == ${b}`, not)),
  ];
}

export const truthy = (a: Code, not: boolean): Candidate[] => [candidate(expectation(a, not, 'toBeTruthy'))];
