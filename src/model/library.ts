// What an old assertion or mock library tells the engine. Each folder of libraries/ has one.
import type { Dialect } from './dialect';
import type { Context, LibraryResult } from './site';

export interface Library<Name extends string = string> extends Dialect<Name> {
  /** Whether a declared package is the library itself or a plugin of it, and so may go when nothing uses it. */
  ownsPackage(name: string, major: number | undefined): boolean;
  /** Its rules are loaded when a file first needs them. */
  load(): LibraryReader;
}

export interface LibraryReader {
  read(context: Context): LibraryResult;
}

/** Matches a text that may export something or set a global. */
export const SHARING = /\b(exports?|global|globalThis|window|self|GLOBAL)\b|^\s*(expect|assert|should|chai)\s*=[^=]/m;

export const ifMatches = (text: string, pattern: RegExp, ...tokens: string[]): string[] =>
  pattern.test(text) ? tokens : [];
