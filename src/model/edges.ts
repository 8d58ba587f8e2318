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
  'extra-arguments': {
    meaning: `The old library let a call have more arguments than the assertion names, and ${TARGET} does not.`,
    example: 'spy.calledWith(1) passed after spy(1, 2), and now fails.',
  },
  'missing-call': {
    meaning: 'The old library threw where the call that is asked about was never made, and the new code goes on.',
    example: 'expect(spy.firstCall.args).not.to.eql([1]) failed on a spy that was not called, and now passes.',
  },
  'earlier-calls': {
    meaning: `The old library counted a stub's calls from the first, and ${TARGET}'s queue starts with the next.`,
    example:
      'stub.onFirstCall().returns(1) did nothing once a hook had called the stub, and now answers the next call.',
  },
  'shared-value': {
    meaning: 'A stub gave the same object at each call, and now makes a new one.',
    example: 'With { load: stub().yields(null, []) }, two callbacks got one array, and now each gets its own.',
  },
  'partial-match': {
    meaning:
      'The old matcher took an object inside its pattern for a part of the value, and the new one wants all of it.',
    example: 'match({ user }) passed on a user with one more key, and now fails.',
  },
  'property-kind': {
    meaning: `The old library replaced any property. ${TARGET} treats values, methods and accessors apart, and refuses a read-only one.`,
    example: "stub(config, 'port').value(0) worked where port has a getter, and now throws.",
  },
  'faked-timers': {
    meaning: 'The two clocks fake other functions, or run other timers in one step.',
    example: 'clock.next() ran one of two timers that are due together, and now both run.',
  },
  vacuous: {
    meaning: 'The old assertion could not fail, and the new one can.',
    example: 'expect(-> null).to raise: Error passed although nothing is thrown, and now fails.',
  },
} as const satisfies Record<string, EdgeDoc>;

export type Edge = keyof typeof EDGES;
