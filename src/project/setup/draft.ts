// The project's files as the set-up changes them, step by step and in memory.
import type { SetupChange, SetupDeletion } from './types';

/** Paths start from the project's root. */
export class Draft {
  /** Undefined for a file that is deleted. */
  private readonly texts = new Map<string, string | undefined>();
  private readonly originals = new Map<string, string | undefined>();

  constructor(private readonly readOriginal: (path: string) => string | undefined) {}

  /** A deleted file reads as empty, lest a reader fall back on the disk. */
  read(path: string): string | undefined {
    return this.texts.has(path) ? (this.texts.get(path) ?? '') : this.readOriginal(path);
  }

  /** `before` is the text that the file has now, or undefined for a new file. */
  write(path: string, before: string | undefined, after: string | undefined): void {
    if (before === after) return;
    if (!this.originals.has(path)) this.originals.set(path, before);
    this.texts.set(path, after);
  }

  /** Changes a file that exists. If the edit gives undefined, the file is deleted. */
  edit(path: string, edit: (text: string) => string | undefined): void {
    const text = this.read(path);
    if (text !== undefined) this.write(path, text, edit(text));
  }

  changes(): SetupChange[] {
    return [...this.texts].flatMap(([path, after]) => {
      const before = this.originals.get(path);
      return after === undefined || after === before ? [] : { path, before, after };
    });
  }

  deletions(): SetupDeletion[] {
    return [...this.texts].flatMap(([path, after]) => {
      const before = this.originals.get(path);
      return after === undefined && before !== undefined ? { path, before } : [];
    });
  }
}
