// What a file that is not migrated may need from the set-up of others.
import { DIALECTS, LIBRARIES, targetNamed } from '../registry';

const GLOBAL = new RegExp(`\\b(${LIBRARIES.flatMap(({ globals }) => globals).join('|')})\\b`, 'g');

/** The tokens of all the shared set-up that a text may rely on, if it stays as it is. */
export function relianceOf(text: string): string[] {
  const isDeclared = (name: string): boolean =>
    new RegExp(`\\b(import|const|let|var)\\s[^;=()]*\\b${name}\\b`).test(text);
  const globals = [...new Set(text.match(GLOBAL))];
  return [
    ...globals.filter((name) => !isDeclared(name) || text.includes(`.${name} =`)).map((name) => `global:${name}`),
    ...DIALECTS.flatMap((dialect) => dialect.reliesOn?.(text, targetNamed()) ?? []),
  ];
}
