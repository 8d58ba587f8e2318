// Vitest also retries a test whose hook failed, so a red run could turn green.
import type { RepairRule } from './repair';
import { RUNNER_PATH } from './runner';

const EACH_HOOK = /(?<![.\w$])(before|after)Each[ (]/;
const RETRY_OPTION = /[{,]\s*retry\s*:/;

const methods = `async runTask(test) {
  this.hasThrown = true;
  await TestRunner.getTestFn(test)();
  this.hasThrown = false;
}

onTaskFinished({ result }) {
  this.errorsBeforeAfterEach = result.errors?.length;
}

// Only a failure of the test itself is retried, and none of a hook.
onAfterRetryTask(test) {
  const failedAlone = this.hasThrown && test.result.errors?.length === this.errorsBeforeAfterEach;
  if (test.result.state === 'fail' && !failedAlone) test.retry = { condition: () => false };
  this.hasThrown = false;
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
