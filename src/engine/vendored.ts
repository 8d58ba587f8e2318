// Each library by two strings that its builds hold, minified or not, and that a user's tests would not hold together.
const SIGNATURES: readonly (readonly [string, string])[] = [
  ['expected #{this} to be truthy', 'expected #{this} to be falsy'],
  ['done() invoked with non-Error', 'global leak'],
  ['spy was not supposed to be called', 'createSpy needs a function'],
  ['Attempted to wrap', 'alwaysCalledWithMatch'],
];

/** Whether a text is a copy of chai, Mocha, expect@1 or sinon, or a bundle that holds one. */
export const isVendored = (text: string): boolean => SIGNATURES.some(([a, b]) => text.includes(a) && text.includes(b));
