// Searches a file's code, but not its comments and strings, without parsing it.
const COMMENT = /\/\/.*|\/\*[^]*?\*\//;
const STRING = /'(?:\\.|[^'\\\n])*'|"(?:\\.|[^"\\\n])*"|`(?:\\[^]|[^`\\])*`/;
/** A slash starts a regular expression only where a value may start. */
const REGEX = /\/(?<=[(,=:!&|?[] ?\/)(?:\\.|\[[^\]\n]*\]|[^/\\\n[])+\//;
const NOT_CODE = RegExp([COMMENT, STRING, REGEX].map(({ source }) => source).join('|'), 'g');
const NOT_COFFEE_CODE = RegExp([/###[^]*?###|#.*/, STRING].map(({ source }) => source).join('|'), 'g');

export interface Match {
  file: CodeFile;
  offset: number;
  /** The matched text, and then its groups. */
  groups: RegExpExecArray;
}

export class CodeFile {
  constructor(
    readonly path: string,
    readonly text: string,
  ) {}

  /** The matches that start in code. They may reach into a string. */
  findAll(pattern: RegExp): Match[] {
    const others = new RegExp(this.path.endsWith('coffee') ? NOT_COFFEE_CODE : NOT_CODE);
    const matches: Match[] = [];
    // The next comment or string that ends after the match starts. The text is read only as far as that.
    let other = { start: 0, end: 0 };
    for (const groups of this.text.matchAll(RegExp(pattern, `${pattern.flags.replace('g', '')}g`))) {
      while (other.end <= groups.index) {
        const next = others.exec(this.text);
        other = next ? { start: next.index, end: others.lastIndex } : { start: Infinity, end: Infinity };
      }
      if (groups.index < other.start || this.isInPlaceholder(other.start, groups.index))
        matches.push({ file: this, offset: groups.index, groups });
    }
    return matches;
  }

  has(pattern: RegExp): boolean {
    return this.findAll(pattern).length > 0;
  }

  /** Inside `${…}` of the template that starts at `start`. */
  private isInPlaceholder(start: number, offset: number): boolean {
    return this.text[start] === '`' && /\$\{[^}]*$/.test(this.text.slice(start, offset));
  }
}
