// Works out what Jest needs in order to run what one old command ran.
import type { NewRun, RunConfig, RunContext, TestFiles } from '../../../model/run/run-config';
import type { Note } from '../../../model/run/setup-notes';
import { globMatcher } from '../../../packages/globs';
import { unique, type PackageView } from '../../../packages/package-view';
import { sourcesOfBuiltTests } from '../../../tooling/behaviour/built-tests';
import { LoadedCode } from '../../../tooling/behaviour/loaded-code';
import { repairsFor } from '../repairs';
import { mergeConfigs } from '../repairs/repair';
import { coverageSettings } from './coverage';
import { notesOn } from './notes';
import type { JestConfig } from './print';
import { argumentsOf, nodeFlagsOf, settingsOf } from './run-options';
import type { SupportFile } from './support-files';
import { toTestMatch } from './test-match';
import { planTransform } from './transform';

export interface JestRun {
  /** Plain data, with `<rootDir>` for the package's folder. */
  config: JestConfig;
  /** The settings that matter only under `--coverage`. */
  coverageConfig: JestConfig;
  args: string[];
  /** For Node, before Jest's path. */
  nodeFlags: string[];
  supportFiles: SupportFile[];
  /** What must be installed beside Jest. */
  packages: string[];
  repairs: NonNullable<NewRun['repairs']>;
  edits: Map<string, string>;
  /** The settings that repairs ask for. They are in `config` too. */
  repairConfig: JestConfig;
  notes: Note[];
}

/** Jest maps stack traces itself. */
const NEEDLESS = /^source-map-support\/register(\.js)?$/;

const isLocal = (module: string): boolean => module.startsWith('.');
const pathOf = (module: string): string => module.replace(/^\.\//, '');

function testMatchFor(view: PackageView, { globs, ignored, tests }: TestFiles): string[] {
  // A glob such as `*.js` would take in the files that are about to be written.
  const takesConfig = ['jest.config.js', 'jest.config.cjs'].some(globMatcher(globs));
  const takesFolder = globMatcher(globs, true)('.jest/environment.cjs');
  const written = [...(takesConfig ? ['jest.*'] : []), ...(takesFolder ? ['.jest/**'] : [])];
  return toTestMatch(view, globs, [...ignored, ...written], tests);
}

/** Tests that are yet to be built are known only by their globs. */
const samplesOf = ({ tests, globs }: TestFiles): string[] =>
  tests.length > 0 ? tests : globs.map((glob) => glob.replace(/\{(\w+),[\w,]*\}$/, '$1'));

export function planRun(view: PackageView, run: RunConfig, context: RunContext): JestRun {
  const modules = run.setupModules.filter((module) => !NEEDLESS.test(module));
  const loaded = [...modules.filter(isLocal).map(pathOf), ...samplesOf(run.files)];
  const code = new LoadedCode(view, run, undefined, sourcesOfBuiltTests(view, run.files));
  const transform = planTransform(view, run.compilers, loaded, code);
  const repairs = repairsFor({ view, run, context, code, usesEsm: transform.usesEsm });
  const setupFiles = repairs.flatMap((repair) => repair.setupFiles ?? []);
  const setupFilesAfterEnv = unique([
    ...setupFiles.map((file) => (typeof file === 'string' ? file : `<rootDir>/${file.path}`)),
    ...modules.map((module) => (isLocal(module) ? `<rootDir>/${pathOf(module)}` : module)),
    ...repairs.flatMap(({ lateSetup }) => lateSetup ?? []).map((file) => `<rootDir>/${file}`),
  ]);
  const repairConfig = mergeConfigs(...repairs.map(({ config }) => config));
  return {
    config: mergeConfigs(
      { testMatch: testMatchFor(view, run.files) },
      setupFilesAfterEnv.length > 0 ? { setupFilesAfterEnv } : {},
      // Jest takes the first transform that matches, and those of repairs are the more specific.
      { transform: { ...repairConfig.transform } },
      transform.config,
      repairConfig,
      settingsOf(run),
    ),
    repairConfig,
    coverageConfig: run.coverage ? coverageSettings(run.coverage) : {},
    args: argumentsOf(run),
    nodeFlags: unique([
      ...nodeFlagsOf(run),
      ...(transform.usesEsm ? ['--experimental-vm-modules'] : []),
      ...repairs.flatMap(({ nodeFlags }) => nodeFlags ?? []),
    ]),
    supportFiles: [
      ...transform.supportFiles,
      ...setupFiles.filter((file) => typeof file !== 'string'),
      ...repairs.flatMap(({ supportFiles }) => supportFiles ?? []),
    ],
    packages: unique([...transform.packages, ...repairs.flatMap(({ packages }) => packages ?? [])]),
    repairs: repairs.flatMap(({ summary }) => summary ?? []),
    edits: new Map(repairs.flatMap(({ edits }) => [...(edits ?? [])])),
    notes: [...notesOn(run), ...transform.notes, ...repairs.flatMap(({ notes }) => notes ?? [])],
  };
}
