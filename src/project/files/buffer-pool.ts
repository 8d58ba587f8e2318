const SLAB_BYTES = 4_000_000;

/** Memory that every thread can read, and that the garbage collector need not copy. */
export class SharedBufferPool {
  private slab = new SharedArrayBuffer(0);
  private used = 0;

  /** The next call lends the same room again, unless it is kept. */
  lend(size: number): Buffer {
    if (this.used + size > this.slab.byteLength) {
      this.slab = new SharedArrayBuffer(Math.max(size, SLAB_BYTES));
      this.used = 0;
    }
    return Buffer.from(this.slab, this.used, size);
  }

  keep(lent: Buffer): void {
    this.used += lent.length;
  }
}
