// Respells the JavaScript of a rule's template as CoffeeScript.
import type { Code } from '../code';

const HOLE = '\0';
const STRING = /'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"/g;

// CoffeeScript compiles its own `==` to `===`, and reads `a ? b : c` as something else.
const UNTRANSLATABLE = /(?<![=!])[=!]=(?!=)| \? |`|=> \{(?!\})|\b(async|function|void) /;

const SPELLINGS: [RegExp, string][] = [
  [/ === /g, ' is '],
  [/ !== /g, ' isnt '],
  [/ && /g, ' and '],
  [/ \|\| /g, ' or '],
  [/ \?\? /g, ' ? '],
  // CoffeeScript's `in` looks for an item of an array.
  [/ in /g, ' of '],
  [/!(?!=)/g, 'not '],
  [/=> \{\}/g, '=>'],
  [/\(\) =>/g, '=>'],
  // CoffeeScript 1 takes the dots only after the value, and may still be what runs the file.
  [/\.\.\.((?:[^,()[\]{}]|\([^()]*\)|\[[^[\]]*\])+)/g, '$1...'],
];

/** Whether CoffeeScript can say what some code says. */
export function canTranslate(code: Code): boolean {
  if (code.type === 'Narrowed') return canTranslate(code.code);
  if (code.type !== 'Template') return true;
  return !UNTRANSLATABLE.test(code.strings.join(HOLE).replace(STRING, '')) && code.holes.every(canTranslate);
}

/** The texts between the holes of a template, as CoffeeScript. `arrow` is what its functions get. */
export function translate(strings: readonly string[], arrow: () => string): string[] {
  const literals: string[] = [];
  let text = strings.join(HOLE).replace(STRING, (literal) => (literals.push(literal), "''"));
  for (const [pattern, spelling] of SPELLINGS) text = text.replace(pattern, spelling);
  return text
    .replace(/=>/g, arrow)
    .replace(/''/g, () => literals.shift()!)
    .split(HOLE);
}
