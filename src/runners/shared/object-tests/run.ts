// The parts of a RunConfig that do not depend on which of these runners is started.
import { TARGET } from '../../../code/target-api';
import type { RunConfig, RunOutline, TestFiles } from '../../../model/run/run-config';
import type { Note } from '../../../model/run/setup-notes';
import { parseFlags } from '../../../packages/commands/flags';
import { splitNodeOptions } from '../../../packages/commands/node-options';
import type { OtherRunner } from '../../../packages/other-runners';
import { relativeTo, resolveFile, toList, unique, type PackageView } from '../../../packages/package-view';
import { chainOf, type RunCommand } from '../../../packages/commands/run-commands';
import { wordsOf } from '../../../packages/commands/shell';
import { compilerNamed, registeredByTests, splitPreloads, withScriptSettings } from '../../../tooling/compilers';
import { readCoverage } from '../../../tooling/coverage';
import type { Selection } from '../specs/selection';
import { sortSpecs } from '../specs/sort';

/** What a runner has read from its command and its config. */
export interface RunOptions {
  runner: { name: string; title: string };
  given: string[];
  selection: Pick<Selection, 'files' | 'globs' | 'ignored' | 'missedByShell'>;
  /** What the runner itself loads first. */
  preloads: string[];
  /** What it passes to Node. */
  nodeArgs: string[];
  /** It fails a file that defines no test. */
  wantsTestsInEachFile?: boolean;
  /** Why the command cannot move, each as the start of a sentence. */
  causes: string[];
}

/** Why the command's files cannot be known. */
export const causesIn = (command: RunCommand | undefined, title: string): string[] => [
  ...(command?.folder ? [`${title} is started in ${command.folder}`] : []),
  ...(command?.args ?? [])
    .filter(({ dynamic }) => dynamic)
    .map(({ value }) => `${title}'s arguments depend on ${value}`),
];

/** A file of the package with `./`, and a package as it is. */
function moduleNamed(view: PackageView, module: string): string {
  const file = module.startsWith('.') || view.files.includes(module) ? resolveFile(view, module) : undefined;
  return file ? `./${file}` : module;
}

/** How a run's modules are loaded. `modules` are all that load before the tests. */
type Loading = Pick<RunConfig, 'loaders' | 'nodeFlags' | 'variables'> & { modules: string[] };

const PRELOAD_FLAGS = {
  valued: ['require', 'import', 'loader'],
  aliases: { r: 'require', 'experimental-loader': 'loader' },
};

function loadingOf(view: PackageView, command: RunCommand | undefined, options: RunOptions): Loading {
  const ofVariable = splitNodeOptions(command?.variables.get('NODE_OPTIONS') ?? '');
  const ofArguments = splitNodeOptions([...(command?.nodeArgs ?? []), ...options.nodeArgs].join(' '));
  const flags = parseFlags([...ofVariable.preloads, ...ofArguments.preloads], PRELOAD_FLAGS);
  const named = (...lists: unknown[]): string[] =>
    unique(lists.flatMap(toList).map((module) => moduleNamed(view, module)));
  return {
    modules: named(command?.hooks, flags.require, flags.import, flags.loader, options.preloads),
    loaders: named(flags.loader),
    nodeFlags: wordsOf(ofArguments.rest),
    variables: new Map(ofVariable.preloads.length > 0 ? [['NODE_OPTIONS', ofVariable.rest]] : []),
  };
}

export function outlineOf(view: PackageView, command: RunCommand | undefined, options: RunOptions): RunOutline {
  if (options.causes.length > 0) return { canMove: false };
  const local = loadingOf(view, command, options).modules.filter((module) => module.startsWith('.'));
  const preloads = local.map((module) => relativeTo(view, module));
  return { files: unique([...preloads, ...options.selection.files]), preloads, canMove: true };
}

export interface ReadContext {
  toolNames: readonly string[];
  otherRunners: readonly OtherRunner[];
}

/** A file that still loads the runner stays on it, and counts as a test. */
function filesOf(
  view: PackageView,
  options: RunOptions,
  loaded: readonly string[],
  context: ReadContext,
): Pick<RunConfig, 'files' | 'notes'> {
  const { runner, selection, given } = options;
  const matched = selection.files.filter((file) => !loaded.includes(`./${file}`));
  const loadsRunner = RegExp(String.raw`(from|require\()\s*['"][@\w/-]*\b${runner.name}\b[\w/-]*['"]`);
  const sure = new Set(
    matched.filter((file) => options.wantsTestsInEachFile || loadsRunner.test(view.read(file) ?? '')),
  );
  const others = matched.filter((file) => !sure.has(file));
  const { notes, ...sorted } = sortSpecs(view, [], others, runner.name, context.toolNames, context.otherRunners);
  const tests = matched.filter((file) => sure.has(file) || sorted.tests.includes(file));
  const { globs, ignored, missedByShell } = selection;
  const files: TestFiles = { ...sorted, tests, given, globs, ignored, missedByShell };
  return { files, notes };
}

/** These runners notice that a test has nothing left to wait for. The targets need a time limit for that. */
const LEAST_TIME_LIMIT = 10_000;

/** The number of `sleep(8000)`, of `setTimeout(done, 8000)`, or after the block of a timer's function. */
const WAIT = /(?:\b(?:sleep|delay|wait|setTimeout)\((?:.*, ?)?|^\s*\}, ?)(\d{4,6})\)/gm;

/** Twice the longest wait that a test file names. */
function timeLimitFor(view: PackageView, tests: readonly string[]): number {
  const texts = tests.map((file) => view.read(file) ?? '').filter((text) => /setTimeout|sleep|delay|wait\(/.test(text));
  const waits = texts.flatMap((text) => [...text.matchAll(WAIT)]).map(([, delay]) => 2 * Number(delay));
  return Math.max(LEAST_TIME_LIMIT, ...waits);
}

export function runOf(
  view: PackageView,
  command: RunCommand | undefined,
  options: RunOptions,
  context: ReadContext,
): RunConfig {
  const { title } = options.runner;
  const coverage = command?.coverage && readCoverage(view, command.coverage);
  const preloads = [...(coverage?.preloads ?? []), ...options.preloads];
  const { modules, loaders, nodeFlags, variables } = loadingOf(view, command, { ...options, preloads });
  const { files, notes } = filesOf(view, options, modules, context);
  const all = [...modules, ...files.setup.map((file) => `./${file}`)];
  const unknownLoaders = loaders.filter((module) => !compilerNamed(module));
  const preloaded = splitPreloads(
    view,
    all.filter((module) => !unknownLoaders.includes(module)),
  );
  const scripts = (command ? chainOf(command) : []).map(({ script }) => view.manifest.scripts?.[script]).join(' ');
  const leftBecause = (cause: string): Note => ({
    code: 'setup-script-left',
    message: `${cause}, so the script still runs ${title}. Change that or make it run ${TARGET}, and run the migration again.`,
  });
  return {
    runnerTitle: title,
    files,
    setupModules: preloaded.modules,
    preloads: all.map((module) => ({ module, isLoader: loaders.includes(module) })),
    globalFixtures: [],
    compilers: [...preloaded.compilers, ...registeredByTests(view, files.tests)].map((each) =>
      withScriptSettings(each, scripts),
    ),
    loaders: unknownLoaders,
    nodeFlags,
    timeLimit: timeLimitFor(view, files.tests),
    retries: 0,
    bail: false,
    forceExit: false,
    variables,
    recordsFailures: true,
    keepsHooksInFile: true,
    watch: false,
    forceColor: false,
    coverage: coverage && { ...coverage, command: [command.coverage!.tool, ...command.coverage!.args] },
    otherOptions: [],
    configFiles: [],
    obstacles: options.causes.map(leftBecause),
    notes,
  };
}
