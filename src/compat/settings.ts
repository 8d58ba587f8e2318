// What `expect.configure` sets, and the record of uses of an old API.
import { inspect } from 'node:util';
import { shared } from './shared';
import { callSite, isLibraryFile, type CallSite, type EntryFunction } from './stack';

const AUTHORITIES = ['legacy', 'jest', 'vitest', 'both'] as const;
export type Authority = (typeof AUTHORITIES)[number];

export interface LegacyUse extends CallSite {
  library: 'expect1' | 'chai' | 'moodswing';
  /** The matcher, function or property that was used: `toExist`, `createSpy`, `calls`. */
  name: string;
}

export interface Settings {
  /** Who judges a matcher that expect@1 and Jest both have. `vitest` is another name for `jest`. With `both`, a disagreement fails. Default: `legacy`. */
  authority: Authority;
  /** Called on each use of an old API. */
  onLegacyUse: ((use: LegacyUse) => void) | undefined;
  /** The chai to delegate to, for when `require('chai')` does not give the one that has the plugins. */
  chai: Chai | undefined;
}

export interface Chai {
  expect(value: unknown, message?: string): object;
}

const DEFAULTS: Settings = { authority: 'legacy', onLegacyUse: undefined, chai: undefined };
export const settings = shared('settings', () => ({ ...DEFAULTS }));

const OPTIONS: Record<keyof Settings, { wanted: string; accepts(value: unknown): boolean }> = {
  authority: {
    wanted: "'legacy', 'jest', 'vitest' or 'both'",
    accepts: (value) => AUTHORITIES.includes(value as Authority),
  },
  onLegacyUse: { wanted: 'a function', accepts: (value) => typeof value === 'function' },
  chai: { wanted: 'the chai module', accepts: (value) => typeof (value as Chai).expect === 'function' },
};

/** Changes the named settings, and returns all of them as they were. `undefined` restores a default. */
export function configure(options: Partial<Settings>): Settings {
  const refuse = (problem: string): never => {
    const error = new TypeError(`expect.configure: ${problem}`);
    Error.captureStackTrace(error, configure);
    throw error;
  };
  if (typeof options !== 'object' || options === null) refuse(`expected an object, got ${inspect(options)}`);
  const changes = Object.entries(options).map(([key, value]) => {
    if (!Object.hasOwn(OPTIONS, key)) refuse(`unknown option "${key}"; use ${Object.keys(OPTIONS).join(', ')}`);
    const { wanted, accepts } = OPTIONS[key as keyof Settings];
    if (value != null && !accepts(value)) refuse(`${key} must be ${wanted}, got ${inspect(value)}`);
    return [key, value ?? DEFAULTS[key as keyof Settings]];
  });
  const previous = { ...settings };
  Object.assign(settings, Object.fromEntries(changes));
  return previous;
}

const nesting = shared('nesting', () => ({ depth: 0 }));

/** Runs the inside of an old matcher. What that uses is not reported again, and keeps its old meaning. */
export function insideLegacy<T>(run: () => T): T {
  nesting.depth++;
  try {
    return run();
  } finally {
    nesting.depth--;
  }
}

export function authority(): Authority {
  return nesting.depth > 0 ? 'legacy' : settings.authority;
}

export function reportLegacyUse(library: LegacyUse['library'], name: string, entry: EntryFunction): void {
  const { onLegacyUse } = settings;
  if (!onLegacyUse || nesting.depth > 0) return;
  const site = callSite(entry);
  // Jest's matchers and equality functions read `calls` on any spy that they meet.
  if (name === 'calls' && isLibraryFile(site.file)) return;
  insideLegacy(() => onLegacyUse({ library, name, ...site }));
}
