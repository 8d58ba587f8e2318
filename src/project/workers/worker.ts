// The entry point of a worker thread.
import { parentPort } from 'node:worker_threads';
import { packedBytesOf } from '../../engine/packed';
import { Migrator, type Migrated } from '../migrator';
import type { WorkerInput, WorkerOutput } from './pool';
import { Queue } from './queue';

// While the main thread is still reading.
require('../../syntax/parse/meriyah');

/** The memory that can change hands without a copy. A small Buffer shares its own with others. */
const movable = ({ output, report }: Migrated): ArrayBuffer[] =>
  [output, packedBytesOf(report)].flatMap((bytes) =>
    bytes?.length && bytes.length === bytes.buffer.byteLength ? (bytes.buffer as ArrayBuffer) : [],
  );

parentPort!.once('message', ({ workerConfig, sources, cells, thread }: WorkerInput) => {
  const migrator = new Migrator(workerConfig);
  const queue = new Queue(cells);
  for (let index; (index = queue.take(thread)) !== undefined; queue.release(thread)) {
    const outcome = migrator.migrate(sources[index]!);
    parentPort!.postMessage([index, outcome] satisfies WorkerOutput, movable(outcome));
  }
  parentPort!.postMessage('done');
});
