import { parentPort } from 'node:worker_threads';
import { DIALECTS } from '../dialects/registry';
import { Migrator } from './migrator';
import type { WorkerInput, WorkerOutput } from './pool';
import { Queue } from './queue';

// While the main thread is still reading.
require('../syntax/meriyah');
for (const dialect of DIALECTS) dialect.load();

parentPort!.once('message', ({ briefing, sources, cells, thread }: WorkerInput) => {
  const migrator = new Migrator(briefing);
  const queue = new Queue(cells);
  for (let index; (index = queue.take(thread)) !== undefined; queue.release(thread))
    parentPort!.postMessage([index, migrator.migrate(sources[index]!)] satisfies WorkerOutput);
  parentPort!.postMessage('done');
});
