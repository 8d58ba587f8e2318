// The entry point `migrate-expect/compat`, for `import`.
import expect from './index.js';

export type { Authority, LegacyUse, Settings } from './settings.js';
export type { Spy } from './spies/spy.js';
export type { Expect, Expectation, Extension, MatcherContext } from './types.js';

export const { AsymmetricMatcher, all, assert, configure, createSpy, extend, isSpy, restoreSpies, spyOn } = expect;
export { expect };
export default expect;
