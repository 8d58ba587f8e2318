// Reads one start of Jasmine into a RunConfig.
import { TARGET } from '../../../code/target-api';
import type { OtherOption, RunConfig, RunOutline } from '../../../model/run/run-config';
import type { Note } from '../../../model/run/setup-notes';
import { OTHER_RUNNERS } from '../../../packages/other-runners';
import type { PackageView } from '../../../packages/package-view';
import type { RunCommand } from '../../../packages/commands/run-commands';
import { outlineOf as outlineOfRun, runOf, type RunOptions } from '../../shared/object-tests/run';
import { notesOnFocus } from '../../shared/specs/focus';
import { selectSpecs, type Selection } from '../../shared/specs/selection';
import { installedSpiesIn } from './installed-spies';
import { CONFIG_VARIABLE, optionsOf, type JasmineOptions } from './options';

const IN_PACKAGE = /(?:^|\/)node_modules\/(?!.*node_modules\/)(.*)/;

/** They change only the order, which was random, or what is printed, or are dealt with elsewhere. */
const SILENT =
  /^(config|helper|require|random|seed|(no-)?color|verbose\w*|filter|parallel|fail-fast|stop-on-failure|stop\w+Failure|failFast|jsLoader|alwaysListPendingSpecs|hideDisabled|forbidDuplicateNames|\$schema|failSpecWithNoExpectations)$/;

function filesOf(view: PackageView, globs: readonly string[], shellGlobs: string[] = []): Selection {
  const isNegated = (glob: string): boolean => glob.startsWith('!');
  const ignore = globs.filter(isNegated).map((glob) => glob.slice(1));
  const spec = globs.filter((glob) => !isNegated(glob));
  return selectSpecs(view, { spec, shellGlobs, ignore, extension: ['js'], recursive: false });
}

/** All that Jasmine loads before the specs, in order. */
function preloadsOf(view: PackageView, { requires, helpers }: JasmineOptions): string[] {
  const exclusions = helpers.filter((glob) => glob.startsWith('!'));
  // A helper that only added a reporter has nothing left in it once it is migrated.
  const helpersAt = (glob: string): string[] =>
    filesOf(view, [glob, ...exclusions]).files.flatMap((file) => (view.read(file)?.trim() ? `./${file}` : []));
  return [
    ...requires.map((module) => IN_PACKAGE.exec(module)?.[1] ?? module),
    ...helpers
      .filter((glob) => !exclusions.includes(glob))
      .flatMap((glob) => IN_PACKAGE.exec(glob)?.[1] ?? helpersAt(glob)),
  ];
}

function runOptionsOf(view: PackageView, command: RunCommand | undefined, options: JasmineOptions): RunOptions {
  const preloads = preloadsOf(view, options);
  const plugins = preloads.filter((module) => !module.startsWith('.') && module.includes('jasmine'));
  return {
    runner: { name: 'jasmine', title: 'Jasmine' },
    given: options.specs,
    selection: filesOf(view, options.specs, options.shellGlobs),
    preloads: [...(command?.program === 'jasmine-ts' ? ['ts-node/register'] : []), ...preloads],
    nodeArgs: [],
    causes: [...options.causes, ...plugins.map((plugin) => `${plugin} works only under Jasmine`)],
  };
}

export function outlineOf(view: PackageView, command: RunCommand | undefined): RunOutline {
  const options = optionsOf(view, command);
  const outline = outlineOfRun(view, command, runOptionsOf(view, command, options));
  // Karma cannot be told to run only the files that stay.
  return options.karmaConfig ? { ...outline, preloads: outline.files } : outline;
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
    bail: Boolean(settings.stopOnSpecFailure || settings.failFast) || /^(|true)$/.test(flags.get('fail-fast') ?? 'no'),
    forceExit: true,
    keepsHooksInFile: false,
    requiresAssertions: Boolean(settings.failSpecWithNoExpectations),
    undoesSpies: true,
    parallel: workers === undefined ? undefined : { jobs: Number(workers) || undefined },
    nameFilter: pattern ? { pattern, isInverted: false, ignoresCase: false } : undefined,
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
  const options = optionsOf(view, command);
  const run = runOf(view, command, runOptionsOf(view, command, options), { toolNames, otherRunners });
  const { suppliedGlobals, notes } = installedSpiesIn(view, [
    ...run.files.tests,
    ...(outlineOf(view, command).preloads ?? []),
  ]);
  return {
    ...run,
    suppliedGlobals,
    ...settingsOf(options),
    configFiles: options.configFiles,
    variables: new Map([...run.variables, [CONFIG_VARIABLE, '']]),
    notes: [
      ...options.notes,
      ...run.notes,
      ...notes,
      ...notesOnFocus(view, run.files.tests, 'Jasmine'),
      ...notesOnKarma(options),
    ],
  };
}
