import { resolve } from 'node:path';
import { parentPort } from 'node:worker_threads';
import { DIALECTS } from '../dialects/registry';
import { Migrator } from './migrator';
import type { WorkerInput, WorkerOutput } from './pool';
import { Queue } from './queue';
import { textIfReadable } from './read';

// While the main thread is still reading.
require('@babel/parser');
for (const dialect of DIALECTS) dialect.load();

parentPort!.once('message', ({ briefing, paths, cells, thread }: WorkerInput) => {
  const migrator = new Migrator(briefing);
  const queue = new Queue(cells);
  for (let index; (index = queue.take(thread)) !== undefined; queue.release(thread)) {
    // Reading the file again is cheaper than being sent every text. A change in between is caught before writing.
    const text = textIfReadable(resolve(briefing.root, paths[index]!), Infinity);
    if (text !== undefined)
      parentPort!.postMessage([index, migrator.migrate(paths[index]!, text)] satisfies WorkerOutput);
  }
  parentPort!.postMessage('done');
});
