import type * as t from '@babel/types';
import { rangeOf, uncast, type Member, type Node, type Range } from './ast';
import { languageOf, type Language } from './parse/language';
import { firstIndex, Lines } from './lines';
import { isTypeScriptPath } from './parse/javascript';
import { isStackOverflow, tooDeep } from './parse/parse-error';
import { Scopes } from './analysis/scope';
import { soleValue } from './analysis/variables';
import { walk, type Index } from './analysis/walk';

/** A parsed and indexed text. Throws a ParseError if it is not valid. */
export class SourceFile {
  readonly isTypeScript: boolean;
  readonly program: t.Program;
  readonly comments: readonly t.Comment[];
  readonly index: Index;
  readonly scopes: Scopes;
  readonly lines: Lines;

  constructor(
    readonly path: string,
    readonly text: string,
    readonly language: Language = languageOf(path),
  ) {
    this.isTypeScript = isTypeScriptPath(path);
    ({ program: this.program, comments: this.comments } = this.language.parse(text, path));
    try {
      this.index = walk(this.program, text);
    } catch (error) {
      throw isStackOverflow(error) ? tooDeep() : error;
    }
    this.scopes = new Scopes(this.index.identifiers, this.language.declarationOf);
    this.lines = new Lines(text);
  }

  textOf(node: Node | Range): string {
    return this.text.slice(node.start!, node.end!);
  }

  members(name: string): readonly Member[] {
    return this.index.members.get(name) ?? [];
  }

  /** The expression itself or, for a variable that is given one value, that value. */
  valueOf(node: Node): Node {
    let value = uncast(node);
    // The bound stops `var a = b, b = a`.
    for (let hops = 0; value.type === 'Identifier' && hops < 8; hops += 1) {
      const next = soleValue(this.scopes.bindingOf(value));
      if (!next) break;
      value = uncast(next);
    }
    return value;
  }

  commentsIn({ start, end }: Range): t.Comment[] {
    const from = firstIndex(this.comments, (comment) => rangeOf(comment).start >= start);
    if (from === this.comments.length || this.comments[from]!.end! > end) return [];
    const to = firstIndex(this.comments, (comment) => rangeOf(comment).end > end);
    return this.comments.slice(from, to);
  }

  /** The offset of the first token at or after `offset`. */
  nextToken(offset: number): number {
    const { trivia } = this.language;
    trivia.lastIndex = offset;
    trivia.test(this.text);
    return trivia.lastIndex;
  }
}
