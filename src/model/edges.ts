// An edge is a kind of value on which a rewrite's verdict may differ from the old one.
import { TARGET } from '../code/target-api';

export interface EdgeDoc {
  meaning: string;
  /** An assertion, and a value on which its verdict changes. */
  example: string;
}

/** The closed list of ways in which a `near` rewrite may differ from the old assertion. */
export const EDGES = {
  'nan-zero': {
    meaning: `The old library compared with ===, ${TARGET} with Object.is: they differ on NaN, and on 0 against -0.`,
    example: 'expect(-0).toBe(0) passed, and now fails.',
  },
  coercion: {
    meaning: "The old library converted types before it compared: 1 and '1', or null and undefined, were equal.",
    example: "expect('1').toEqual(1) passed, and now fails.",
  },
  prototype: {
    meaning:
      'The libraries differ on an instance against a literal, on inherited, non-enumerable or symbol keys, on frozen objects and on boxed primitives.',
    example: `expect(new Point(1)).to.deep.include({ x: 1 }) may see keys that ${TARGET} does not, or the reverse.`,
  },
  'undefined-key': {
    meaning: 'One library counts a key whose value is undefined, or a hole in an array, and the other does not.',
    example: 'expect({ a: undefined }).to.deep.equal({}) failed, and now passes.',
  },
  'special-equality': {
    meaning: 'The libraries compare functions, errors and iterators in different ways.',
    example: 'expect(() => 1).toEqual(() => 1) passed, as the source is the same, and now fails.',
  },
  'subject-type': {
    meaning: 'The verdict can change when a value is of another type than the assertion suggests.',
    example: 'expect(new Set([1])).to.have.lengthOf(1) passed, and now fails.',
  },
  'thrown-value': {
    meaning: 'The verdict can change when something other than an Error is thrown or rejected.',
    example: "expect(() => { throw 'boom' }).toThrow(/boom/) failed, and now passes.",
  },
  'error-name': {
    meaning: `The old library ran a pattern on the error's name and message together, ${TARGET} on its message alone.`,
    example: 'assert.throws(load, /Missing/) passed on a MissingFileError with any message, and now fails.',
  },
  rounding: {
    meaning: `The old library rounded a difference before it compared it with the limit, and ${TARGET} does not.`,
    example: 'expect(1.052).toBeCloseTo(1, 1) passed, and now fails.',
  },
  timing: {
    meaning: 'Some code runs earlier or later than it did, or a test waits for an assertion that came after its end.',
    example: 't.plan(1); setTimeout(() => t.pass()); t.end() failed, and now passes.',
  },
  snapshot: {
    meaning: 'The old snapshot cannot be read, so the first run writes a new one, and passes whatever the value is.',
    example: 't.snapshot(page) failed if the page had changed, and now passes once.',
  },
  vacuous: {
    meaning: 'The old assertion could not fail, and the new one can.',
    example: 'expect(-> null).to raise: Error passed although nothing is thrown, and now fails.',
  },
} as const satisfies Record<string, EdgeDoc>;

export type Edge = keyof typeof EDGES;
