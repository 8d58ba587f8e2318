// Checks of a value's type that several libraries share.
import { Kind } from '../../../evidence/kinds';
import { expectation, holds } from '../../../code/assertion';
import { js, type Code } from '../../../code/code';
import { candidate, type Candidate } from '../../../model/candidate';
import type { Context } from '../../../model/site';

/** `typeof a === name`. */
export const hasTypeof = (a: Code, name: Code, not: boolean): Candidate[] => [
  candidate(expectation(js`typeof ${a}`, not, 'toBe', name)),
];

/** Not `toBeInstanceOf(Array)`, which fails on an array that one of Node's own modules made. */
export const isArray = (a: Code, not: boolean): Candidate[] => [candidate(holds(js`Array.isArray(${a})`, not))];

export const instanceOf = (a: Code, type: Code, not: boolean): Candidate[] => [
  candidate(expectation(a, not, 'toBeInstanceOf', type)),
];

/** Own properties, enumerable or not. It throws on null and undefined. */
export const hasOwn = (a: Code, key: Code): Code => js`Object.prototype.hasOwnProperty.call(${a}, ${key})`;

/** Anything that `Object.keys` and Jest's matchers on objects treat as the old libraries do. */
export const KEYED = Kind.record | Kind.array;

/** An old library takes a subject of any type, and a rewrite looks into it. The engine drops the cast where it is needless. */
export const untyped = (subject: Code, { file }: Context): Code =>
  file.isTypeScript ? js`${subject} as any` : subject;
