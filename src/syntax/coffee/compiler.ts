// Calls the CoffeeScript compiler.
import type * as t from '@babel/types';
import { parseJavaScript } from '../parse/javascript';

/** A node of CoffeeScript's own AST, which is only loosely like Babel's. */
export interface RawNode {
  type: string;
  start: number;
  end: number;
  [field: string]: unknown;
}

// Not the package's entry point, which makes `require` refuse .coffee files in the whole process.
const coffee = require('coffeescript/lib/coffeescript/coffeescript') as {
  compile(source: string, options: object): unknown;
};

/** Without a file name, the compiler would build a source map and hold on to it. */
export const compile = (source: string, options: object): unknown =>
  coffee.compile(source, { filename: 'source.coffee', bare: true, ...options });

/** The value of a string without interpolation. The AST has its text, with escapes and indentation as written. */
export function cook(literal: string): string | undefined {
  const call = `f(${literal})`;
  // On one line and in single marks, a string is the same in both languages.
  const code = /\n|^'''|^"""/.test(literal) ? (compile(call, {}) as string) : call;
  const [statement] = parseJavaScript(code, 'string.js').program.body;
  const [value] = ((statement as t.ExpressionStatement).expression as t.CallExpression).arguments;
  if (value?.type === 'TemplateLiteral') return value.quasis[0]!.value.cooked;
  return value?.type === 'StringLiteral' ? value.value : undefined;
}
