// A hook outside any suite served the whole run. Vitest applies it to one file.
import { LoadGraph } from '../../shared/sharing/load-graph';
import { isSerial } from '../config/run-options';
import type { RepairRule } from './repair';
import { IS_LAST, RUNNER_PATH } from './runner';

const AT_TOP = /^(before|after)(All|Each)[ (]/m;
const ANYWHERE = /(?<![.\w$])(before|after)(All|Each)[ (]/;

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

export const rootHooks: RepairRule = ({ run, code }) => {
  if (!isSerial(run) || run.files.tests.length === 1) return undefined;
  const graph = new LoadGraph(code, run);
  const file = code.fileWith(ANYWHERE, graph.setupFiles) ?? code.fileWith(AT_TOP, code.testSide);
  return (
    file && {
      summary: {
        code: 'root-hooks',
        what: `${RUNNER_PATH} has the hooks outside any suite serve the whole run`,
        why: `${file.path} has one, and Vitest would apply it to a single file.`,
      },
      runner: { declarations, methods, afterFile },
    }
  );
};
