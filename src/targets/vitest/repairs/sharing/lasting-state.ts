// Repairs for what lasted as long as the old runner's process: spies for all files, and listeners for its end.
import { LoadGraph } from '../../../shared/sharing/load-graph';
import { isSerial } from '../../config/run-options';
import type { RepairRule } from '../repair';
import { hasRootHook } from './root-hooks';
import { IS_LAST, RUNNER_PATH } from '../runner';

const SPY = /\bvi\.spyOn\(/;
const SPY_ON_LOAD = /^(\S[^\n{]*)?\bvi\.spyOn\(/m;

const KEEP_SPIES = `// Vitest is about to restore all spies, though some serve the whole run. That one call does nothing.
const { restoreAllMocks } = vi;
vi.restoreAllMocks = () => Object.assign(vi, { restoreAllMocks });`;

export const lastingSpies: RepairRule = ({ run, code }) => {
  if (!isSerial(run) || run.files.tests.length === 1) return undefined;
  const graph = new LoadGraph(code, run);
  const file =
    code.fileWith(SPY, [...graph.loadedWith(graph.setupFiles)]) ??
    code.testSide.find((each) => each.has(SPY_ON_LOAD) || (each.has(SPY) && hasRootHook(each, code, 'beforeAll')));
  return (
    file && {
      summary: {
        code: 'lasting-spies',
        what: `${RUNNER_PATH} leaves spies in place between test files`,
        why: `${file.path} makes one for the whole run, and Vitest would restore it after the first file.`,
      },
      runner: { ownImports: ['vi'], afterFile: KEEP_SPIES },
    }
  );
};

const EXIT_LISTENER = /\bprocess\.(on|once|addListener)\(\s*['"]exit['"]/;

const CALL_LISTENERS = `// Vitest kills this process, so the tests' listeners for its end are called here.
if (${IS_LAST}) {
  for (const listener of process.listeners('exit')) {
    if (otherExitListeners.includes(listener)) continue;
    process.off('exit', listener);
    // What it throws there fails the run, and leaves the results as they are.
    queueMicrotask(() => listener(0));
  }
}`;

export const exitListeners: RepairRule = ({ code }) => {
  const file = code.fileWith(EXIT_LISTENER, code.testSide);
  return (
    file && {
      summary: {
        code: 'exit-listeners',
        what: `${RUNNER_PATH} calls the listeners for the process's exit`,
        why: `${file.path} adds one, and Vitest kills the process without calling it.`,
      },
      runner: { declarations: "const otherExitListeners = process.listeners('exit');", afterFile: CALL_LISTENERS },
    }
  );
};
