// The old runner loaded every file before the first test, and Vitest runs a file before it loads the next.
import type { CodeFile } from '../../../../tooling/behaviour/code-file';
import { variablePassedOn } from '../../../../tooling/behaviour/process-use';
import { LoadGraph } from '../../../shared/sharing/load-graph';
import { sharedSetupIn, subjectOf } from '../../../shared/sharing/shared-setup';
import type { RepairInput, RepairRule } from '../repair';
import { hasRootHook } from './root-hooks';
import { LOAD_FIRST, RUNNER_PATH } from '../runner';

const declarations = `// By test file: a promise of its suites and tests.
const defined = new Map();

async function tasksOf(path, { file, tasks }) {
  try {
    await load(path);
    const collected = [];
    for (const task of tasks) collected.push(task.collect ? await task.collect(file) : task);
    return collected;
  } finally {
    tasks.length = 0;
  }
}

function moveTo(file, task) {
  Object.assign(task, { file, fullName: \`\${file.name} > \${task.fullTestName}\` });
  for (const inner of task.tasks ?? []) moveTo(file, inner);
}`;

const methods = `// All files load before the first test runs, as one may set something up for the others.
async importFile(path, source) {
  if (source === 'setup') return load(path);
  const top = TestRunner.getCurrentSuite();
  for (const { filepath } of this.workerState.ctx.files) {
    if (defined.has(filepath)) continue;
    defined.set(filepath, tasksOf(filepath, top));
    // An error is reported when its file's turn comes.
    await Promise.allSettled([defined.get(filepath)]);
  }
  for (const task of await defined.get(path)) {
    moveTo(top.file, task);
    top.tasks.push(task);
  }
}`;

/** These run before a test or after it. An `afterAll` is in time wherever it stands. */
const EARLY_HOOKS = 'beforeAll|beforeEach|afterEach';

/** Says what a later file does for an earlier one. */
function lateSetupIn({ view, code, context, run }: RepairInput): string | undefined {
  const graph = new LoadGraph(code, run);
  const loadedBy = (last: CodeFile): ReadonlySet<CodeFile> =>
    graph.loadedWith([...graph.setupFiles, ...graph.tests.slice(0, graph.tests.indexOf(last) + 1)]);
  const first = loadedBy(graph.tests[0]!);
  const later = [...graph.loadedWith(graph.tests)].filter((file) => !first.has(file) && code.isTestSide(file));
  const hooked = later.find(
    (file) => (graph.sharesHooks || !code.isTest(file)) && hasRootHook(file, code, EARLY_HOOKS),
  );
  if (hooked) return `${hooked.path} has a hook outside any suite`;
  const variable = variablePassedOn(code, run.files.tests);
  const setter = variable && code.fileWith(RegExp(`^process\\.env\\.${variable}\\s*=`, 'm'), later);
  if (setter) return `${setter.path} sets ${variable}`;
  const shared = sharedSetupIn({ view, code, graph, libraries: context.librarySetups }).find(
    ({ provider, user }) => !loadedBy(user).has(provider),
  );
  return shared && `${shared.user.path} relies on the ${subjectOf(shared)} of ${shared.provider.path}`;
}

export const loadFirst: RepairRule = (input) => {
  const { parallel, files, runnerTitle } = input.run;
  // In parallel, the old runner kept the files apart too.
  const cause = !parallel && files.tests.length > 1 && lateSetupIn(input);
  if (!cause) return undefined;
  return {
    summary: {
      code: LOAD_FIRST,
      what: `${RUNNER_PATH} loads all files before the first test, as ${runnerTitle} did`,
      why: `${cause}, and Vitest would run earlier files before it loads that one.`,
    },
    runner: { declarations, methods },
  };
};
