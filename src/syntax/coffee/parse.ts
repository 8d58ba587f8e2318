import type * as t from '@babel/types';
import type { Parsed } from '../parse/parsed';
import { Lines } from '../lines';
import { isStackOverflow, ParseError, tooDeep } from '../parse/parse-error';
import { compile, type RawNode } from './compiler';
import { Converter } from './convert';
import { Offsets } from './offsets';

interface CompilerError extends SyntaxError {
  location?: { range?: [number, number] };
}

// What CoffeeScript 2 no longer takes, by the words of the error or by the line that it is on.
const VERSION_1: [cause: string, message: RegExp, line?: RegExp][] = [
  ['`super` without arguments', /^unexpected/, /\bsuper\s*($|[).,;#]|\s(if|unless|and|or)\b)/m],
  ['`this` before `super` in a constructor', /before calling super|without calling super|@params in derived/],
  ['`super` outside a class', /super outside of/],
];

function describe(message: string, line: string): string {
  const cause = VERSION_1.find(([, words, pattern]) => words.test(message) && (pattern?.test(line) ?? true))?.[0];
  const hint = cause ? `. Only CoffeeScript 1 allows ${cause}` : '';
  return `CoffeeScript 2 cannot parse it: ${message}${hint}`;
}

/** CoffeeScript 2's AST, in the shape that Babel gives JavaScript. */
export function parseCoffeeScript(text: string): Parsed {
  const offsets = new Offsets(text);
  try {
    const file = compile(offsets.cleaned, { ast: true }) as RawNode;
    const converter = new Converter(text, offsets, file.comments as RawNode[]);
    const program = converter.convert(file.program as RawNode) as t.Program;
    return { program: Object.assign(program, { start: 0, end: text.length }), comments: converter.comments };
  } catch (error) {
    if (isStackOverflow(error)) throw tooDeep();
    const { location, message } = error as CompilerError;
    if (!location?.range) throw new ParseError(describe(message, ''));
    const offset = Math.min(offsets.startOf(location.range[0]), text.length);
    const lines = new Lines(text);
    const { line, column } = lines.positionOf(offset);
    throw new ParseError(
      describe(message, text.slice(lines.startOfLine(offset), lines.endOfLine(offset))),
      line,
      column,
    );
  }
}
