import { compileFunction } from 'node:vm';
import type * as t from '@babel/types';
import { isTypeScriptPath, parseJavaScript } from './parse';

const IMPORTS = /^(?:\s+|\/\/.*|\/\*[^]*?\*\/|import\b[^'"();]*['"][^'"\n]*['"];?)*/;

const namesIn = ({ body }: t.Program): string[] =>
  body.flatMap((node) => (node.type === 'ImportDeclaration' ? node.specifiers.map(({ local }) => local.name) : []));

/**
 * Whether V8 compiles the whole text, which takes a fraction of Babel's time. Nothing is run. False proves nothing, as V8
 * knows no JSX, types or exports: ask Babel then. It knows no imports either, so Babel reads those.
 */
export function compilesInV8(text: string, path: string): boolean {
  if (isTypeScriptPath(path)) return false;
  try {
    const head = IMPORTS.exec(text)![0];
    if (!head.includes('import')) return !!compileFunction(text);
    const declared = namesIn(parseJavaScript(head, path).program).map((name) => `let ${name};`);
    return !!compileFunction(`'use strict';${declared.join('')}${text.slice(head.length)}`);
  } catch {
    return false;
  }
}
