// Checks the syntax of a text without building a tree.
import { compileFunction } from 'node:vm';
import type * as t from '@babel/types';
import { parseJavaScript } from './javascript';

const IMPORTS = /^(?:\s+|\/\/.*|\/\*[^]*?\*\/|import\b[^'"();]*['"][^'"\n]*['"];?)*/;

const END = 'migrateExpectEnd';

const namesIn = ({ body }: t.Program): string[] =>
  body.flatMap((node) => (node.type === 'ImportDeclaration' ? node.specifiers.map(({ local }) => local.name) : []));

/**
 * Within a function V8 only checks the syntax, and builds no tree. The `break` is an error if the text has closed the
 * block, and the `const` if it has left a statement open.
 */
const compilesAsBody = (text: string): boolean =>
  !!compileFunction(`function f() { 'use strict'; ${END}: { ${text}\nconst ${END} = 0; break ${END}; } }`);

/**
 * Whether V8 compiles the whole text, which takes a fraction of a parser's time. Nothing is run. False proves nothing, as
 * it refuses JSX, types, exports and sloppy code: ask a parser then. V8 knows no imports either, so those are parsed.
 */
export function compilesInV8(text: string, path: string): boolean {
  try {
    const head = IMPORTS.exec(text)![0];
    const declared = head.includes('import') ? namesIn(parseJavaScript(head, path).program) : [];
    return compilesAsBody(declared.map((name) => `let ${name};`).join('') + text.slice(head.length));
  } catch {
    return false;
  }
}
