// Merges Mocha's options from its command line and its config files.
import type { Note } from '../../../model/run/setup-notes';
import { parseFlags, type Flags } from '../../../packages/commands/flags';
import { splitNodeOptions } from '../../../packages/commands/node-options';
import { relativeTo, resolveFile, toList, unique } from '../../../packages/package-view';
import type { FolderView, PackageView } from '../../../packages/package-view';
import type { RunCommand } from '../../../packages/commands/run-commands';
import { argumentsOf } from './arguments';
import { FLAG_TYPES, LISTS, NODE_FLAG, PRELOADS } from './flags';
import { readLayers } from './layers';
import { traitsOf, type VersionTraits } from './version';

/** Mocha's options, merged from all their sources. Paths start from the package. */
export interface MochaOptions {
  traits: VersionTraits;
  /** Files, folders and globs, as they are written. `test` when none is given. */
  spec: string[];
  /** The entries of `spec` that the shell expands, where `**` means `*`. */
  shellGlobs: string[];
  /** Without dots. */
  extension: string[];
  recursive: boolean;
  /** Globs, as they are written. */
  ignore: string[];
  /** In order. A file is resolved and starts with `./` or `../`. Anything else is a package. */
  require: string[];
  /** The entries of `require` that were given to Node as loaders. */
  loaders: string[];
  /** Resolved files that load before the spec. */
  file: string[];
  ui: string;
  /** In milliseconds. 0 means no limit. */
  timeout: number;
  /** Flags for Node, with their dashes. */
  nodeFlags: string[];
  /** Every other option, under its long name: `bail`, `exit`, `grep`, `reporter`, … */
  other: Flags;
  /** The config files that were read. */
  sources: string[];
  /** What could not be read. */
  notes: Note[];
}

const DEFAULT_TIMEOUT = 2000;

/** A number, or a duration such as `2s`. Anything else, as from `--no-timeout`, means no limit. */
function toMilliseconds(value: unknown): number {
  const text = String(value ?? DEFAULT_TIMEOUT).trim();
  const ms = require('ms') as (duration: string) => number | undefined;
  return Math.max(0, Math.round((text && ms(text)) || parseFloat(text) || 0));
}

function toNodeFlag(name: string, value: unknown): string {
  return typeof value === 'boolean' ? `--${value ? '' : 'no-'}${name}` : `--${name}=${String(value)}`;
}

/** `mocha inspect test` starts Node's debugger. */
const startsDebugger = (word: string, { files }: PackageView): boolean =>
  ['debug', 'inspect'].includes(word) && !files.some((file) => file.startsWith(`${word}/`));

function toModuleName(folder: FolderView, name: string): string {
  const isPath = /^(\.|\/|[a-z]:)/i.test(name);
  const file = resolveFile(folder, name) ?? (isPath ? relativeTo(folder, name) : undefined);
  if (file === undefined) return name;
  return /node_modules\/(?!.*node_modules\/)(.*)/.exec(file)?.[1] ?? (file.startsWith('../') ? file : `./${file}`);
}

/** The flags for Node, which come before all of Mocha's own sources. */
function layersOfNode(command: RunCommand | undefined, preloads: string[]): Flags[] {
  const ownHooks = command?.program === 'ts-mocha' ? ['ts-node/register/transpile-only'] : [];
  const ofVariable = splitNodeOptions(command?.variables.get('NODE_OPTIONS') ?? '').preloads;
  return [
    { ...parseFlags(ofVariable, FLAG_TYPES), _: [] },
    { require: [...(command?.hooks ?? []), ...ownHooks, ...preloads] },
    { ...parseFlags(command?.nodeArgs ?? [], FLAG_TYPES), _: [] },
  ];
}

/** The options that are no lists. The strongest layer decides, and within it the last value. */
function singleValues(layers: Flags[]): Flags {
  const single: Flags = {};
  for (const [name, value] of layers.toReversed().flatMap(Object.entries) as [string, unknown][]) {
    if (name === '_' || LISTS.includes(name)) continue;
    const last: unknown = Array.isArray(value) ? value.at(-1) : value;
    single[name] = FLAG_TYPES.switches?.includes(name) && typeof last === 'string' ? last === 'true' : last;
  }
  return single;
}

/** The options of one command, or without one those of a bare `mocha`. `preloads` are those of a coverage tool. */
export function optionsOf(view: PackageView, command?: RunCommand, preloads: string[] = []): MochaOptions {
  const traits = traitsOf(view);
  const line = argumentsOf(view, command);
  const own = readLayers(view, traits, line.args, command?.variables.get('MOCHA_OPTIONS'));
  const nodeOptions = own.layers.flatMap((layer) => toList(layer['node-option'])).flatMap((each) => each.split(','));
  const forNode = parseFlags(
    nodeOptions.map((option) => `--${option}`),
    FLAG_TYPES,
  );
  const layers = [forNode, ...layersOfNode(command, preloads), ...own.layers];

  const globs = (name: string): string[] => unique(layers.flatMap((layer) => toList(layer[name]))).filter(Boolean);
  const list = (name: string): string[] => unique(globs(name).flatMap((value) => value.split(/ *, */)));
  const { ui, timeout, recursive, ...rest } = singleValues(layers);
  const isForNode = ([name]: [string, unknown]): boolean => NODE_FLAG.test(name) || name in forNode;

  // `--compilers coffee:coffee-script/register` names an extension and a module.
  const compilers = list('compilers').map((entry) => entry.split(':'));
  const extension = [...list('extension'), ...(traits.watchExtensionsSelect ? list('watch-extensions') : [])];
  const paths = globs('_').filter((word) => !startsDebugger(word, view));
  if (paths.length < globs('_').length) rest['inspect-brk'] = true;
  const spec = unique([...paths, ...globs('spec')]);
  const modules = [...PRELOADS.flatMap(list), ...compilers.flatMap((entry) => entry[1] ?? []), ...list('require')];
  return {
    traits,
    spec: spec.length > 0 ? spec : ['test'],
    shellGlobs: (command?.args ?? []).filter((word) => word.globbed).map((word) => word.value),
    extension: unique([
      ...(extension.length > 0 ? extension.map((ending) => ending.replace(/^\./, '')) : traits.defaultExtensions),
      ...compilers.flatMap((entry) => entry[0] ?? []),
    ]),
    recursive: recursive === true,
    ignore: globs('ignore'),
    require: unique(modules.map((name) => toModuleName(view, name))),
    loaders: [...list('loader'), ...list('experimental-loader')].map((name) => toModuleName(view, name)),
    file: list('file').map((file) => resolveFile(view, file) ?? relativeTo(view, file)),
    ui: String(ui ?? 'bdd'),
    timeout: toMilliseconds(timeout),
    nodeFlags: Object.entries(rest)
      .filter(isForNode)
      .map(([name, value]) => toNodeFlag(name, value)),
    other: Object.fromEntries(Object.entries(rest).filter((entry) => !isForNode(entry))),
    sources: own.sources,
    notes: [...line.notes, ...own.notes],
  };
}
