// Vitest's count of assertions does not wait. A setup file changes that, where a run relies on it.
import { waitingCode, waitSummary } from '../../shared/config/count-wait';
import { fileThatCountsLate } from '../../shared/config/loose-assertions';
import type { RepairRule } from './repair';

const PATH = 'vitest.assertion-count.mjs';

const IMPORTS = "import { afterEach, expect } from 'vitest';\n\n";

const WAIT_HOOK = `
// Vitest's own function compares the counts as soon as the test's function returns.
let planned;
expect.assertions = (count) => {
  planned = count;
};

afterEach(async () => {
  const count = planned;
  planned = undefined;
  if (count === undefined) return;
  await waitForAssertions(count);
  const made = expect.getState().assertionCalls;
  if (made !== count) throw new Error(\`Expected \${count} assertions, but got \${made}.\`);
}, 2 * TIME_LIMIT);
`;

export const waitForCount: RepairRule = ({ run, code }) => {
  const file = run.waitsForAssertionCount && fileThatCountsLate(code);
  if (!file) return undefined;
  return {
    summary: waitSummary(PATH, file, run),
    supportFiles: [{ path: PATH, text: waitingCode(run, IMPORTS) + WAIT_HOOK }],
    earlySetup: [PATH],
  };
};
