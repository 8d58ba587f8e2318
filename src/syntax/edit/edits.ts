// Collects edits to a text, which may nest, and applies them.
import type { Node, Range } from '../ast';
import { firstIndex } from '../lines';

/** New text, or a stretch of the original with the edits inside it applied. */
export type Piece = string | Range | Node;

export interface Change extends Range {
  text: string;
}

interface Edit extends Range {
  pieces: readonly Piece[];
  order: number;
  children: Edit[];
  rendered: string | undefined;
}

const isEmpty = (edit: Range): boolean => edit.start === edit.end;

const firstFrom = (edits: readonly Edit[], offset: number): number => firstIndex(edits, ({ start }) => start >= offset);

/** Insertions first and in the order made, then outer before inner. Of two edits of one range, the later wraps the earlier. */
function outerFirst(a: Edit, b: Edit): number {
  if (a.start !== b.start) return a.start - b.start;
  if (isEmpty(a) || isEmpty(b)) return a.end - b.end || a.order - b.order;
  return b.end - a.end || b.order - a.order;
}

/**
 * Edits to a text, addressed by original offsets. They nest: a replacement can move, repeat or drop a stretch of the
 * original that has edits of its own. (magic-string can do that only through `slice`, which scans all earlier edits.)
 */
export class Edits {
  private readonly edits: Edit[] = [];
  private tree: Edit[] | undefined;

  constructor(private readonly text: string) {}

  replace(target: Range | Node, ...pieces: Piece[]): void {
    this.replaceWith(target, pieces);
  }

  replaceWith(target: Range | Node, pieces: readonly Piece[]): void {
    const { start, end } = target as Range;
    this.edits.push({ start, end, pieces, order: this.edits.length, children: [], rendered: undefined });
    this.tree = undefined;
  }

  remove(target: Range | Node): void {
    this.replace(target);
  }

  /** The text lands outside any edit that starts or ends at the offset. To tie text to a node, use `wrap`. */
  insert(offset: number, text: string): void {
    this.replace({ start: offset, end: offset }, text);
  }

  wrap(target: Range | Node, before: string, after: string): void {
    this.replace(target, before, target, after);
  }

  /** The whole text, edited. */
  toString(): string {
    return this.renderAmong(this.nest(), 0, this.text.length);
  }

  /** The whole text, edited, with each of these changes that no edit starts in. The edits are used up. */
  masking(masks: readonly Change[]): string {
    const starts = this.edits.map(({ start }) => start).sort((a, b) => a - b);
    for (const mask of masks) {
      const nextEdit = starts[firstIndex(starts, (start) => start >= mask.start)] ?? Infinity;
      if (nextEdit >= mask.end) this.replace(mask, mask.text);
    }
    return this.toString();
  }

  /** The outermost edits, in order, each with its new text. */
  changes(): Change[] {
    return this.nest().map((edit) => ({ start: edit.start, end: edit.end, text: this.renderEdit(edit) }));
  }

  /** What a stretch of the original becomes. */
  render({ start, end }: Range): string {
    let edits = this.nest();
    for (;;) {
      const around = edits[firstIndex(edits, (edit) => edit.end > start)];
      if (!around || around.start > start || around.end < end || around.end - around.start === end - start) break;
      edits = around.children;
    }
    return this.renderAmong(edits, start, end, false);
  }

  private nest(): Edit[] {
    if (this.tree) return this.tree;
    const tree: Edit[] = [];
    const open: Edit[] = [];
    for (const edit of this.edits.toSorted(outerFirst)) {
      if (edit.children.length > 0) edit.children = [];
      edit.rendered = undefined;
      while (open.length > 0 && open.at(-1)!.end <= edit.start) open.pop();
      const outer = open.at(-1);
      if (outer && outer.end < edit.end) {
        throw new Error(`Edits overlap: ${outer.start}-${outer.end} and ${edit.start}-${edit.end}`);
      }
      (outer?.children ?? tree).push(edit);
      open.push(edit);
    }
    return (this.tree = tree);
  }

  private renderAmong(edits: readonly Edit[], start: number, end: number, withEdges = true): string {
    if (edits.length === 0) return this.text.slice(start, end);
    let output = '';
    let offset = start;
    for (let i = firstFrom(edits, start); i < edits.length; i += 1) {
      const edit = edits[i]!;
      if (edit.end > end) break;
      if (!withEdges && isEmpty(edit) && (edit.start === start || edit.start === end)) continue;
      output += this.text.slice(offset, edit.start) + this.renderEdit(edit);
      offset = edit.end;
    }
    return output + this.text.slice(offset, end);
  }

  private renderEdit(edit: Edit): string {
    if (edit.rendered !== undefined) return edit.rendered;
    const { pieces, children } = edit;
    // Joined, as a chain of `+` would keep every piece alive in the report.
    return (edit.rendered = pieces
      .map((piece) => (typeof piece === 'string' ? piece : this.renderAmong(children, piece.start!, piece.end!)))
      .join(''));
  }
}
