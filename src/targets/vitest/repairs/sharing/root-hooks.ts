// A hook outside any suite served the whole run. Vitest applies it to one file.
import { CodeFile } from '../../../../tooling/behaviour/code-file';
import type { LoadedCode } from '../../../../tooling/behaviour/loaded-code';
import { LoadGraph } from '../../../shared/sharing/load-graph';
import { isSerial } from '../../config/run-options';
import type { RepairInput, RepairRule } from '../repair';
import { IS_LAST, LOAD_FIRST, RUNNER_PATH } from '../runner';

export const ROOT_HOOKS = 'root-hooks';

const HOOKS = 'beforeAll|beforeEach|afterEach|afterAll';
const callOf = (names: string): RegExp => RegExp(`(?<![.\\w$])(${names})[ (]`);
const SUITE = /(?<![.\w$])(describe|suite)\b/;

const declarations = `// The hooks outside any suite, from all the files so far.
const root = { beforeAll: [], beforeEach: [], afterEach: [], afterAll: [] };`;

const methods = `// Those hooks serve the whole run: beforeAll runs once, and afterAll at the very end.
onCollected([file]) {
  const hooks = TestRunner.getSuiteHooks(file);
  if (!hooks) return;
  for (const name of Object.keys(root)) root[name].push(...hooks[name].splice(0));
  if (file.mode !== 'run') return;
  hooks.beforeAll.push(...root.beforeAll.splice(0));
  hooks.beforeEach.push(...root.beforeEach);
  hooks.afterEach.push(...root.afterEach);
  if (${IS_LAST}) hooks.afterAll.push(...root.afterAll.splice(0));
}`;

const afterFile = `// These are left if the last file ran no test.
if (${IS_LAST} && root.beforeAll.length === 0) {
  for (const hook of root.afterAll.splice(0)) await hook(file);
}`;

/** By its look: it is not indented, or it stands before the first suite of a test file. */
export function hasRootHook(file: CodeFile, code: LoadedCode, names = HOOKS): boolean {
  const hooks = file.findAll(callOf(names));
  if (hooks.some(({ offset }) => offset === 0 || file.text[offset - 1] === '\n')) return true;
  return hooks.length > 0 && code.isTest(file) && hooks[0]!.offset < (file.findAll(SUITE)[0]?.offset ?? Infinity);
}

function fileWithRootHook({ run, code, earlier }: RepairInput): CodeFile | undefined {
  const graph = new LoadGraph(code, run);
  const written = earlier.flatMap(({ supportFiles = [] }) => supportFiles);
  const setupFiles = [
    ...graph.loadedWith(graph.setupFiles),
    ...written.map(({ path, text }) => new CodeFile(path, text)),
  ];
  // Where all files load first, Vitest would give every hook to the first of them.
  const testsCount = graph.sharesHooks || earlier.some(({ summary }) => summary?.code === LOAD_FIRST);
  const candidates = code.testSide.filter((file) => testsCount || !code.isTest(file));
  return code.fileWith(callOf(HOOKS), setupFiles) ?? candidates.find((file) => hasRootHook(file, code));
}

export const rootHooks: RepairRule = (input) => {
  const { run } = input;
  const file = isSerial(run) && run.files.tests.length !== 1 ? fileWithRootHook(input) : undefined;
  return (
    file && {
      summary: {
        code: ROOT_HOOKS,
        what: `${RUNNER_PATH} has the hooks outside any suite serve the whole run`,
        why: `${file.path} has one, and Vitest would apply it to a single file.`,
      },
      runner: { declarations, methods, afterFile },
    }
  );
};
