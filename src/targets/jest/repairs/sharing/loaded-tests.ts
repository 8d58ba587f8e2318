// Node loaded a test file once for the whole run. Jest loads it anew for each test file that asks for it, tests and all.
import type { Note } from '../../../../model/run/setup-notes';
import type { CodeFile } from '../../../../tooling/behaviour/code-file';
import { printValue } from '../../../shared/config/print-value';
import type { LoadGraph } from '../../../shared/sharing/load-graph';
import type { Repair, RepairInput } from '../repair';

/** A suite that is defined as its file loads, and not within a function. */
const TOP_LEVEL_TESTS = /^(describe|it|test)\b/m;
const IMPORTS_DEFINERS = /\b(describe|it|test)\b[^{}]*\}\s*(from |= require\()['"]@jest\/globals/;
const PATH = 'jest.loaded-tests.cjs';

const textFor = (loaded: Record<string, string[]>): string =>
  `// These test files load others, whose tests would run once more. So those are loaded first, and define nothing.
const LOADED = ${printValue(loaded)};

const NAMES = ['describe', 'it', 'test', 'beforeAll', 'beforeEach', 'afterEach', 'afterAll'];
const real = Object.fromEntries(NAMES.map((name) => [name, global[name]]));

const nothing = () => nothing;
for (const name of ['skip', 'only', 'each', 'todo', 'failing', 'concurrent']) nothing[name] = nothing;

// A suite's body still runs. Hooks outside any suite stay, as they served every file.
function describeNothing(title, body) {
  const outer = Object.fromEntries(NAMES.map((name) => [name, global[name]]));
  for (const name of NAMES.slice(1)) global[name] = nothing;
  body();
  Object.assign(global, outer);
}
Object.assign(describeNothing, nothing);

const testPath = expect.getState().testPath.replace(/\\\\/g, '/');
const own = Object.keys(LOADED).find((name) => testPath.endsWith(\`/\${name}\`));
if (own) {
  Object.assign(global, { describe: describeNothing, it: nothing, test: nothing });
  try {
    for (const name of LOADED[own]) jest.requireActual(testPath.slice(0, -own.length) + name);
  } finally {
    Object.assign(global, real);
  }
}
`;

export function loadedTests({ code, run, usesEsm }: RepairInput, graph: LoadGraph): Repair[] {
  const definesTests = (file: CodeFile | undefined): file is CodeFile =>
    !!file && code.isTest(file) && file.has(TOP_LEVEL_TESTS);
  const loads = code.localLoads.filter(({ file, target }) => code.isTest(file) && definesTests(graph.fileAt(target)));
  const loaded: Record<string, string[]> = {};
  const notes: Note[] = [];
  for (const { file, offset, target, kind } of loads) {
    const other = graph.fileAt(target)!;
    // To load it first is faithful where the old runner did, or where nothing can run before the import.
    const wasLoadedFirst = kind === 'static' || graph.tests.indexOf(other) < graph.tests.indexOf(file);
    const isCircular = graph.reachedFrom(other).has(file);
    if (wasLoadedFirst && !isCircular && !usesEsm && !run.parallel && !IMPORTS_DEFINERS.test(other.text)) {
      (loaded[file.path] ??= []).push(target);
    } else {
      const message = `${target} is a test file too, so its tests will run once more as part of this file. Move what this file takes from it to a helper.`;
      notes.push({ code: 'setup-modules', path: file.path, offset, message });
    }
  }
  const [first] = Object.entries(loaded);
  if (!first) return [{ notes }];
  const summary = {
    code: 'loaded-tests',
    what: `${PATH} keeps the tests of a file from running again where another test file loads it`,
    why: `${first[0]} loads ${first[1][0]}, which Node ran only once.`,
  };
  return [{ summary, supportFiles: [{ path: PATH, text: textFor(loaded) }], lateSetup: [PATH], notes }];
}
