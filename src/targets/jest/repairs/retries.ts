// Jest has no setting for retries, so a setup file asks for them.
import type { Note } from '../../../model/run/setup-notes';
import { majorOf } from '../../../packages/versions';
import { AT_ONCE, canRetryAtOnce } from '../retry-option';
import type { RepairRule } from './repair';

const EACH_HOOK = /(?<![.\w$])(before|after)Each\b(?=[ (])/g;
/** How a suite with retries of its own ends them, as its file does not show the run's count. */
const BACK_TO_NONE = /(?<=afterAll\(\(\) => \{ jest\.retryTimes\()0(?=\))/g;

export const retries: RepairRule = ({ view, code, run: { retries: count, runnerTitle } }) => {
  if (count <= 0) return undefined;
  const isImmediate = canRetryAtOnce((name) => majorOf(view.declared.get(name)));
  const times = isImmediate ? `${count}, ${AT_ONCE}` : `${count}`;
  const path = `jest.retries-${count}.cjs`;
  const notes: Note[] = [];
  const hooked = code.fileWith(EACH_HOOK, code.testSide);
  if (hooked) {
    const message = `Jest also retries a test whose beforeEach or afterEach failed, here and in other files, and ${runnerTitle} did not. A hook that fails only now and then no longer fails the run.`;
    notes.push({ code: 'setup-retried-hook', path: hooked.path, near: hooked.text.match(EACH_HOOK)![0], message });
  }
  if (!isImmediate) {
    const message = `${runnerTitle} retried a test at once, and Jest 29 does after the rest of its suite. With Jest 30, pass ${AT_ONCE} in ${path}.`;
    notes.push({ code: 'setup-option-dropped', message });
  }
  const ending = code.testSide.filter(({ text }) => text.search(BACK_TO_NONE) >= 0);
  return {
    summary: {
      code: 'retries',
      what: 'A setup file has failed tests retried',
      why: 'Jest has no setting for retries.',
    },
    setupFiles: [{ path, text: `// Runs a failed test again.\njest.retryTimes(${times});\n` }],
    edits: new Map(ending.map((file) => [file.path, file.text.replace(BACK_TO_NONE, times)])),
    notes,
  };
};
