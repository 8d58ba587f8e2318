// Tells the journal, from within one of Vitest's workers, which test the probes' findings belong to.
import type { RunRecorder } from '../../../model/run/run-watcher';
import { nameOf, type Task } from './tasks';

/** Vitest notes here each test as it starts, and the suite around it once it has ended. */
interface WorkerState {
  current?: Task;
}

/** A worker is killed at the end, so each change also writes down what has been seen so far. */
export function followTests(recorder: RunRecorder): void {
  const state = (globalThis as { __vitest_worker__?: WorkerState }).__vitest_worker__;
  if (!state) return;
  let { current } = state;
  Object.defineProperty(state, 'current', {
    configurable: true,
    get: () => current,
    set(task: Task | undefined) {
      current = task;
      recorder.enter(task?.type === 'test' ? nameOf(task) : undefined);
    },
  });
}
