import type { Call, Node, Range } from '../../syntax/ast';
import { isCoffee } from '../../syntax/coffee/shapes';
import type { Piece } from '../../syntax/edit/edits';
import type { SourceFile } from '../../syntax/source-file';
import type { Assertion } from '../assertion';
import type { Code } from '../code';
import { printExpression } from './expression';
import type { LayoutOptions } from './layout';
import { noteMessages, strandedComments } from './notes';
import type { RewritePlan } from '../plan';
import type { Precedence } from './precedence';
import { replacementFor } from './statements';
import type { Substitutions, Writer } from '../writer';

/** Where code is printed. `site` is the node that it replaces or stands beside. */
export interface PrintContext {
  writer: Writer;
  site: Node;
  substitutions?: Substitutions | undefined;
}

/** The assertions of a plan, each with the variables that must be set before it. */
export interface PlannedStatements {
  parts: { variables: { name: string; value: Node }[]; assertion: Assertion }[];
  options: LayoutOptions;
}

export interface Replacement {
  range: Range;
  pieces: Piece[];
}

/** How a language writes new code. Rules write theirs once, as templates in a small part of JavaScript. */
export interface LanguagePrinter {
  hasSemicolons: boolean;
  /** Why the language cannot say these assertions. */
  obstacleTo?(assertions: readonly Assertion[]): string | undefined;
  expression(code: Code, scene: PrintContext, needs: Precedence): Piece[];
  /** `text` is escaped as JavaScript would have it. */
  string(text: string, mark: string): string;
  require(target: string, specifier: string): string;
  replacementFor(draft: PlannedStatements, plan: RewritePlan, writer: Writer): Replacement;
  /** These two return what goes after and before the new pieces. They may put a comment elsewhere instead. */
  noteMessages(messages: readonly Node[], range: Range, writer: Writer): Piece[];
  strandedComments(range: Range, pieces: readonly Piece[], site: Node, writer: Writer): Piece[];
  /** Adds `.link` after a call. */
  chainTo(call: Call, link: Code, writer: Writer): void;
  /** Turns an argument into a function that throws it. */
  throwWhenCalled(value: Node, writer: Writer): void;
}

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
  isCoffee(file) ? (require('../coffee') as typeof import('../coffee')).coffeescript : javascript;
