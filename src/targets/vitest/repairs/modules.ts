// Repairs to how Vitest loads test files and setup files.
import { moduleFileTester } from '../../../tooling/behaviour/module-type';
import { isSerial } from '../config/run-options';
import type { RepairInput, RepairRule, RunnerPart } from './repair';
import { CREATE_REQUIRE, RUNNER_PATH } from './runner';

const FILE_URL = "import { pathToFileURL } from 'node:url';";

const ONCE_BY_VITE: RunnerPart = {
  methods: `// A setup file runs once, and not again for each test file.
importFile(file) {
  return super.importFile(file, 'collect');
}`,
};

const BY_IMPORT: RunnerPart = {
  imports: [FILE_URL],
  methods: `// Each file runs once, however many others load it.
importFile(file) {
  return import(pathToFileURL(file).href);
}`,
};

const BY_REQUIRE: RunnerPart = {
  imports: [CREATE_REQUIRE, FILE_URL],
  methods: `// Files load through \`require\`, so that its hooks compile them.
async importFile(file) {
  try {
    require(file);
  } catch (error) {
    if (!/^ERR_REQUIRE_(ESM|ASYNC_MODULE)$/.test(error?.code)) throw error;
    await import(pathToFileURL(file).href);
  }
}`,
};

function partFor({ view, run, code, loading }: RepairInput): RunnerPart | undefined {
  const { tests } = run.files;
  const repeatsSetup = isSerial(run) && tests.length > 1 && loading.modules.length > 0;
  if (loading.byVite) return repeatsSetup ? ONCE_BY_VITE : undefined;
  const isModule = moduleFileTester(view);
  const needsRequire = (file: string): boolean => !isModule(file) && (loading.hasHooks || !/\.c?js$/.test(file));
  if (tests.length > 0 ? tests.some(needsRequire) : loading.hasHooks) return BY_REQUIRE;
  // Vitest gives an ES module a new address each time, so that it runs again.
  const entries = [...tests, ...loading.modules.map((module) => module.replace(/^\.\//, ''))];
  const isLoadedTwice = code.localLoads.some(({ target }) => isModule(target) && entries.includes(target));
  return loading.hasHooks || isLoadedTwice || (repeatsSetup && loading.modules.some(isModule)) ? BY_IMPORT : undefined;
}

export const loadAsBefore: RepairRule = (input) => {
  const runner = partFor(input);
  const why =
    runner === BY_REQUIRE
      ? "Vitest would import them, and so pass the project's compilers by."
      : 'Vitest would run a setup file again for each test file, and a test file again if another imports it.';
  const what = `${RUNNER_PATH} loads the files as ${input.run.runnerTitle} did`;
  return runner && { summary: { code: 'file-loading', what, why }, runner };
};

export const requireOfVitest: RepairRule = ({ view, code, loading }) => {
  const isModule = moduleFileTester(view);
  const load = code
    .loadsOf(['vitest'])
    .find(({ kind, file }) => kind === 'require' || (kind === 'static' && loading.hasHooks && !isModule(file.path)));
  if (!load) return undefined;
  const declarations = `// Vitest refuses to be required, so \`require\` is given the module that was imported.
const exports = { __esModule: true, ...(await import('vitest')) };
require.cache[require.resolve('vitest')] = { exports, loaded: true };`;
  return {
    summary: {
      code: 'require-vitest',
      what: `${RUNNER_PATH} lets CommonJS load vitest`,
      why: `${load.file.path} runs as CommonJS, and Vitest refuses to be required.`,
    },
    runner: { imports: [CREATE_REQUIRE], declarations },
  };
};
