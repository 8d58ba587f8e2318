// What linters know Mocha by.
import type { RunnerLinting } from '../../model/run/linting';

export const linting: RunnerLinting = {
  name: 'mocha',
  globals: [
    ...['describe', 'context', 'it', 'specify', 'xdescribe', 'xcontext', 'xit', 'xspecify'],
    ...['before', 'after', 'beforeEach', 'afterEach'],
    ...['suite', 'test', 'suiteSetup', 'suiteTeardown', 'setup', 'teardown', 'mocha', 'run'],
  ],
  misfiringRules: ['no-setup-in-describe'],
};
