// Vitest's count of assertions does not wait. Its test runner is made to, where a run relies on that.
import { waitingCode, waitSummary } from '../../shared/config/count-wait';
import { fileThatCountsLate } from '../../shared/config/loose-assertions';
import type { RepairRule } from './repair';
import { RUNNER_PATH } from './runner';

const methods = `// Vitest's own method compares the counts.
async onAfterTryTask(test) {
  await waitForAssertions();
  super.onAfterTryTask(test);
}`;

export const waitForCount: RepairRule = ({ run, code }) => {
  const file = run.waitsForAssertionCount && fileThatCountsLate(code);
  if (!file) return undefined;
  return {
    summary: waitSummary(RUNNER_PATH, file, run),
    runner: { ownImports: ['expect'], declarations: waitingCode(run), methods },
  };
};
