// Hands out the files of a run to the threads.
const [TAKEN, FRONT, BACK, TOTAL, IN_HAND] = [0, 1, 2, 3, 4];

/** The indexes of files, in shared memory: no thread waits for another to hand it work. */
export class Queue {
  constructor(readonly cells: Int32Array) {}

  static of(total: number, threads: number): Queue {
    const cells = new Int32Array(new SharedArrayBuffer(4 * (IN_HAND + threads))).fill(-1, IN_HAND);
    cells[TOTAL] = total;
    return new Queue(cells);
  }

  /** Threads work from both ends. Neighbouring files are alike, so each has less code to warm up. */
  take(thread: number): number | undefined {
    const { cells } = this;
    const total = cells[TOTAL]!;
    if (Atomics.add(cells, TAKEN, 1) >= total) return undefined;
    const index = thread % 2 === 0 ? Atomics.add(cells, FRONT, 1) : total - 1 - Atomics.add(cells, BACK, 1);
    return Atomics.store(cells, IN_HAND + thread, index);
  }

  /** Returns the index that the thread had in hand, or -1. */
  release(thread: number): number {
    return Atomics.exchange(this.cells, IN_HAND + thread, -1);
  }
}
