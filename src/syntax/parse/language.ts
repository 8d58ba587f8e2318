// The languages that can be read, and which one a path has.
import { parseJavaScript } from './javascript';
import type { Parsed } from './parsed';
import { compilesInV8 } from './quick-check';
import { declarationInJavaScript, type DeclarationFinder } from '../analysis/scope';

/** A front end. Each gives a Babel-shaped tree with source ranges, so that everything after it is shared. */
export interface Language {
  name: 'javascript' | 'coffeescript';
  /** Throws a ParseError. */
  parse(text: string, path: string): Parsed;
  /** A quicker way to see that a text parses. False proves nothing. */
  surelyParses?(text: string, path: string): boolean;
  declarationOf: DeclarationFinder;
  /** Matches white space and comments, at its `lastIndex`. */
  trivia: RegExp;
}

const javascript: Language = {
  name: 'javascript',
  parse: parseJavaScript,
  surelyParses: compilesInV8,
  declarationOf: declarationInJavaScript,
  trivia: /(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/y,
};

export const EXTENSIONS: readonly string[] = ['.js', '.jsx', '.cjs', '.mjs', '.ts', '.tsx', '.cts', '.mts', '.coffee'];

export const isSourcePath = (path: string): boolean =>
  EXTENSIONS.includes(path.slice(path.lastIndexOf('.')).toLowerCase());

export const languageOf = (path: string): Language =>
  /\.coffee$/i.test(path) ? (require('../coffee') as typeof import('../coffee')).coffeescript : javascript;
