import type { Dialect } from './dialect';
import type { DialectName } from './docs';

/** What is known of a dialect without loading it. */
export interface Registration {
  name: DialectName;
  /** A text that does not match holds no site, and is not parsed for this dialect. */
  hint: { test(text: string): boolean };
  /** Whether a text may set something up for other files. */
  shares?(text: string): boolean;
  /** The tokens of the shared set-up that a text may rely on, for a file that is not migrated. */
  reliesOn?(text: string): string[];
  /** A dialect is loaded when a file first needs it. */
  load(): Dialect;
}

/** Matches a text that may export something or set a global. */
export const SHARING = /\b(exports?|global|globalThis|window|self|GLOBAL)\b|^\s*(expect|assert|should|chai)\s*=[^=]/m;

export const ifMatches = (text: string, pattern: RegExp, ...tokens: string[]): string[] =>
  pattern.test(text) ? tokens : [];
