// Vitest also retries a test whose hook failed, so a red run could turn green.
import type { RepairRule } from './repair';
import { RUNNER_PATH } from './runner';

const EACH_HOOK = /(?<![.\w$])(before|after)Each[ (]/;
const RETRY_OPTION = /[{,]\s*retry\s*:/;

const methods = `// A test whose hook failed is not retried. Such a hook is left in the state \`run\`.
onAfterRetryTask(test) {
  if (Object.values(test.result.hooks ?? {}).includes('run')) test.retry = { condition: () => false };
}`;

export const retries: RepairRule = ({ run, code }) => {
  const isRetried = run.retries > 0 || code.fileWith(RETRY_OPTION, code.testSide);
  const hooked = isRetried ? code.fileWith(EACH_HOOK, code.testSide) : undefined;
  return (
    hooked && {
      summary: {
        code: 'retries',
        what: `${RUNNER_PATH} retries no test whose hook failed`,
        why: `Vitest would, and ${run.runnerTitle} did not. ${hooked.path} has such a hook.`,
      },
      runner: { methods },
    }
  );
};
