import { chai } from './libraries/chai';
import type { DialectDocs } from './model/docs';
import { expect1 } from './libraries/expect1';
import { mocha } from './runners/mocha';
import { moodswing } from './libraries/moodswing';
import type { Registration } from './model/registration';

/** In the order in which they read a file. Mocha is last, as it must know which assertions still return a value. */
export const DIALECTS: readonly Registration[] = [expect1, chai, moodswing, mocha];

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
