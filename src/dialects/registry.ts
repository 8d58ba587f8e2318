import type { Dialect } from './dialect';
import type { DialectDocs, DialectName } from './docs';
import { holdsTests } from './surroundings';

export interface Registration {
  name: DialectName;
  /** A text that does not match holds no site, and is not parsed for this dialect. */
  hint: RegExp;
  /** Whether a text may set something up for other files. */
  shares?(text: string): boolean;
  /** The tokens of the shared set-up that a text may rely on, for a file that is not migrated. */
  reliesOn?(text: string): string[];
  /** A dialect is loaded when a file first needs it. */
  load(): Dialect;
}

const SHARING = /\b(exports?|global|globalThis|window|self|GLOBAL)\b|^\s*(expect|assert|should|chai)\s*=[^=]/m;

const ifMatches = (text: string, pattern: RegExp, ...tokens: string[]): string[] => (pattern.test(text) ? tokens : []);

/** In the order in which they read a file. */
export const DIALECTS: readonly Registration[] = [
  {
    name: 'expect1',
    hint: /\bexpect\b|createSpy|spyOn|\.calls\b|\.and(Call|Return|Throw)/,
    shares: (text) =>
      /expect\.(extend|restoreSpies)|expect-enzyme/.test(text) ||
      (/['"]expect(-legacy)?['"]/.test(text) && (SHARING.test(text) || /\bextend\b|restoreSpies/.test(text))) ||
      (!holdsTests(text) &&
        /\.calls\[.*\]\.arguments|\.calls\.length|\.and(CallThrough|Return)\(|\bcreateSpy\b/.test(text)),
    reliesOn: (text) => [
      ...ifMatches(text, /(?<!jest\.)spyOn/, 'expect1:spyOn'),
      ...ifMatches(text, /\bexpect\b/, 'expect1:extend'),
      ...ifMatches(text, /(?<!mock)\.calls\b|HaveBeenCalled|getLastCall|\.and(Call|Return|Throw)/, 'expect1:sharedSpy'),
    ],
    load: () => (require('./expect1') as typeof import('./expect1')).expect1,
  },
];

export const allDocs = (): DialectDocs[] => DIALECTS.map((dialect) => dialect.load().docs());

/** The tokens of all the shared set-up that a text may rely on, if it stays as it is. */
export function relianceOf(text: string): string[] {
  const isDeclared = (name: string): boolean =>
    new RegExp(`\\b(import|const|let|var)\\s[^;=()]*\\b${name}\\b`).test(text);
  const globals = [...new Set(text.match(/\b(expect|dontExpect|assert|should|chai|createSpy|spyOn)\b/g))];
  return [
    ...globals.filter((name) => !isDeclared(name) || text.includes(`.${name} =`)).map((name) => `global:${name}`),
    ...DIALECTS.flatMap((dialect) => dialect.reliesOn?.(text) ?? []),
  ];
}
