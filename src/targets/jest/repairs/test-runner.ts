// A wrapper of Jest's own test runner, for what no setting can do: such as to accept a file without tests.
import type { RunConfig } from '../../../model/run/run-config';
import { reachedFrom } from '../../../packages/local-imports';
import type { PackageView } from '../../../packages/package-view';
import { workLeftRunning } from '../../shared/config/event-loop';
import { BY_SCOPE, spyUndoingFor } from '../../shared/config/spy-lifetime';
import type { Repair, RepairRule } from './repair';
import { rejectionLeftIn } from './sandbox/rejections';

interface Part {
  /** For the name of the file. */
  name: string;
  what: string;
  why: string;
  before?: string;
  after?: string;
}

const ALLOW_EMPTY: Part = {
  name: 'allow-empty',
  what: 'lets a test file define no test',
  why: 'Some files define their tests in ways that may yield none, and Jest would fail them.',
  after: `  // Jest fails a file that defines no test, so such a file is reported as skipped.
  if (result.testResults.length === 0) {
    const title = 'defines no test';
    const placeholder = { title, fullName: title, status: 'pending', ancestorTitles: [], failureMessages: [] };
    result.testResults.push({ ...placeholder, failureDetails: [], numPassingAsserts: 0 });
    result.numPendingTests = 1;
  }
`,
};

const MATCH_CASE: Part = {
  name: 'match-case',
  what: 'makes the filter on test names count case',
  why: "Jest's own filter ignores case, and would select other tests.",
  before: `  // Jest's filter on test names ignores case, so it is replaced.
  const ownHandler = environment.handleTestEvent?.bind(environment);
  environment.handleTestEvent = (event, state) => {
    const pattern = state.testNamePattern;
    if (event.name === 'run_start' && pattern) state.testNamePattern = new RegExp(pattern.source);
    return ownHandler?.(event, state);
  };
`,
};

const UNDO_SPIES: Part = {
  name: 'undo-spies',
  ...BY_SCOPE,
  before: `  // Each spy is undone after the test or suite that made it.
  const spies = [];
  const spiesBefore = new Map();
  const spyOn = environment.moduleMocker.spyOn.bind(environment.moduleMocker);
  environment.moduleMocker.spyOn = (...args) => {
    const spy = spyOn(...args);
    if (!spies.includes(spy)) spies.push(spy);
    return spy;
  };
  const nextHandler = environment.handleTestEvent?.bind(environment);
  environment.handleTestEvent = (event, state) => {
    const scope = event.test || event.describeBlock;
    if (event.name === 'test_start' || event.name === 'run_describe_start') spiesBefore.set(scope, spies.length);
    if (event.name === 'test_done' || event.name === 'run_describe_finish') {
      for (const spy of spies.splice(spiesBefore.get(scope)).reverse()) spy.mockRestore();
    }
    return nextHandler?.(event, state);
  };
`,
};

const turnEventLoop = ({ runnerTitle }: RunConfig, work: string): Part => ({
  name: 'event-loop',
  what: 'lets the event loop turn between hooks and tests',
  why: `${runnerTitle} did so, and ${work}.`,
  before: `  // What a file has queued as it loaded runs before its first hook, and what a test has queued before its afterEach hooks.
  const otherHandler = environment.handleTestEvent?.bind(environment);
  environment.handleTestEvent = async (event, state) => {
    await otherHandler?.(event, state);
    if (event.name === 'run_start') await new Promise((resolve) => setTimeout(resolve));
    if (/^test_(started|fn_success|fn_failure)$/.test(event.name)) await new Promise((resolve) => setImmediate(resolve));
  };
`,
});

const ignoreRejections = ({ runnerTitle }: RunConfig, place: string): Part => ({
  name: 'rejections',
  what: 'ignores a rejection that nothing handles',
  why: `${runnerTitle} did so, and ${place}.`,
  before: `  // A rejection that nothing handles fails no test. Remove this to find such rejections.
  const ignore = () => {};
  const firstHandler = environment.handleTestEvent?.bind(environment);
  environment.handleTestEvent = (event, state) => {
    if (event.name === 'setup') process.removeAllListeners('unhandledRejection').on('unhandledRejection', ignore);
    return firstHandler?.(event, state);
  };
`,
  after: `  // Node tells of the last test's rejections only once the event loop turns.
  await new Promise(setImmediate);
  process.off('unhandledRejection', ignore);
`,
});

const STRING = /'[^'\n]*'|"[^"\n]*"|`[^`\n]*`/g;

/** Whether a string of the tests, which may be a title or a part of one, matches the filter only if case is ignored. */
function caseMatters(view: PackageView, { nameFilter, files }: RunConfig): boolean {
  if (!nameFilter || nameFilter.ignoresCase) return false;
  const unanchored = nameFilter.pattern.replace(/(?<![[\\])[$^]/g, '');
  try {
    const [exact, loose] = [RegExp(unanchored), RegExp(unanchored, 'i')];
    const differs = (text: string): boolean => loose.test(text) && !exact.test(text);
    return [...reachedFrom(view, files.tests)].some((file) => view.read(file)?.match(STRING)?.some(differs));
  } catch {
    // The old runner could not read it either.
    return false;
  }
}

const textOf = (parts: Part[]): string => `// Runs each test file with Jest's own test runner.
const resolveFrom = (file, name) => require.resolve(name, { paths: [file] });
const circusPath = ['jest', '@jest/core', 'jest-config', 'jest-circus/runner'].reduce(resolveFrom, __dirname);
const circus = require(circusPath);
const runFile = circus.default || circus;

module.exports = async (globalConfig, config, environment, ...rest) => {
${parts.map(({ before }) => before ?? '').join('')}  const result = await runFile(globalConfig, config, environment, ...rest);
${parts.map(({ after }) => after ?? '').join('')}  return result;
};
`;

export const testRunner: RepairRule = ({ view, run, code }): Repair | undefined => {
  const work = workLeftRunning(run, code);
  const rejection = rejectionLeftIn(run, code);
  const parts = [
    ...(run.files.unsure.length > 0 ? [ALLOW_EMPTY] : []),
    ...(caseMatters(view, run) ? [MATCH_CASE] : []),
    ...(spyUndoingFor(run, code) === 'by-scope' ? [UNDO_SPIES] : []),
    ...(work ? [turnEventLoop(run, work)] : []),
    ...(rejection ? [ignoreRejections(run, rejection)] : []),
  ];
  if (parts.length === 0) return undefined;
  const path = `jest.${parts.length === 1 ? parts[0]!.name : 'runner'}.cjs`;
  return {
    summary: {
      code: 'test-runner',
      what: `${path} ${parts.map(({ what }) => what).join(' and ')}`,
      why: parts.map(({ why }) => why).join(' '),
    },
    config: { testRunner: `<rootDir>/${path}` },
    supportFiles: [{ path, text: textOf(parts) }],
  };
};
