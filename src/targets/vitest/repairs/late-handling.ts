// Vitest fails the run as soon as Node reports a rejection, although the test may yet handle it.
import { lateHandlingIn } from '../../shared/config/late-handling';
import type { RepairRule } from './repair';
import { RUNNER_PATH } from './runner';

const declarations = `// A rejection counts as unhandled only if it still is at the end of its file. Vitest leaves it to a listener.
const unhandled = new Map();
process.on('unhandledRejection', (reason, promise) => unhandled.set(promise, reason));
process.on('rejectionHandled', (promise) => unhandled.delete(promise));
const { setImmediate } = globalThis;`;

const afterFile = `await new Promise((resolve) => setImmediate(resolve));
const reasons = [...unhandled.values()];
if (reasons.length > 0) throw new AggregateError(reasons, 'Rejections were left unhandled.');`;

export const lateHandling: RepairRule = ({ run, code }) => {
  const summary = lateHandlingIn(run, code, `${RUNNER_PATH} lets a test handle a rejection late`);
  return summary && { summary, runner: { declarations, afterFile } };
};
