import type { Node } from '../syntax/ast';
import { Edits, type Piece } from '../syntax/edit/edits';
import { moduleBehind } from '../syntax/analysis/modules';
import type { Binding as Variable } from '../syntax/analysis/scope';
import type { SourceFile } from '../syntax/source-file';
import { MOCK_OBJECT, type Code } from './code';
import type { TargetApi } from './target-api';
import { Names } from './names';
import { printerOf, type LanguagePrinter } from './print/language-printer';
import { Binds, type Precedence } from './print/precedence';

export interface OutputOptions {
  /** `import`: take Jest's globals from `@jest/globals`. */
  globals: 'use' | 'import';
  /** What becomes of custom failure messages. */
  messages: 'comment' | 'keep' | 'drop';
}

/** Syntax nodes that are printed as a variable's name. */
export type Substitutions = ReadonlyMap<Node, string>;

type Word = Extract<Code, { type: 'Quoted' | 'Local' | 'Api' }>;

const ESCAPES = /[\\\p{Cc}\u2028\u2029\u0080-\uffff]/gu;

/** Prints new code in a file's style, and collects the edits to that file. */
export class Writer {
  readonly edits: Edits;
  readonly names: Names;
  readonly printer: LanguagePrinter;
  /** Each local name that new code uses for one of Jest's globals, and that global. */
  readonly apis = new Map<string, string>();
  private cachedSemicolon: string | undefined;

  /** `yielded`: variables that the migration removes or renames, so that they hide no global. */
  constructor(
    readonly file: SourceFile,
    readonly target: TargetApi,
    readonly options: OutputOptions,
    private readonly yielded: ReadonlySet<Variable> = new Set(),
  ) {
    this.edits = new Edits(file.text);
    this.names = new Names(file);
    this.printer = printerOf(file);
    this.cachedSemicolon = this.printer.hasSemicolons ? undefined : '';
  }

  /** `;`, or nothing in a file that does without. */
  get semicolon(): string {
    if (this.cachedSemicolon === undefined) {
      const { body } = this.file.program;
      const sample = body.find((node) => /^(ExpressionStatement|(Variable|Import)Declaration)$/.test(node.type));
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

  /** The name by which code at that node can reach one of Jest's globals. It is imported where that is needed. */
  api(name: string, at: Node): string {
    return this.target.localName(name === MOCK_OBJECT ? this.target.mockObject : name, at, this);
  }

  /** For a target's `localName`: the name itself, unless a variable hides it that is not loaded from those modules. */
  ownNameOrAlias(name: string, at: Node, modules: RegExp, alias: () => string): string {
    const variable = this.file.scopes.visibleAt(name, at);
    const isHidden = !!variable && !this.yielded.has(variable);
    if (isHidden && this.isLoadedFrom(name, at, modules)) return name;
    const local = isHidden ? this.names.fresh(alias()) : name;
    this.apis.set(local, name);
    return local;
  }

  /** `site` is the node that the code replaces or stands beside. */
  print(code: Code, site: Node, substitutions?: Substitutions, needs: Precedence = Binds.argument): Piece[] {
    return this.printer.expression(code, { writer: this, site, substitutions }, needs);
  }

  /** The text of new code that has no parts. */
  word(code: Word, site: Node): string {
    if (code.type === 'Quoted') return this.quote(code.text);
    return code.type === 'Local' ? this.names.parameter(code.hint, site) : this.api(code.name, site);
  }

  replace(node: Node, code: Code): void {
    this.edits.replace(node, ...this.print(code, node));
  }

  isLoadedFrom(name: string, at: Node, modules: RegExp): boolean {
    const variable = this.file.scopes.visibleAt(name, at);
    return !!variable && modules.test(moduleBehind(variable.declarations[0]!, this.file)?.specifier ?? '');
  }
}
