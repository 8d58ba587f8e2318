// What the old runner did around each test: it supplied globals, undid spies, and failed a test that asserted nothing.
import { TARGET_MOCKS } from '../../../code/target-api';
import { installedTests } from '../../shared/installed-tests';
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

export const suppliedGlobals: RepairRule = (input) =>
  [input.run.suppliedGlobals ?? [], installedTests(input, { hasDone: true }) ?? []]
    .flat()
    .map(({ name, text, what, why }) => {
      const file = { path: `jest.${name}.cjs`, text: text.replaceAll(TARGET_MOCKS, 'jest') };
      const summary = { code: 'supplied-globals', what: `${file.path} ${what}`, why };
      return { summary, setupFiles: [file] };
    });
