// Vitest runs synchronous hooks and tests back to back, so what one has queued has not run when the next starts.
import { workLeftRunning } from '../../shared/config/event-loop';
import type { RepairRule } from './repair';
import { RUNNER_PATH } from './runner';

const QUEUES = /\b(nextTick|setImmediate)\b|\.pipe\(/;

const declarations = `// Lets queued callbacks run. The function is taken before a test can fake it.
const { setImmediate } = globalThis;
const nextTurn = () => new Promise((resolve) => setImmediate(resolve));`;

const methods = `// The event loop turns before a test's beforeEach hooks, and before its afterEach hooks.
async onBeforeTryTask(test) {
  await nextTurn();
  super.onBeforeTryTask(test);
}

// A test follows its own suite's beforeEach at once, and that of an outer suite after a turn.
async runTask(test) {
  if (TestRunner.getSuiteHooks(test.suite ?? test.file).beforeEach.length === 0) await nextTurn();
  await TestRunner.getTestFn(test)();
}

onTaskFinished() {
  return nextTurn();
}`;

export const eventLoop: RepairRule = ({ run, code }) => {
  const file = run.turnsEventLoop ? code.fileWith(QUEUES) : undefined;
  const work = file ? `${file.path} queues callbacks` : workLeftRunning(run, code);
  if (!work) return undefined;
  return {
    summary: {
      code: 'event-loop',
      what: `${RUNNER_PATH} lets the event loop turn between hooks and tests`,
      why: `${run.runnerTitle} did so, and ${work}.`,
    },
    runner: { declarations, methods },
  };
};
