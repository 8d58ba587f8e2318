// What the old runner did around each test: it undid spies, and may have failed a test that asserted nothing.
import { RESTORE_MOCKS, spyUndoingFor } from '../../shared/config/spy-lifetime';
import type { RepairRule } from './repair';

/** Where this setting is not enough, the wrapper of the test runner undoes the spies. */
export const restoredMocks: RepairRule = ({ run, code }) =>
  spyUndoingFor(run, code) === 'before-each-test'
    ? { summary: RESTORE_MOCKS, config: { restoreMocks: true } }
    : undefined;

const PATH = 'jest.has-assertions.cjs';

export const requiredAssertions: RepairRule = ({ run }) =>
  run.requiresAssertions
    ? {
        summary: {
          code: 'required-assertions',
          what: `${PATH} fails a test that asserts nothing`,
          why: `${run.runnerTitle} was told to do so.`,
        },
        setupFiles: [
          {
            path: PATH,
            text: '// A test that asserts nothing fails.\nbeforeEach(() => {\n  expect.hasAssertions();\n});\n',
          },
        ],
      }
    : undefined;
