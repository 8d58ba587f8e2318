// The entry point `migrate-expect/compat`: an `expect` that takes old assertions and Jest's.
import { createExpect } from './expect';
import type * as settings from './settings';
import { shared } from './shared';
import type * as spy from './spies/spy';
import type * as types from './types';

const expect: types.Expect = shared('expect', createExpect);

// eslint-disable-next-line @typescript-eslint/no-namespace -- the only way to export types beside `export =`
declare namespace expect {
  export type Authority = settings.Authority;
  export type Settings = settings.Settings;
  export type LegacyUse = settings.LegacyUse;
  export type Expect = types.Expect;
  export type Expectation<T = unknown> = types.Expectation<T>;
  export type Extension = types.Extension;
  export type MatcherContext = types.MatcherContext;
  export type Spy<F extends spy.AnyFunction = spy.AnyFunction> = spy.Spy<F>;
}

export = expect;
