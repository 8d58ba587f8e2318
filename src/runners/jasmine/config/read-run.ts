// Reads one start of Jasmine into a RunConfig.
import { TARGET } from '../../../code/target-api';
import type { OtherOption, RunConfig, RunOutline } from '../../../model/run-config';
import type { Note } from '../../../model/setup-notes';
import { splitNodeOptions } from '../../../packages/node-options';
import { OTHER_RUNNERS } from '../../../packages/other-runners';
import { resolveFile, unique, type PackageView } from '../../../packages/package-view';
import { chainOf, type RunCommand } from '../../../packages/run-commands';
import { compilerNamed, registeredByTests, splitPreloads, withScriptSettings } from '../../../tooling/compilers';
import { readCoverage } from '../../../tooling/coverage';
import { notesOnFocus } from '../../shared/specs/focus';
import { selectSpecs, type Selection } from '../../shared/specs/selection';
import { sortSpecs } from '../../shared/specs/sort';
import { optionsOf, type JasmineOptions } from './options';

const IN_PACKAGE = /(?:^|\/)node_modules\/(?!.*node_modules\/)(.*)/;
const PRELOAD_FLAG = /^(-r|--require|--import|--loader|--experimental-loader)(=|$)/;

/** They change only the order, which was random, or what is printed, or are dealt with elsewhere. */
const SILENT =
  /^(config|helper|require|random|seed|(no-)?color|verbose\w*|filter|parallel|fail-fast|stop-on-failure|stop\w+Failure|failFast|jsLoader|alwaysListPendingSpecs|hideDisabled|forbidDuplicateNames|\$schema|project)$/;

function filesOf(view: PackageView, globs: readonly string[], shellGlobs: string[] = []): Selection {
  const isNegated = (glob: string): boolean => glob.startsWith('!');
  const ignore = globs.filter(isNegated).map((glob) => glob.slice(1));
  const spec = globs.filter((glob) => !isNegated(glob));
  return selectSpecs(view, { spec, shellGlobs, ignore, extension: ['js'], recursive: false });
}

/** What Node itself is told: the modules to load first, those of them that are loaders, and the other flags. */
function nodeOptionsOf(command: RunCommand | undefined): { modules: string[]; loaders: string[]; flags: string[] } {
  const found: ReturnType<typeof nodeOptionsOf> = { modules: [...(command?.hooks ?? [])], loaders: [], flags: [] };
  if (command?.program === 'jasmine-ts') found.modules.push('ts-node/register');
  const words = [...splitNodeOptions(command?.variables.get('NODE_OPTIONS') ?? '').preloads, ...(command?.nodeArgs ?? [])];
  for (let word; (word = words.shift()) !== undefined; ) {
    const [flag, name] = PRELOAD_FLAG.exec(word) ?? [];
    const module = flag && (word.slice(flag.length) || words.shift());
    if (!module) found.flags.push(word);
    else found.modules.push(module);
    if (module && name!.endsWith('loader')) found.loaders.push(module);
  }
  return found;
}

/** All that is loaded before the specs, in order. A file starts with `./`. */
function preloadsOf(view: PackageView, options: JasmineOptions, first: readonly string[]): string[] {
  const moduleOf = (name: string): string => {
    const file = name.startsWith('.') ? resolveFile(view, name) : undefined;
    return IN_PACKAGE.exec(name)?.[1] ?? (file ? `./${file}` : name);
  };
  const exclusions = options.helpers.filter((glob) => glob.startsWith('!'));
  const helpers = options.helpers
    .filter((glob) => !exclusions.includes(glob))
    .flatMap((glob) => IN_PACKAGE.exec(glob)?.[1] ?? filesOf(view, [glob, ...exclusions]).files.map((file) => `./${file}`));
  return unique([...[...first, ...options.requires].map(moduleOf), ...helpers]);
}

const localFilesIn = (modules: readonly string[]): string[] =>
  modules.filter((module) => module.startsWith('./')).map((module) => module.slice(2));

function obstaclesTo(options: JasmineOptions, preloads: readonly string[]): Note[] {
  const plugin = preloads.find((module) => !module.startsWith('.') && /jasmine/.test(module));
  const message = `${plugin} adds to Jasmine and works only there, so the script still runs Jasmine.`;
  return [...options.obstacles, ...(plugin ? [{ code: 'setup-script-left', message } as const] : [])];
}

export function outlineOf(view: PackageView, command: RunCommand | undefined): RunOutline {
  const options = optionsOf(view, command);
  const modules = preloadsOf(view, options, nodeOptionsOf(command).modules);
  const preloads = localFilesIn(modules);
  const files = unique([...preloads, ...filesOf(view, options.specs, options.shellGlobs).files]);
  return {
    files: options.obstacles.length === 0 ? files : undefined,
    // Karma cannot be told to run only the files that stay.
    preloads: options.karmaConfig ? files : preloads,
    canMove: obstaclesTo(options, modules).length === 0,
  };
}

function otherOptionsOf({ flags, settings }: JasmineOptions): OtherOption[] {
  const ofConfig = Object.entries(settings).filter(([name, value]) => value && !SILENT.test(name));
  return [
    ...[...flags]
      .filter(([name]) => !SILENT.test(name))
      .map(([name, value]): OtherOption => ({
        text: value ? `--${name}=${value}` : `--${name}`,
        purpose: name === 'reporter' ? name : undefined,
      })),
    ...ofConfig.map(([name]) => ({ text: name })),
  ];
}

function settingsOf(options: JasmineOptions) {
  const { flags, settings } = options;
  const [pattern, workers] = [flags.get('filter'), flags.get('parallel')];
  return {
    timeLimit: 5000,
    retries: 0,
    bail: Boolean(settings.stopOnSpecFailure || settings.failFast) || /^(|true)$/.test(flags.get('fail-fast') ?? 'no'),
    forceExit: true,
    recordsFailures: true,
    undoesSpies: true,
    parallel: workers === undefined ? undefined : { jobs: Number(workers) || undefined },
    nameFilter: pattern ? { pattern, isInverted: false, ignoresCase: false } : undefined,
    watch: false,
    forceColor: flags.has('color'),
    otherOptions: otherOptionsOf(options),
  } satisfies Partial<RunConfig>;
}

function notesOnKarma({ karmaConfig }: JasmineOptions): Note[] {
  const message = `Karma ran these tests in a browser, and ${TARGET} runs them in Node. If they need a DOM, give it jsdom as its environment. Files that Karma loaded as scripts must be imported.`;
  return karmaConfig ? [{ code: 'setup-karma', path: karmaConfig, near: 'jasmine', message }] : [];
}

export function readRun(
  view: PackageView,
  command: RunCommand | undefined,
  toolNames: readonly string[],
  otherRunners = OTHER_RUNNERS,
): RunConfig {
  const coverage = command?.coverage && readCoverage(view, command.coverage);
  const options = optionsOf(view, command);
  const node = nodeOptionsOf(command);
  const early = preloadsOf(view, options, [...node.modules, ...(coverage?.preloads ?? [])]);
  const helpers = localFilesIn(early);
  const { files: matched, globs, ignored, missedByShell } = filesOf(view, options.specs, options.shellGlobs);
  const specs = matched.filter((file) => !helpers.includes(file));
  const { tests, unsure, setup, excluded, notes } = sortSpecs(view, [], specs, 'jasmine', toolNames, otherRunners);

  const loaders = node.loaders.filter((module) => !compilerNamed(module));
  // A helper that only added a reporter has nothing left in it.
  const isEmpty = (module: string): boolean => module.startsWith('./') && view.read(module.slice(2))?.trim() === '';
  const preloads = [...early, ...setup.map((file) => `./${file}`)].filter((module) => !isEmpty(module));
  const preloaded = splitPreloads(view, preloads.filter((module) => !loaders.includes(module)));
  const scripts = (command ? chainOf(command) : []).map(({ script }) => view.manifest.scripts?.[script]).join(' ');
  return {
    runnerTitle: 'Jasmine',
    files: {
      ...{ given: options.specs, tests, unsure, excluded, globs, ignored, missedByShell },
      setup: [...helpers.filter((file) => matched.includes(file)), ...setup],
    },
    setupModules: preloaded.modules,
    preloads: preloads.map((module) => ({ module, isLoader: node.loaders.includes(module) })),
    globalFixtures: [],
    compilers: [...preloaded.compilers, ...registeredByTests(view, tests)].map((compiler) =>
      withScriptSettings(compiler, scripts, options.flags.get('project')),
    ),
    loaders,
    nodeFlags: node.flags,
    ...settingsOf(options),
    coverage: coverage && { ...coverage, command: [command.coverage!.tool, ...command.coverage!.args] },
    configFiles: options.configFiles,
    variables: new Map([
      ['JASMINE_CONFIG_PATH', ''],
      ['NODE_OPTIONS', splitNodeOptions(command?.variables.get('NODE_OPTIONS') ?? '').rest],
    ]),
    obstacles: obstaclesTo(options, early),
    notes: [...options.notes, ...notes, ...notesOnFocus(view, tests, 'Jasmine'), ...notesOnKarma(options)],
  };
}
