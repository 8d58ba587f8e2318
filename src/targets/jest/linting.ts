// What linters know Jest by.
import type { TargetLinting } from '../../model/run/linting';

export const linting: TargetLinting = {
  name: 'jest',
  globals: [
    ...['describe', 'it', 'test', 'xdescribe', 'xit', 'xtest', 'fit'],
    ...['beforeAll', 'afterAll', 'beforeEach', 'afterEach', 'expect', 'jest'],
  ],
  module: '@jest/globals',
  parameters: ['jest'],
};
