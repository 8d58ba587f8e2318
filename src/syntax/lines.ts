/** The index of the first item to pass a test that every later item passes too, or the length. */
export function firstIndex<T>(items: readonly T[], test: (item: T) => boolean): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (test(items[middle]!)) high = middle;
    else low = middle + 1;
  }
  return low;
}

const INDENT = /[ \t]*/y;
const BLANK_REST = /[ \t]*(?:\r\n?|\n|$)/y;

function matchAt(pattern: RegExp, text: string, offset: number): string | undefined {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[0];
}

function lineStartsIn(text: string): number[] {
  const starts = [text.startsWith('\uFEFF') ? 1 : 0];
  const plain = text.includes('\r') ? text.replace(/\r(?!\n)/g, '\n') : text;
  for (let start = 0; (start = plain.indexOf('\n', start) + 1) > 0;) starts.push(start);
  return starts;
}

/** The lines of a text, and the habits of layout that new text should follow. */
export class Lines {
  private cachedStarts: number[] | undefined;
  private cachedIndentUnit: string | undefined;

  constructor(private readonly text: string) {}

  private get starts(): number[] {
    return (this.cachedStarts ??= lineStartsIn(this.text));
  }

  lineOf(offset: number): number {
    return Math.max(
      1,
      firstIndex(this.starts, (start) => start > offset),
    );
  }

  /** Line and column start at 1. */
  positionOf(offset: number): { line: number; column: number } {
    const line = this.lineOf(offset);
    return { line, column: offset - this.starts[line - 1]! + 1 };
  }

  startOfLine(offset: number): number {
    return this.starts[this.lineOf(offset) - 1]!;
  }

  /** The start of the next line, or the end of the text. */
  endOfLine(offset: number): number {
    return this.starts[this.lineOf(offset)] ?? this.text.length;
  }

  indentAt(offset: number): string {
    return matchAt(INDENT, this.text, this.startOfLine(offset))!;
  }

  startsLine(offset: number): boolean {
    return this.startOfLine(offset) + this.indentAt(offset).length === offset;
  }

  endsLine(offset: number): boolean {
    return matchAt(BLANK_REST, this.text, offset) !== undefined;
  }

  /** The line end in use there, as a file may mix them. */
  newlineAt(offset: number): string {
    const end = this.starts[this.lineOf(offset)] ?? this.starts.at(-1)!;
    return /\r\n?$|\n$/.exec(this.text.slice(Math.max(0, end - 2), end))?.[0] ?? '\n';
  }

  /** A line end, then the indentation of the line at that offset. */
  breakAt(offset: number): string {
    return this.newlineAt(offset) + this.indentAt(offset);
  }

  /** One level of indentation: that of the first line to follow an unindented one that opens a block. */
  get indentUnit(): string {
    return (this.cachedIndentUnit ??= /^[^\s/*].*[{>]\s*^([ \t]+)[^\s*]/m.exec(this.text)?.[1] ?? '  ');
  }
}
