// What the old runner did around each test: it supplied globals, undid spies, and failed a test that asserted nothing.
import { TARGET_MOCKS } from '../../../code/target-api';
import { installedTests } from '../../shared/installed-tests';
import { BY_SCOPE, RESTORE_MOCKS, spyUndoingFor } from '../../shared/config/spy-lifetime';
import type { RepairRule, RunnerPart } from './repair';
import { RUNNER_PATH } from './runner';

const hook = (name: string, statement: string): string =>
  `${name}(task) {\n  ${statement};\n  return super.${name}(task);\n}`;

const SCOPES: RunnerPart = {
  ownImports: ['vi'],
  declarations: `// Each spy is undone after the test or suite that made it.
const spies = [];
const spiesBefore = new Map();
const { spyOn } = vi;
vi.spyOn = (...args) => {
  const spy = spyOn(...args);
  if (!spies.includes(spy)) spies.push(spy);
  return spy;
};

function undoSpiesOf(task) {
  for (const spy of spies.splice(spiesBefore.get(task)).reverse()) spy.mockRestore();
}`,
  methods: ['Suite', 'Task']
    .flatMap((kind) => [
      hook(`onBeforeRun${kind}`, 'spiesBefore.set(task, spies.length)'),
      hook(`onAfterRun${kind}`, 'undoSpiesOf(task)'),
    ])
    .join('\n\n'),
};

export const spyLifetime: RepairRule = ({ run, code }) => {
  const undoing = spyUndoingFor(run, code);
  if (undoing !== 'by-scope') return undoing && { summary: RESTORE_MOCKS, settings: { restoreMocks: true } };
  return { summary: { ...RESTORE_MOCKS, ...BY_SCOPE, what: `${RUNNER_PATH} ${BY_SCOPE.what}` }, runner: SCOPES };
};

export const requiredAssertions: RepairRule = ({ run }) =>
  run.requiresAssertions
    ? {
        summary: {
          code: 'required-assertions',
          what: 'expect.requireAssertions fails a test that asserts nothing',
          why: `${run.runnerTitle} was told to do so.`,
        },
        settings: { expect: { requireAssertions: true } },
      }
    : undefined;

export const suppliedGlobals: RepairRule = (input) =>
  [input.run.suppliedGlobals ?? [], installedTests(input, { hasDone: false }) ?? []]
    .flat()
    .map(({ name, text, what, why }) => {
      const file = { path: `vitest.${name}.cjs`, text: text.replaceAll(TARGET_MOCKS, 'vi') };
      const summary = { code: 'supplied-globals', what: `${file.path} ${what}`, why };
      return { summary, supportFiles: [file], earlySetup: [file.path] };
    });
