// Setup files that make Jest's assertions record, wait and compare as the old runner's did, where a run relies on that.
import { bareObjectsIn } from '../../shared/config/bare-objects';
import { waitingCode, waitSummary } from '../../shared/config/count-wait';
import { lateHandlingIn } from '../../shared/config/late-handling';
import { fileThatCountsLate, fileThatMaySwallow } from '../../shared/config/loose-assertions';
import type { RepairRule } from './repair';

const softMatchers = (runnerTitle: string): string =>
  `// As in ${runnerTitle}, a failed assertion fails its test even where a \`catch\` or a callback would swallow its error:
// while a test runs, matchers record a failure and do not throw.
const registry = globalThis[Symbol.for('$$jest-matchers-object')];
let isInTest = false;

function recording(matcher) {
  return function record(...args) {
    // test.failing waits for an error.
    if (!isInTest || this.testFailing) return matcher.apply(this, args);
    this.dontThrow();
    try {
      return matcher.apply(this, args);
    } catch (error) {
      return { pass: this.isNot, message: () => error.message };
    }
  };
}

registry.matchers = new Proxy(registry.matchers, { get: (matchers, name) => recording(matchers[name]) });

beforeEach(() => {
  isInTest = true;
});

afterEach(() => {
  isInTest = false;
});
`;

const WAIT_HOOK = `

// Jest compares the counts after this hook.
afterEach(waitForAssertions, 2 * TIME_LIMIT);
`;

export const waitForCount: RepairRule = ({ run, code }) => {
  const file = run.waitsForAssertionCount && fileThatCountsLate(code);
  if (!file) return undefined;
  const path = 'jest.assertion-count.cjs';
  return { summary: waitSummary(path, file, run), setupFiles: [{ path, text: waitingCode(run) + WAIT_HOOK }] };
};

export const recordFailures: RepairRule = ({ run, code }) => {
  const file = run.recordsFailures && fileThatMaySwallow(code);
  if (!file) return undefined;
  const path = 'jest.soft-assertions.cjs';
  return {
    summary: {
      code: 'soft-assertions',
      what: `${path} makes a failed assertion fail its test even if its error is caught`,
      why: `${run.runnerTitle} did so, and ${file} asserts in a callback or a try block.`,
    },
    setupFiles: [{ path, text: softMatchers(run.runnerTitle) }],
  };
};

export const lateHandling: RepairRule = ({ run, code }) => {
  const summary = lateHandlingIn(run, code, 'waitForUnhandledRejections lets a test handle a rejection late');
  return summary && { summary, config: { waitForUnhandledRejections: true } };
};

export const bareObjects: RepairRule = ({ run, code }) => {
  const repair = bareObjectsIn(run, code, 'jest.bare-objects.cjs');
  return repair && { summary: repair.summary, setupFiles: [repair.file] };
};
