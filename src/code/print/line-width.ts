// Breaks new code that would pass the file's width, at its brackets. Old code within it is never broken.
import type { Node } from '../../syntax/ast';
import type { Piece } from '../../syntax/edit/edits';
import { perObject } from '../../syntax/per-object';
import type { SourceFile } from '../../syntax/source-file';

/** What stands between a pair of brackets, split at its commas. */
interface Group {
  open: string;
  items: Part[][];
  close: string;
  /** It is an object, or it holds the arguments of a call. Other brackets may allow no comma, as in `(a || b).c`. */
  takesComma?: boolean;
}

type Part = Piece | Group;

/** Where code is to stand. */
export interface Room {
  indent: string;
  /** How many characters come before it on its first line, and after it on its last. */
  before: number;
  after: number;
}

const LEAST_WIDTH = 80;
const USUAL_WIDTHS = [LEAST_WIDTH, 100, 120];
/** An argument as short as `true` gets no line of its own. */
const SHORT_ARGUMENT = 14;
const TOKEN = /'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|\{ ?| ?\}|[()[\]]|, |[^'"(){}[\], ]+|[^]/g;

/** The least usual width that nearly all lines keep to, and whether lists over several lines end in a comma. */
export const habitsOf = perObject(({ text }: SourceFile) => {
  const lengths = text.split(/\r\n?|\n/).map((line) => line.length);
  const isKept = (width: number): boolean => lengths.filter((length) => length > width).length <= lengths.length / 100;
  return {
    width: USUAL_WIDTHS.find(isKept) ?? USUAL_WIDTHS.at(-1)!,
    endsCallsInComma: /,\s*\n\s*\)/.test(text),
    endsListsInComma: /,\s*\n\s*[)}\]]/.test(text),
  };
});

export function lengthOf(pieces: readonly Piece[]): number {
  let length = 0;
  for (const piece of pieces) length += typeof piece === 'string' ? piece.length : piece.end! - piece.start!;
  return length;
}

const isGroup = (part: Part | undefined): part is Group => typeof part === 'object' && 'items' in part;

function grouped(pieces: readonly Piece[]): Part[] {
  const open: Group[] = [{ open: '', items: [[]], close: '' }];
  for (const token of pieces.flatMap((piece): Piece[] =>
    typeof piece === 'string' ? (piece.match(TOKEN) ?? []) : [piece],
  )) {
    const group = open.at(-1)!;
    if (typeof token !== 'string') group.items.at(-1)!.push(token);
    else if (/^[([{]/.test(token)) {
      const previous = group.items.at(-1)!.at(-1);
      const isCall = token === '(' && typeof previous === 'string' && /\w$/.test(previous);
      open.push({ open: token, items: [[]], close: '', takesComma: isCall || token[0] === '{' });
      group.items.at(-1)!.push(open.at(-1)!);
    } else if (open.length > 1 && /^ ?[)\]}]/.test(token)) open.pop()!.close = token;
    else if (open.length > 1 && token === ', ') group.items.push([]);
    else group.items.at(-1)!.push(token);
  }
  return open[0]!.items[0]!;
}

function flat(parts: readonly Part[]): Piece[] {
  return parts.flatMap((part) =>
    isGroup(part)
      ? [part.open, ...part.items.flatMap((item, i) => [i ? ', ' : '', ...flat(item)]), part.close]
      : [part],
  );
}

class Breaker {
  constructor(
    private readonly file: SourceFile,
    private readonly newline: string,
  ) {}

  fit(parts: readonly Part[], room: Room): Piece[] {
    const { width } = habitsOf(this.file);
    const lengthOfLine = (index: number): number => {
      const { before, after } = this.roomOf(parts, index, room);
      return before + this.textOf([parts[index]!]).length + after;
    };
    const options = [...parts.keys()].filter((index) => this.isBreakable(parts[index]) && lengthOfLine(index) > width);
    if (options.length === 0) return flat(parts);
    const last = options.at(-1)!;
    const [index] = this.roomOf(parts, last, room).before < width ? [last] : options;
    const head = flat(parts.slice(0, index));
    // After a line break, as before `.toBe(`, the lines to come follow that line's indentation.
    const indent = /[\r\n]([ \t]*)[^\r\n]*$/.exec(this.textOf(head))?.[1] ?? room.indent;
    const broken = this.broken(parts[index!] as Group, indent);
    const rest = this.fit(parts.slice(index! + 1), { ...room, indent, before: indent.length + 1 });
    return [...head, ...broken, ...rest];
  }

  private textOf(parts: readonly Part[]): string {
    return flat(parts)
      .map((piece) => (typeof piece === 'string' ? piece : this.file.textOf(piece)))
      .join('');
  }

  /** Lines of old code cannot be indented anew, so a group that has some stays as it is. */
  private isBreakable(part: Part | undefined): boolean {
    const text = isGroup(part) ? this.textOf([part]) : '';
    return text.length > SHORT_ARGUMENT && !/[\r\n]|,\s*\)$/.test(text);
  }

  private roomOf(parts: readonly Part[], index: number, room: Room): Room {
    const [head, tail] = [parts.slice(0, index), parts.slice(index + 1)].map((side) =>
      this.textOf(side).split(/\r\n?|\n/),
    );
    return {
      indent: room.indent,
      before: head!.at(-1)!.length + (head!.length === 1 ? room.before : 0),
      after: tail![0]!.length + (tail!.length === 1 ? room.after : 0),
    };
  }

  private broken({ open, items, close, takesComma }: Group, outside: string): Piece[] {
    const [only, other] = items.flat();
    // A call hugs an object or an array that is all it takes.
    if (open === '(' && isGroup(only) && only.open !== '(' && !other)
      return [open, ...this.broken(only, outside), close];
    const indent = outside + this.file.lines.indentUnit;
    const { endsCallsInComma, endsListsInComma } = habitsOf(this.file);
    const endsInComma = (takesComma || items.length > 1) && (open === '(' ? endsCallsInComma : endsListsInComma);
    const lines = items.flatMap((item, i) => [
      this.newline + indent,
      ...this.fit(item, { indent, before: indent.length, after: 1 }),
      i < items.length - 1 || endsInComma ? ',' : '',
    ]);
    return [open.trim(), ...lines, this.newline + outside, close.trim()];
  }
}

function longestLineOf(pieces: readonly Piece[], { before, after }: Room, file: SourceFile): number {
  let longest = 0;
  let current = before;
  for (const piece of pieces) {
    const text = typeof piece === 'string' ? piece : file.textOf(piece);
    const firstBreak = text.indexOf('\n');
    if (firstBreak >= 0) longest = Math.max(longest, current + firstBreak);
    // The lines within a piece are old code, which is never broken.
    current = firstBreak < 0 ? current + text.length : text.length - text.lastIndexOf('\n') - 1;
  }
  return Math.max(longest, current + after);
}

/** The pieces of one expression or statement, on more lines if they pass the width. `site` is the code that they replace. */
export function withinWidth(pieces: Piece[], room: Room, site: Node, file: SourceFile): Piece[] {
  const length = room.before + lengthOf(pieces) + room.after;
  // After much other code on its line, the new lines would not show what they belong to.
  if (length <= LEAST_WIDTH || room.before - room.indent.length > LEAST_WIDTH / 2) return pieces;
  const longest = longestLineOf(pieces, room, file);
  if (longest <= LEAST_WIDTH) return pieces;
  const { lines } = file;
  const oldLength = file.text.slice(lines.startOfLine(site.start!), lines.endOfLine(site.start!)).trimEnd().length;
  // Who let the old line pass the width will not mind one that is about as long.
  const { width } = habitsOf(file);
  if (oldLength > width && length <= oldLength + SHORT_ARGUMENT) return pieces;
  if (longest <= width) return pieces;
  return new Breaker(file, lines.newlineAt(site.start!)).fit(grouped(pieces), room);
}
