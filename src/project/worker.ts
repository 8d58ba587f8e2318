import { resolve } from 'node:path';
import { parentPort, workerData } from 'node:worker_threads';
import { Migrator } from './migrator';
import type { WorkerInput, WorkerOutput } from './pool';
import { textIfReadable } from './sources';

const { briefing, paths, cells, cell } = workerData as WorkerInput;
const migrator = new Migrator(briefing);

for (let index; (index = Atomics.add(cells, 0, 1)) < paths.length;) {
  Atomics.store(cells, cell, index);
  // Reading the file again is cheaper than being sent every text. A change in between is caught before writing.
  const text = textIfReadable(resolve(briefing.root, paths[index]!), Infinity);
  if (text !== undefined)
    parentPort!.postMessage([index, migrator.migrate(paths[index]!, text)] satisfies WorkerOutput);
  Atomics.store(cells, cell, -1);
}
