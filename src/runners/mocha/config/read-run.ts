// Reads one start of Mocha into a RunConfig.
import { TARGET } from '../../../code/target-api';
import type { Compiler, RunConfig, TestFiles } from '../../../model/run-config';
import type { Note } from '../../../model/setup-notes';
import { escapeGlob } from '../../../packages/globs';
import { unique, type PackageView } from '../../../packages/package-view';
import { chainOf, type RunCommand } from '../../../packages/run-commands';
import { compilerNamed, registeredByTests, splitPreloads, withScriptSettings } from '../../../tooling/compilers';
import { readCoverage } from '../../../tooling/coverage';
import { optionsOf, type MochaOptions } from './options';
import { selectSpecs } from './selection';
import { settingsOf } from './settings';
import { sortSpecs } from './spec-kind';

function obstaclesIn({ ui, spec }: MochaOptions): Note[] {
  const outside = spec.find((entry) => entry.startsWith('../'));
  return [
    ...(/^(bdd|tdd)$/.test(ui) ? [] : [`${TARGET} has nothing like Mocha's interface "${ui}"`]),
    ...(outside ? [`${outside} lies outside this package`] : []),
  ].map((cause) => ({ code: 'setup-script-left', message: `${cause}, so the script still runs Mocha.` }));
}

/** Mocha loads helpers as it loads tests. Those that act on the others are `setupFiles`. */
function readFiles(
  view: PackageView,
  options: MochaOptions,
  toolNames: readonly string[],
): { files: TestFiles; setupFiles: string[] } {
  const selection = selectSpecs(view, options);
  const isNew = (file: string): boolean => !options.require.includes(`./${file}`);
  const { tests, unsure, setup } = sortSpecs(
    view,
    options.file.filter(isNew),
    selection.files.filter(isNew),
    toolNames,
  );
  const globs = unique([...options.file.filter((file) => tests.includes(file)).map(escapeGlob), ...selection.globs]);
  const { missedByShell } = selection;
  const excluded = selection.files
    .filter((file) => isNew(file) && !tests.includes(file) && !setup.includes(file))
    .map((path) => ({ path, reason: 'It defines no test.' }));
  return {
    files: { given: options.spec, tests, setup, excluded, unsure, globs, ignored: options.ignore, missedByShell },
    setupFiles: setup.map((file) => `./${file}`),
  };
}

function globalFixturesIn(view: PackageView, module: string): RunConfig['globalFixtures'] {
  const file = module.replace(/^\.\//, '');
  const names = module.startsWith('.') ? view.read(file)?.match(/\bmochaGlobal(Setup|Teardown)\b/g) : undefined;
  return unique(names ?? []).map((exportName) => ({
    file,
    exportName,
    phase: exportName.endsWith('Setup') ? 'setup' : 'teardown',
  }));
}

export function readRun(view: PackageView, command: RunCommand | undefined, toolNames: readonly string[]): RunConfig {
  const coverage = command?.coverage && readCoverage(view, command.coverage);
  const options = optionsOf(view, command, coverage?.preloads);
  const { files, setupFiles } = readFiles(view, options, toolNames);

  const loaders = options.require.filter((module) => options.loaders.includes(module) && !compilerNamed(module));
  const preloads = [...options.require.filter((module) => !loaders.includes(module)), ...setupFiles];
  const preloaded = splitPreloads(view, preloads);
  const scripts = (command ? chainOf(command) : []).map(({ script }) => view.manifest.scripts?.[script]).join(' ');
  const compilers: Compiler[] = [...preloaded.compilers, ...registeredByTests(view, files.tests)].map((compiler) =>
    withScriptSettings(compiler, scripts, options.other.project),
  );
  // ts-mocha's `--paths`.
  if (options.other.paths) compilers.push({ kind: 'tsconfig-paths', module: 'tsconfig-paths/register' });

  const isHarmless = ({ code }: Note): boolean => code === 'setup-dynamic-config';
  return {
    runnerTitle: 'Mocha',
    files,
    setupModules: preloaded.modules,
    globalFixtures: preloads.flatMap((module) => globalFixturesIn(view, module)),
    compilers,
    loaders,
    nodeFlags: options.nodeFlags,
    ...settingsOf(options),
    coverage,
    configFiles: options.sources,
    obstacles: [...options.notes.filter((note) => !isHarmless(note)), ...obstaclesIn(options)],
    notes: options.notes.filter(isHarmless),
  };
}
