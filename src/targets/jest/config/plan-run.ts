// Works out what Jest needs in order to run what one old command ran.
import type { RunConfig, RunContext, TestFiles } from '../../../model/run-config';
import type { Note } from '../../../model/setup-notes';
import { globMatcher } from '../../../packages/globs';
import { unique, type PackageView } from '../../../packages/package-view';
import { repairsFor } from '../repairs';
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
  notes: Note[];
}

/** Jest maps stack traces itself. */
const NEEDLESS = /^source-map-support\/register(\.js)?$/;

const isLocal = (module: string): boolean => module.startsWith('.');
const pathOf = (module: string): string => module.replace(/^\.\//, '');

function testMatchFor(view: PackageView, { globs, ignored, tests }: TestFiles): string[] {
  // A glob such as `*.js` would take in the files that are about to be written.
  const takesConfig = ['jest.config.js', 'jest.config.cjs'].some(globMatcher(globs));
  return toTestMatch(view, globs, takesConfig ? [...ignored, 'jest.*'] : ignored, tests);
}

/** Tests that are yet to be built are known only by their globs. */
const samplesOf = ({ tests, globs }: TestFiles): string[] =>
  tests.length > 0 ? tests : globs.map((glob) => glob.replace(/\{(\w+),[\w,]*\}$/, '$1'));

export function planRun(view: PackageView, run: RunConfig, { moduleOnlyPackages }: RunContext): JestRun {
  const modules = run.setupModules.filter((module) => !NEEDLESS.test(module));
  const loaded = [...modules.filter(isLocal).map(pathOf), ...samplesOf(run.files)];
  const transform = planTransform(view, run.compilers, loaded, moduleOnlyPackages);
  const repairs = repairsFor(view, run);
  const repairFiles = repairs.flatMap(({ setupFile }) => setupFile ?? []);
  const setupFilesAfterEnv = [
    ...repairFiles.map(({ path }) => `<rootDir>/${path}`),
    ...modules.map((module) => (isLocal(module) ? `<rootDir>/${pathOf(module)}` : module)),
  ];
  return {
    config: {
      testMatch: testMatchFor(view, run.files),
      ...(setupFilesAfterEnv.length > 0 && { setupFilesAfterEnv }),
      ...transform.config,
      ...(Object.assign({}, ...repairs.map(({ config }) => config)) as JestConfig),
      ...settingsOf(run),
    },
    coverageConfig: run.coverage ? coverageSettings(run.coverage) : {},
    args: argumentsOf(run),
    nodeFlags: unique([...nodeFlagsOf(run), ...(transform.usesEsm ? ['--experimental-vm-modules'] : [])]),
    supportFiles: [...transform.supportFiles, ...repairFiles],
    packages: transform.packages,
    notes: [...notesOn(run), ...transform.notes],
  };
}
