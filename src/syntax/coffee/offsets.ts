// Maps the compiler's offsets back to the original text.
import { firstIndex } from '../lines';

/**
 * The compiler drops a BOM and carriage returns, and its ranges are then not always right. So it is given a text
 * without them, and its offsets are mapped back here.
 */
export class Offsets {
  /** It starts with an empty line, so that the compiler adds none and has nothing to say about a shebang. */
  readonly cleaned: string;
  /** For each dropped character, the offset in `cleaned` of the one after it. */
  private readonly dropped: number[] = [];

  constructor(text: string) {
    this.cleaned = `\n${text.replace(/^\uFEFF|\r/g, (_, offset: number) => {
      this.dropped.push(offset + 1 - this.dropped.length);
      return '';
    })}`;
  }

  startOf(offset: number): number {
    return Math.max(0, offset - 1 + firstIndex(this.dropped, (next) => next > offset));
  }

  endOf(offset: number): number {
    return Math.max(0, offset - 1 + firstIndex(this.dropped, (next) => next >= offset));
  }
}
