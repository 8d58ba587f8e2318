import { chainOf, type MochaCommand } from '../../../runners/mocha/config/commands';
import { compilerNamed, registeredByTests, type Compiler } from '../../../tooling/compilers';
import { planCoverage } from './coverage';
import type { Note } from '../../../project/setup/findings';
import type { JestConfig } from './print';
import { optionsOf, type MochaOptions } from '../../../runners/mocha/config/options';
import { manifestOf, unique, type PackageView } from '../../../packages/package-view';
import { argumentsOf, droppedOptions, nodeFlagsOf, settingsOf } from './run-options';
import { escapeGlob, globMatcher, selectSpecs } from '../../../runners/mocha/config/selection';
import { planSetupFiles } from './setup-files';
import { sortSpecs } from '../../../runners/mocha/config/spec-kind';
import { retriesSetup, type SupportFile } from './support-files';
import { toTestMatch } from './test-match';
import { planTransform } from './transform';

/** What Jest needs in order to run what one Mocha command ran. Paths are relative to the package. */
export interface JestRun {
  /** Plain data, with `<rootDir>` for the package's folder. */
  config: JestConfig;
  /** The settings that matter only under `--coverage`. */
  coverageConfig: JestConfig;
  /** For Jest's command line, without `--coverage`. */
  args: string[];
  /** For Node, before Jest's path. */
  nodeFlags: string[];
  /** Files that the config refers to, and that must be written first. */
  supportFiles: SupportFile[];
  /** What must be installed beside Jest. */
  packages: string[];
  /** The test files that the config selects. */
  tests: string[];
  mocha: MochaOptions;
  notes: Note[];
  /** False when the notes give a reason to leave the command as it is. */
  isComplete: boolean;
}

function obstaclesIn({ ui, spec }: MochaOptions): Note[] {
  const outside = spec.find((entry) => entry.startsWith('../'));
  return [
    ...(/^(bdd|tdd)$/.test(ui) ? [] : [`Jest has nothing like Mocha's interface "${ui}"`]),
    ...(outside ? [`${outside} lies outside this package`] : []),
  ].map((cause) => ({ code: 'setup-script-left', message: `${cause}, so the script still runs Mocha.` }));
}

/** ts-node also takes its settings from the environment, and ts-mocha from flags. */
function withScriptSettings(compiler: Compiler, { other }: MochaOptions, script: string): Compiler {
  if (compiler.kind !== 'ts-node') return compiler;
  const project = /\bTS_NODE_PROJECT=['"]?([^\s'"]+)/.exec(script)?.[1] ?? other.project;
  const values = {
    ...(project ? { project } : {}),
    ...(/\bTS_NODE_TRANSPILE_ONLY=['"]?(true|1)/.test(script) && { transpileOnly: true }),
    ...compiler.options?.values,
  };
  return { ...compiler, options: { values, computed: compiler.options?.computed ?? [] } };
}

/** Jest stops at a package.json that it cannot parse, such as a fixture that is broken on purpose. */
function brokenManifests(view: PackageView): JestConfig {
  const broken = view.files.filter((file) => file.endsWith('/package.json') && !manifestOf(view, file));
  const patterns = broken.map((file) => `<rootDir>/${file.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')}`);
  return patterns.length > 0 ? { modulePathIgnorePatterns: patterns } : {};
}

/** Without a command, the run is that of a bare `mocha`. */
export function planRun(view: PackageView, command?: MochaCommand): JestRun {
  const mocha = optionsOf(view, command);
  const selection = selectSpecs(view, mocha);
  const notes = [...mocha.notes, ...obstaclesIn(mocha)];
  const isComplete = notes.every(({ code }) => code === 'setup-dynamic-config');
  notes.push(...selection.notes, ...droppedOptions(mocha));

  const preloaded = new Set(mocha.require);
  const isNew = (file: string): boolean => !preloaded.has(`./${file}`);
  const { tests, unsure, setup: early } = sortSpecs(view, mocha.file.filter(isNew), selection.files.filter(isNew));
  for (const file of unsure) {
    const message = 'No test can be seen in this file. If it defines none, Jest fails it: exclude it in testMatch.';
    notes.push({ code: 'setup-no-tests', path: file, message });
  }
  if (tests.length === 0) {
    const message = `No test was found in ${mocha.spec.join(', ')}. Check testMatch in the Jest config.`;
    notes.push({ code: 'setup-no-tests', message });
  }

  const isForeignLoader = (module: string): boolean => mocha.loaders.includes(module) && !compilerNamed(module);
  for (const loader of mocha.require.filter(isForeignLoader)) {
    notes.push({
      code: 'setup-transform',
      message: `Jest ignores Node's loaders. Replace ${loader} with a transform.`,
    });
  }
  const modules = [...mocha.require.filter((module) => !isForeignLoader(module)), ...early.map((file) => `./${file}`)];
  const setup = planSetupFiles(view, modules);
  const scripts = (command ? chainOf(command) : []).map(({ script }) => view.manifest.scripts?.[script]);
  const compilers = [...setup.compilers, ...registeredByTests(view, tests)].map((compiler) =>
    withScriptSettings(compiler, mocha, scripts.join(' ')),
  );
  if (mocha.other.paths) compilers.push({ kind: 'tsconfig-paths', module: 'tsconfig-paths/register' });
  const localSetup = setup.modules.filter((module) => module.startsWith('.'));
  // Tests that are yet to be built are known only by their globs.
  const samples = tests.length > 0 ? tests : selection.globs.map((glob) => glob.replace(/\{(\w+),[\w,]*\}$/, '$1'));
  const transform = planTransform(view, compilers, [
    ...localSetup.map((file) => file.replace(/^\.\//, '')),
    ...samples,
  ]);
  const retries = Number(mocha.other.retries) > 0 ? [retriesSetup(Number(mocha.other.retries))] : [];
  const setupFilesAfterEnv = [...retries.map(({ path }) => `./${path}`), ...setup.modules].map((module) =>
    module.startsWith('.') ? `<rootDir>/${module.replace(/^\.\//, '')}` : module,
  );

  const globs = unique([...mocha.file.filter((file) => tests.includes(file)).map(escapeGlob), ...selection.globs]);
  // A spec such as `*.js` would take in the files that are about to be written.
  const ignore = ['jest.config.js', 'jest.config.cjs'].some(globMatcher(globs))
    ? [...mocha.ignore, 'jest.*']
    : mocha.ignore;
  return {
    config: {
      testMatch: toTestMatch(view, globs, ignore, tests),
      ...(setupFilesAfterEnv.length > 0 && { setupFilesAfterEnv }),
      ...transform.config,
      ...brokenManifests(view),
      ...settingsOf(mocha, tests.length),
    },
    coverageConfig: command?.coverage ? planCoverage(view, command.coverage, notes) : {},
    args: argumentsOf(mocha),
    nodeFlags: unique([...nodeFlagsOf(mocha), ...(transform.usesEsm ? ['--experimental-vm-modules'] : [])]),
    supportFiles: [...transform.supportFiles, ...retries],
    packages: transform.packages,
    tests,
    mocha,
    notes: [...notes, ...setup.notes, ...transform.notes],
    isComplete,
  };
}
