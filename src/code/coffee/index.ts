// The `LanguagePrinter` for CoffeeScript.
import { arrowAround } from '../../syntax/coffee/shapes';
import { partsOf } from '../assertion';
import type { LanguagePrinter } from '../print/language-printer';
import { closeCall } from './calls';
import { printExpression } from './expression';
import { noteMessages, strandedComments } from './notes';
import { replacementFor } from './statements';
import { canTranslate } from './templates';

const UNSPEAKABLE =
  'Its rewrite needs JavaScript that CoffeeScript has no words for, such as a loose `==`. Rewrite it by hand.';

export const coffeescript: LanguagePrinter = {
  hasSemicolons: false,
  obstacleTo: (assertions) => (assertions.flatMap(partsOf).every(canTranslate) ? undefined : UNSPEAKABLE),
  expression: printExpression,
  string: (text, mark) => mark + (mark === '"' ? text.replaceAll('#{', '\\#{') : text) + mark,
  require: (target, specifier) => `${target} = require ${specifier}`,
  replacementFor,
  noteMessages,
  strandedComments,
  chainTo: (call, link, writer) =>
    writer.edits.replace(call, ...closeCall(call, writer.file), '.', ...writer.print(link, call)),
  throwWhenCalled: (value, { edits }) => edits.wrap(value, `${arrowAround([value])} throw `, ''),
};
