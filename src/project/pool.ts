import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { untouched, type Outcome } from '../engine/migrate-text';
import { mayUseTypes, type Briefing } from './migrator';
import type { Source } from './sources';

export interface WorkerInput {
  briefing: Briefing;
  paths: readonly string[];
  /** Shared. The first cell is the index of the next file; each other one is the file that a worker has in hand. */
  cells: Int32Array;
  /** The worker's own cell. */
  cell: number;
}

export type WorkerOutput = [index: number, outcome: Outcome];

/** A worker spends about as long on loading and warming up as this much source takes. */
const BYTES_THAT_REPAY_A_WORKER = 4_000_000;
const MOST_THREADS = 8;
/** How often the main thread stops to take in what the workers have sent. */
const TURN_MS = 100;

function threadsFor(sources: readonly Source[], jobs: number | undefined): number {
  const bytes = sources.reduce((sum, { text }) => sum + text.length, 0);
  const worthwhile = Math.min(availableParallelism(), MOST_THREADS, Math.floor(bytes / BYTES_THAT_REPAY_A_WORKER));
  return Math.max(1, Math.min(jobs ?? worthwhile, sources.length));
}

/**
 * Migrates each source, on this thread and on as many workers as repay their start. All of them take the next file from
 * one shared counter, so no thread waits for another to hand it work.
 */
export async function migrateAll(
  sources: readonly Source[],
  briefing: Briefing,
  migrate: (source: Source) => Outcome,
  onDone: (source: Source, outcome: Outcome) => void,
): Promise<void> {
  // One type checker serves all the files that may need it.
  const isLocal = ({ path }: Source): boolean => mayUseTypes(path, briefing.options);
  const open = sources.filter((source) => !isLocal(source));
  const threads = threadsFor(open, briefing.options.jobs);
  if (threads === 1) return sources.forEach((source) => onDone(source, migrate(source)));

  const { Worker } = require('node:worker_threads') as typeof import('node:worker_threads');
  const cells = new Int32Array(new SharedArrayBuffer(4 * threads)).fill(-1, 1);
  const pending = new Set(open.keys());
  const settle = (index: number, outcome: Outcome): void => {
    if (pending.delete(index)) onDone(open[index]!, outcome);
  };
  const start = (cell: number): Promise<void> =>
    new Promise((resolve) => {
      const workerData: WorkerInput = { briefing, paths: open.map(({ path }) => path), cells, cell };
      const worker = new Worker(join(__dirname, 'worker.js'), { workerData, resourceLimits: { stackSizeMb: 1.2 } });
      let cause = 'it stopped';
      worker.on('message', ([index, outcome]: WorkerOutput) => settle(index, outcome));
      worker.on('error', (error) => (cause = error.message));
      worker.on('exit', () => {
        const index = Atomics.exchange(cells, cell, -1);
        if (!pending.has(index)) return resolve();
        settle(
          index,
          untouched(open[index]!.path, 'failed', { reason: `The thread that worked on it died: ${cause}.` }),
        );
        resolve(start(cell));
      });
    });
  const workers = Array.from({ length: threads - 1 }, (_, i) => start(i + 1));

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
  for (let index; (index = Atomics.add(cells, 0, 1)) < open.length; await takeTurn())
    settle(index, migrate(open[index]!));
  await Promise.all(workers);
  // What a worker took and could not read.
  for (const index of pending) settle(index, migrate(open[index]!));
}
