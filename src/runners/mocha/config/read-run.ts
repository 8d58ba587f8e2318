// Reads one start of Mocha into a RunConfig.
import { TARGET } from '../../../code/target-api';
import type { Compiler, RunConfig, RunOutline, TestFiles } from '../../../model/run/run-config';
import type { Note } from '../../../model/run/setup-notes';
import { escapeGlob } from '../../../packages/globs';
import { reachedFrom } from '../../../packages/local-imports';
import { splitNodeOptions } from '../../../packages/commands/node-options';
import { OTHER_RUNNERS, type OtherRunner } from '../../../packages/other-runners';
import { relativeTo, unique, type PackageView } from '../../../packages/package-view';
import { chainOf, type RunCommand } from '../../../packages/commands/run-commands';
import { compilerNamed, registeredByTests, splitPreloads, withScriptSettings } from '../../../tooling/compilers';
import { readCoverage } from '../../../tooling/coverage';
import { notesOnFocus } from '../../shared/specs/focus';
import { optionsOf, type MochaOptions } from './options';
import { selectSpecs, type Selection } from '../../shared/specs/selection';
import { settingsOf } from './settings';
import { sortSpecs } from '../../shared/specs/sort';

/** Any other note on the options means that they are not known well enough. */
const isHarmless = ({ code }: Note): boolean => code === 'setup-dynamic-config';

function obstaclesIn(view: PackageView, { ui, spec, other, notes }: MochaOptions): Note[] {
  const outside = spec.find((entry) => relativeTo(view, entry).startsWith('../'));
  const causes = [
    ...(/^(bdd|tdd)$/.test(ui) ? [] : [`${TARGET} has nothing like Mocha's interface "${ui}"`]),
    ...(other.delay ? [`${TARGET} has nothing like --delay: it needs tests to be defined as their file loads`] : []),
    ...(outside ? [`${outside} lies outside this package`] : []),
  ];
  return [
    ...notes.filter((note) => !isHarmless(note)),
    ...causes.map((cause): Note => ({
      code: 'setup-script-left',
      message: `${cause}, so the script still runs Mocha.`,
    })),
  ];
}

const localPreloadsOf = (options: MochaOptions): string[] =>
  options.require.filter((module) => module.startsWith('.')).map((module) => module.replace(/^\.\//, ''));

const specsOf = (view: PackageView, options: MochaOptions): Selection =>
  selectSpecs(view, { ...options, sortsAll: Boolean(options.other.sort), globKeepsDot: options.traits.globKeepsDot });

export function outlineOf(view: PackageView, command: RunCommand | undefined): RunOutline {
  const options = optionsOf(view, command);
  const isKnown = options.notes.every(isHarmless);
  return {
    files: isKnown ? [...localPreloadsOf(options), ...options.file, ...specsOf(view, options).files] : undefined,
    canMove: obstaclesIn(view, options).length === 0,
  };
}

/** Mocha loads helpers as it loads tests. Those that act on the others are `setupFiles`. */
function readFiles(
  view: PackageView,
  options: MochaOptions,
  toolNames: readonly string[],
  otherRunners: readonly OtherRunner[],
): { files: TestFiles; setupFiles: string[]; notes: Note[] } {
  const { files: matched, globs, ignored, missedByShell, links, linksOut } = specsOf(view, options);
  const preloaded = localPreloadsOf(options);
  const isNew = (file: string): boolean => !preloaded.includes(file);
  const sorted = sortSpecs(view, options.file.filter(isNew), matched.filter(isNew), 'mocha', toolNames, otherRunners);
  const { tests, unsure, setup } = sorted;
  const files: TestFiles = {
    given: options.spec,
    tests,
    unsure,
    setup: [...preloaded.filter((file) => matched.includes(file)), ...setup],
    excluded: [...sorted.excluded, ...linksOut.map((path) => ({ path, reason: 'It links out of the package.' }))],
    globs: unique([...options.file.filter((file) => tests.includes(file)).map(escapeGlob), ...globs]),
    ignored,
    missedByShell,
    links,
  };
  const onLinks = linksOut.map((path): Note => {
    const message = `${path} is a symbolic link out of the package, so ${TARGET} will not run it. Put a file in its place that loads the other one.`;
    return { code: 'setup-linked-test', message };
  });
  const notes = [...sorted.notes, ...onLinks, ...notesOnFocus(view, tests, 'Mocha')];
  return { files, setupFiles: setup.map((file) => `./${file}`), notes };
}

/** What is left of the variables whose options were read. */
function variablesAfter(view: PackageView, command: RunCommand | undefined, tests: string[]): Map<string, string> {
  const variables = new Map([['MOCHA_OPTIONS', '']]);
  const { preloads, rest } = splitNodeOptions(command?.variables.get('NODE_OPTIONS') ?? '');
  // A process that a test starts inherits them.
  const startsProcess = (file: string): boolean =>
    /\b(child_process|worker_threads|execa)\b/.test(view.read(file) ?? '');
  if (preloads.length > 0 && ![...reachedFrom(view, tests)].some(startsProcess)) variables.set('NODE_OPTIONS', rest);
  return variables;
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

export function readRun(
  view: PackageView,
  command: RunCommand | undefined,
  toolNames: readonly string[],
  otherRunners = OTHER_RUNNERS,
): RunConfig {
  const coverage = command?.coverage && readCoverage(view, command.coverage);
  const options = optionsOf(view, command, coverage?.preloads);
  const { files, setupFiles, notes } = readFiles(view, options, toolNames, otherRunners);

  const loaders = options.require.filter((module) => options.loaders.includes(module) && !compilerNamed(module));
  const preloads = [...options.require.filter((module) => !loaders.includes(module)), ...setupFiles];
  const preloaded = splitPreloads(view, preloads);
  const scripts = (command ? chainOf(command) : []).map(({ script }) => view.manifest.scripts?.[script]).join(' ');
  const compilers: Compiler[] = [...preloaded.compilers, ...registeredByTests(view, files.tests)].map((compiler) =>
    withScriptSettings(compiler, scripts, options.other.project),
  );
  // ts-mocha's `--paths`.
  const pathHooks = options.other.paths ? ['tsconfig-paths/register'] : [];
  compilers.push(...pathHooks.flatMap((module) => compilerNamed(module) ?? []));

  return {
    runnerTitle: 'Mocha',
    files,
    setupModules: preloaded.modules,
    preloads: [...pathHooks, ...options.require, ...setupFiles].map((module) => ({
      module,
      isLoader: options.loaders.includes(module),
    })),
    globalFixtures: preloads.flatMap((module) => globalFixturesIn(view, module)),
    compilers,
    loaders,
    nodeFlags: options.nodeFlags,
    ...settingsOf(options),
    coverage: coverage && { ...coverage, command: [command.coverage!.tool, ...command.coverage!.args] },
    configFiles: options.sources,
    variables: variablesAfter(view, command, files.tests),
    obstacles: obstaclesIn(view, options),
    notes: [...options.notes.filter(isHarmless), ...notes],
  };
}
