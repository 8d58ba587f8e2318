// Shares the files of a run among threads.
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import type { Worker } from 'node:worker_threads';
import { untouched } from '../../engine/migrate-text';
import { mayUseTypes, type WorkerConfig, type Migrated } from '../migrator';
import { Queue } from './queue';
import type { Source } from '../files/sources';

export interface WorkerInput {
  workerConfig: WorkerConfig;
  sources: readonly Source[];
  cells: Int32Array;
  /** The main thread is 0. */
  thread: number;
}

export type WorkerOutput = [index: number, outcome: Migrated];

/** A worker spends about as long on loading and warming up as this much source takes. */
const BYTES_THAT_REPAY_A_THREAD = 2_000_000;
/** So many files are likely to need a worker, which can then load while they are read. */
const FILES_THAT_SUGGEST_A_WORKER = 400;
const MOST_THREADS = 8;
/** How often the main thread stops to take in what the workers have sent. */
const TURN_MS = 100;

function spawn(): Worker {
  const threads = require('node:worker_threads') as typeof import('node:worker_threads');
  // The stack of the main thread, so that the same files are nested too deeply for both.
  return new threads.Worker(join(__dirname, 'worker.js'), { resourceLimits: { stackSizeMb: 1.2 } });
}

/** Migrates sources on this thread, and on as many workers as repay their start. */
export class Pool {
  private early: Worker | undefined;

  constructor(
    private readonly jobs: number | undefined,
    fileCount: number,
  ) {
    if (fileCount < FILES_THAT_SUGGEST_A_WORKER || (jobs ?? availableParallelism()) === 1) return;
    const worker = (this.early = spawn());
    worker.unref();
    worker.once('error', () => (this.early = undefined));
  }

  async migrateAll(
    sources: readonly Source[],
    workerConfig: WorkerConfig,
    migrate: (source: Source) => Migrated,
    onDone: (source: Source, outcome: Migrated) => void,
    /** Work for this thread that had better be done while the workers are busy. */
    meanwhile?: () => void,
  ): Promise<void> {
    // One type checker serves all the files that may need it.
    const isLocal = ({ path }: Source): boolean => mayUseTypes(path, workerConfig.options);
    const open = sources.filter((source) => !isLocal(source));
    const threads = this.threadsFor(open);
    if (threads === 1) {
      void this.early?.terminate();
      return sources.forEach((source) => onDone(source, migrate(source)));
    }

    const queue = Queue.of(open.length, threads);
    const pending = new Set(open.keys());
    const settle = (index: number, outcome: Migrated): void => {
      if (pending.delete(index)) onDone(open[index]!, outcome);
    };
    const input = { workerConfig, sources: open, cells: queue.cells };
    const employ = async (thread: number): Promise<void> => {
      const cause = await this.runWorker({ ...input, thread }, settle);
      const lost = queue.release(thread);
      if (!pending.has(lost)) return;
      settle(lost, untouched(open[lost]!.path, 'failed', { reason: `The thread that worked on it died: ${cause}.` }));
      return employ(thread);
    };
    const workers = Array.from({ length: threads - 1 }, (_, i) => employ(i + 1));
    meanwhile?.();

    let turnEnds = Date.now() + TURN_MS;
    const takeTurn = async (): Promise<void> => {
      if (Date.now() < turnEnds) return;
      await new Promise((resolve) => setImmediate(resolve));
      turnEnds = Date.now() + TURN_MS;
    };
    for (const source of sources.filter(isLocal)) {
      onDone(source, migrate(source));
      await takeTurn();
    }
    for (let index; (index = queue.take(0)) !== undefined; await takeTurn()) settle(index, migrate(open[index]!));
    await Promise.all(workers);
    // What a worker had taken, and not yet marked as its own, when it died.
    for (const index of pending) settle(index, migrate(open[index]!));
  }

  private threadsFor(sources: readonly Source[]): number {
    const size = sources.reduce((sum, { bytes }) => sum + bytes.length, 0);
    const worthwhile = Math.min(availableParallelism(), MOST_THREADS, Math.floor(size / BYTES_THAT_REPAY_A_THREAD));
    return Math.max(1, Math.min(this.jobs ?? worthwhile, sources.length));
  }

  /** Resolves when the worker has no more to send, with the cause if it died. */
  private runWorker(input: WorkerInput, settle: (...output: WorkerOutput) => void): Promise<string> {
    const worker = this.early ?? spawn();
    this.early = undefined;
    worker.ref();
    worker.postMessage(input);
    return new Promise((resolve) => {
      let cause = 'it stopped';
      worker.on('message', (output: WorkerOutput | 'done') => (output === 'done' ? resolve(cause) : settle(...output)));
      worker.on('error', (error) => (cause = error.message));
      worker.on('exit', () => resolve(cause));
    });
  }
}
