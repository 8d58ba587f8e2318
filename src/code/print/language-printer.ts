// What a printer for a language offers, and what it is given.
import type { Call, Node, Range } from '../../syntax/ast';
import type { Edits, Piece } from '../../syntax/edit/edits';
import type { SourceFile } from '../../syntax/source-file';
import type { Assertion } from '../assertion';
import type { Code } from '../code';
import type { Hoist } from '../planning/hoist';
import type { Precedence } from './precedence';

/** Syntax nodes that are printed as a variable's name. */
export type Substitutions = ReadonlyMap<Node, string>;

/** New code that has no parts. */
export type LeafCode = Extract<Code, { type: 'Quoted' | 'Local' | 'Api' }>;

/** What a printer needs of the `Writer` that it prints for. */
export interface PrinterHost {
  readonly file: SourceFile;
  readonly edits: Edits;
  readonly semicolon: string;
  api(name: string, at: Node): string;
  word(code: LeafCode, site: Node): string;
  print(code: Code, site: Node, substitutions?: Substitutions): Piece[];
}

/** Where an old assertion stands, and what that asks of the code that replaces it. */
export interface Placement {
  node: Node;
  hoists: readonly Hoist[];
  /** The old assertion with its `await`. */
  outer: Node;
  /** The statement or arrow function that the new code can be statements of. */
  host: Node | undefined;
  /** Something tests the old value, which was an object. The target's matchers return nothing. */
  yieldsTrue: boolean;
}

/** Where code is printed. `site` is the node that it replaces or stands beside. */
export interface PrintContext {
  writer: PrinterHost;
  site: Node;
  substitutions?: Substitutions | undefined;
}

export interface LayoutOptions {
  substitutions?: Substitutions | undefined;
  /** Printed as `expect(value, message)`. */
  message?: Node | undefined;
  /** Printed as `expect.soft(value)`. */
  isSoft?: boolean | undefined;
  /** The old subject, when the chain is to break where the old one did. */
  breaksAfter?: Node | undefined;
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
  replacementFor(planned: PlannedStatements, plan: Placement, writer: PrinterHost): Replacement;
  /** These two return what goes after and before the new pieces. They may put a comment elsewhere instead. */
  noteMessages(messages: readonly Node[], range: Range, writer: PrinterHost): Piece[];
  strandedComments(range: Range, pieces: readonly Piece[], site: Node, writer: PrinterHost): Piece[];
  /** Adds `.link` after a call. */
  chainTo(call: Call, link: Code, writer: PrinterHost): void;
  /** Turns an argument into a function that throws it. */
  throwWhenCalled(value: Node, writer: PrinterHost): void;
}
