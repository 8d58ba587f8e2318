// The printer for each language. CoffeeScript's is loaded when a file needs it.
import { isCoffee } from '../syntax/coffee/shapes';
import type { SourceFile } from '../syntax/source-file';
import { printExpression } from './print/expression';
import type { LanguagePrinter } from './print/language-printer';
import { noteMessages, strandedComments } from './print/notes';
import { replacementFor } from './print/statements';

const javascript: LanguagePrinter = {
  hasSemicolons: true,
  expression: printExpression,
  string: (text, mark) => mark + text + mark,
  require: (target, specifier) => `const ${target} = require(${specifier})`,
  replacementFor,
  noteMessages,
  strandedComments,
  chainTo: (call, link, writer) => writer.edits.replace(call, call, '.', ...writer.print(link, call)),
  throwWhenCalled: (value, { edits, semicolon }) => edits.wrap(value, '() => { throw ', `${semicolon} }`),
};

export const printerOf = (file: SourceFile): LanguagePrinter =>
  isCoffee(file) ? (require('./coffee') as typeof import('./coffee')).coffeescript : javascript;
