/** Fills rows of at most `width` columns. A piece is never split. */
export function fill(pieces: string[], width: number, gap = ' '): string[] {
  const rows: string[] = [];
  for (const piece of pieces) {
    const last = rows.at(-1);
    if (last !== undefined && last.length + gap.length + piece.length <= width) rows[rows.length - 1] += gap + piece;
    else rows.push(piece);
  }
  return rows;
}

/** What a sentence has in backticks stays on one row, so that a command can be copied. */
export function wrap(sentence: string, width: number): string[] {
  return fill(sentence.match(/(?:`[^`]*`|\S)+/g) ?? [], width);
}
