// Repairs to how Vitest loads test files and setup files.
import { installedFrom, manifestAt } from '../../../packages/installed';
import { unique, type Manifest } from '../../../packages/package-view';
import { isTestPath } from '../../../packages/test-names';
import { packageOf } from '../../../packages/usage';
import { moduleFileTester } from '../../../tooling/behaviour/module-type';
import { runsBuiltTests } from '../../shared/config/built-tests';
import { rawCode } from '../../shared/config/print-value';
import { isSerial } from '../config/run-options';
import type { RepairInput, RepairRule, RunnerPart } from './repair';
import { ROOT_HOOKS } from './sharing/root-hooks';
import { LOAD_FIRST, CREATE_REQUIRE, RUNNER_PATH } from './runner';

const FILE_URL = "import { pathToFileURL } from 'node:url';";

const BY_IMPORT: RunnerPart = {
  imports: [FILE_URL],
  declarations: `// Each file runs once, however many others load it.
const load = (path) => import(pathToFileURL(path).href);`,
};

/** `modules` matches the names of ES modules, whose loaders `require` would pass by. */
const byRequire = (modules: RegExp): RunnerPart => ({
  imports: [CREATE_REQUIRE, FILE_URL],
  declarations: `// CommonJS loads through \`require\`, so that its hooks apply.
async function load(path) {
  try {
    if (!${modules}.test(path)) return require(path);
  } catch (error) {
    if (!/^ERR_REQUIRE_(ESM|ASYNC_MODULE)$/.test(error?.code)) throw error;
  }
  return import(pathToFileURL(path).href);
}`,
});

const IMPORT_FILE = `importFile(path) {
  return load(path);
}`;

/** Such code sees how its file was loaded, or changes how the next are. */
const SEES_REQUIRE = /\bmodule\.parent\b|\b(require\.|_)extensions\b/;

function needsRequire({ view, run, code, loading }: RepairInput): boolean {
  const { tests } = run.files;
  if (loading.byVite) return false;
  if (tests.length === 0) return loading.hasHooks && view.manifest.type !== 'module';
  const isModule = moduleFileTester(view);
  const isNoticed = loading.hasHooks || code.fileWith(SEES_REQUIRE, code.testSide) !== undefined;
  return tests.some((file) => !isModule(file) && (isNoticed || !/\.c?js$/.test(file)));
}

/** Vitest runs an ES module anew each time that it loads one itself, and so does Vite with any file. */
function wouldRunTwice({ view, run, code, loading, earlier }: RepairInput): boolean {
  const { tests } = run.files;
  const isModule = moduleFileTester(view);
  const runsAnew = (file: string): boolean => loading.byVite || isModule(file);
  const setupFiles = [...loading.modules, ...earlier.flatMap(({ earlySetup = [] }) => earlySetup)];
  if (isSerial(run) && tests.length !== 1 && setupFiles.some(runsAnew)) return true;
  const entries = [...tests, ...loading.modules.map((module) => module.replace(/^\.\//, ''))];
  const loadedByOthers = [
    ...code.localLoads.map(({ target }) => target),
    ...run.globalFixtures.map(({ file }) => file),
  ];
  return loadedByOthers.some((file) => runsAnew(file) && entries.includes(file));
}

export const loadAsBefore: RepairRule = (input) => {
  const codes = input.earlier.map(({ summary }) => summary?.code);
  const methods = codes.includes(LOAD_FIRST) ? undefined : IMPORT_FILE;
  const what = `${RUNNER_PATH} loads the files as ${input.run.runnerTitle} did`;
  if (needsRequire(input)) {
    const why = 'Vitest would import them, and they rely on `require` or its hooks.';
    const modules = input.view.manifest.type === 'module' ? /\.m?[jt]s$/ : /\.m[jt]s$/;
    return { summary: { code: 'file-loading', what, why }, runner: { ...byRequire(modules), methods } };
  }
  // A hook for ES modules would not know a file by the address that Vitest gives it.
  if (input.loading.hasHooks || wouldRunTwice(input)) {
    const why = 'Vitest would run a setup file again for each test file, and a test file again if another imports it.';
    return { summary: { code: 'file-loading', what, why }, runner: { ...BY_IMPORT, methods } };
  }
  // A package that adds hooks must add them once.
  const hasOwnHooks = codes.includes(ROOT_HOOKS) && input.loading.modules.some((module) => !module.startsWith('.'));
  return codes.includes(LOAD_FIRST) || hasOwnHooks ? { runner: { ...BY_IMPORT, methods } } : undefined;
};

export const requireOfVitest: RepairRule = ({ view, run, code, loading }) => {
  const isModule = moduleFileTester(view);
  const isCompiled = (file: string): boolean => !isModule(file) && !loading.byVite && loading.hasHooks;
  const importsAndIsBuilt = (file: string): boolean =>
    isTestPath(file) && !isModule(file) && /\bfrom ['"]vitest['"]/.test(view.read(file) ?? '');
  const loads = code.loadsOf(['vitest']);
  const loader = loads.find(({ kind, file }) => kind === 'require' || (kind === 'static' && isCompiled(file.path)));
  // What a build has made still shows the old tests.
  const file = loader?.file.path ?? (runsBuiltTests(view, run) ? view.files.find(importsAndIsBuilt) : undefined);
  if (!file) return undefined;
  const declarations = `// Vitest refuses to be required, so \`require\` is given the module that was imported.
const exports = { __esModule: true, ...(await import('vitest')) };
require.cache[require.resolve('vitest')] = { exports, loaded: true };`;
  return {
    summary: {
      code: 'require-vitest',
      what: `${RUNNER_PATH} lets CommonJS load vitest`,
      why: `${file} runs as CommonJS, and Vitest refuses to be required.`,
    },
    runner: { imports: [CREATE_REQUIRE], declarations },
  };
};

/** A list in the config would only be added to Vitest's. */
const CONDITIONS_PLUGIN = `{
  name: 'no-development-condition',
  configResolved(config) {
    config.ssr.resolve.conditions = ['node'];
  },
}`;

const hasDevelopmentBuild = (manifest: Manifest | undefined): boolean =>
  JSON.stringify([manifest?.exports, manifest?.imports]).includes('"development":');

export const exportConditions: RepairRule = ({ view, code }) => {
  const names = unique(code.packageLoads.map(({ specifier }) => packageOf(specifier)));
  const installed = (name: string): Manifest | undefined => {
    const folder = installedFrom(view.dir, name);
    return folder === undefined ? undefined : manifestAt(folder);
  };
  const name = hasDevelopmentBuild(view.manifest)
    ? 'package.json'
    : names.find((each) => hasDevelopmentBuild(installed(each)));
  if (!name) return undefined;
  return {
    summary: {
      code: 'export-conditions',
      what: "Modules resolve by Node's own conditions",
      why: `Vitest would add "development", for which ${name} names other files.`,
    },
    viteSettings: { plugins: [rawCode(CONDITIONS_PLUGIN)] },
  };
};
