// The one object through which a file is rewritten.
import { isOneOf, type Node } from '../syntax/ast';
import { Edits, type Piece } from '../syntax/edit/edits';
import type { Binding as Variable } from '../syntax/analysis/scope';
import type { SourceFile } from '../syntax/source-file';
import { ApiNames } from './api-names';
import { MOCK_OBJECT, type Code } from './code';
import type { OutputOptions, TargetApi } from './target-api';
import { Names } from './names';
import type { LanguagePrinter, PrinterHost, Substitutions, LeafCode } from './print/language-printer';
import { Binds, type Precedence } from './print/precedence';
import { printerOf } from './printers';

const ESCAPES = /[\\\p{Cc}\u2028\u2029\u0080-\uffff]/gu;

/** Prints new code in a file's style, and collects the edits to that file. */
export class Writer implements PrinterHost {
  readonly edits: Edits;
  usesExtendedMatchers = false;
  readonly names: Names;
  readonly apis: ApiNames;
  readonly printer: LanguagePrinter;
  private cachedSemicolon: string | undefined;

  constructor(
    readonly file: SourceFile,
    readonly target: TargetApi,
    readonly options: OutputOptions,
    yielded: ReadonlySet<Variable> = new Set(),
  ) {
    this.edits = new Edits(file.text);
    this.names = new Names(file, target.reservedNames);
    this.apis = new ApiNames(file, this.names, yielded);
    this.printer = printerOf(file);
    this.cachedSemicolon = this.printer.hasSemicolons ? undefined : '';
  }

  /** `;`, or nothing in a file that does without. */
  get semicolon(): string {
    if (this.cachedSemicolon === undefined) {
      const { body } = this.file.program;
      const sample = body.find((node) =>
        isOneOf(node, 'ExpressionStatement', 'VariableDeclaration', 'ImportDeclaration'),
      );
      this.cachedSemicolon = (sample ? /;$(?<=\S[ \t]*;)/ : /;\s*$/m).test(
        this.file.textOf(sample ?? this.file.program),
      )
        ? ';'
        : '';
    }
    return this.cachedSemicolon;
  }

  /** ASCII only, so that it can be written in any encoding. */
  quote(text: string): string {
    const mark = this.file.index.singleQuoteLead >= 0 ? "'" : '"';
    const escaped = text.replace(ESCAPES, (character) => {
      const short = JSON.stringify(character).slice(1, -1);
      if (short !== character) return short;
      return this.file.text.includes(character) && character > '\u009f' && !/[\u2028\u2029]/.test(character)
        ? character
        : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
    });
    return this.printer.string(escaped.replaceAll(mark, `\\${mark}`), mark);
  }

  /** The name by which code at that node can reach one of the target's globals. It is imported where that is needed. */
  api(name: string, at: Node): string {
    return this.target.localName(name === MOCK_OBJECT ? this.target.mockObject : name, at, this.apis);
  }

  /** `site` is the node that the code replaces or stands beside. */
  print(code: Code, site: Node, substitutions?: Substitutions, needs: Precedence = Binds.argument): Piece[] {
    return this.printer.expression(code, { writer: this, site, substitutions }, needs);
  }

  word(code: LeafCode, site: Node): string {
    if (code.type === 'Quoted') return this.quote(code.text);
    return code.type === 'Local' ? this.names.parameter(code.hint, site) : this.api(code.name, site);
  }

  replace(node: Node, code: Code): void {
    this.edits.replace(node, ...this.print(code, node));
  }
}
