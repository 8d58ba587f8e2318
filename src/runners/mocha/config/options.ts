// Merges Mocha's options from its command line and its config files.
import { TARGET } from '../../../code/target-api';
import type { Note } from '../../../model/setup-notes';
import { canonicalFlags, parseFlags, type Flags, type FlagTypes } from '../../../packages/flags';
import { findUp, isRecord, manifestOf, relativeTo, resolveFile } from '../../../packages/package-view';
import { toList, unique, type FolderView } from '../../../packages/package-view';
import { chainOf, type RunCommand } from '../../../packages/run-commands';
import { splitCommands, type Word } from '../../../packages/shell';
import { readStaticConfig } from '../../../packages/static-config';

/** Mocha's options, merged from all their sources. Paths are relative to the package, with `/`. */
export interface MochaOptions {
  /** Files, folders and globs. `test` when none is given. */
  spec: string[];
  /** The entries of `spec` that the shell expands, where `**` means `*`. */
  shellGlobs: string[];
  /** Without dots. */
  extension: string[];
  recursive: boolean;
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

export const MOCHA_CONFIGS = ['cjs', 'js', 'mjs', 'yaml', 'yml', 'jsonc', 'json'].map((ending) => `.mocharc.${ending}`);

const PRELOADS = ['import', 'loader', 'experimental-loader'];
const LISTS = ['spec', 'extension', 'file', 'ignore', 'require', 'node-option', 'compilers', ...PRELOADS];
const FLAG_TYPES: FlagTypes = {
  valued: [
    ...LISTS,
    ...['config', 'package', 'opts', 'ui', 'timeout', 'slow', 'retries', 'jobs', 'grep', 'fgrep', 'global'],
    ...['reporter', 'reporter-option', 'watch-files', 'watch-ignore', 'watch-extensions', 'project'],
  ],
  aliases: {
    ...{ A: 'async-only', b: 'bail', c: 'color', colors: 'color', C: 'no-colors', f: 'fgrep', g: 'grep', G: 'growl' },
    ...{ globals: 'global', exclude: 'ignore', i: 'invert', j: 'jobs', n: 'node-option', p: 'parallel' },
    ...{ R: 'reporter', O: 'reporter-option', 'reporter-options': 'reporter-option', r: 'require', s: 'slow' },
    ...{ S: 'sort', t: 'timeout', timeouts: 'timeout', u: 'ui', w: 'watch', gc: 'expose-gc' },
  },
};
const NODE_FLAG =
  /^(harmony|inspect|expose[-_]|max[-_]|stack[-_]|trace[-_]|experimental-|use[-_]strict|preserve-symlinks|enable-source-maps|unhandled-rejections|(throw-|pending-)?deprecation|warnings|env-file|conditions)/;
const DEFAULT_TIMEOUT = 2000;

/** A number, or a duration such as `2s`. Anything else, as from `--no-timeout`, means no limit. */
function toMilliseconds(value: unknown): number {
  const text = String(value ?? DEFAULT_TIMEOUT).trim();
  const ms = require('ms') as (duration: string) => number | undefined;
  return Math.max(0, Math.round((text && ms(text)) || parseFloat(text) || 0));
}

/** `$(find test -name '*.js')`, the usual way to recurse before Mocha had globs, as the globs that it stands for. */
function globsOfFind(word: Word): string[] | undefined {
  const [words, ...more] = splitCommands(/^(?:\$\(|`)(find .*)[)`]$/.exec(word.value)?.[1] ?? '');
  const text = words?.map(({ value }) => value).join(' ') ?? '';
  const [, folders, name] = /^find ((?:[^-\s]\S* )+)-name (\S+)$/.exec(text.replace(' -type f', '')) ?? [];
  return more.length > 0 ? undefined : folders?.match(/\S+/g)?.map((folder) => `${folder}/**/${name}`);
}

function readConfigFile(folder: FolderView, file: string, notes: Note[]): Flags {
  try {
    const text = folder.read(file);
    if (text === undefined) throw new Error('there is no such file');
    const { values, computed } = readStaticConfig(text, file);
    for (const key of computed) {
      const subject = key === '*' ? 'Part of this config' : `"${key}"`;
      const message = `${subject} is computed, and configs are not executed. Carry it over to the ${TARGET} config by hand.`;
      notes.push({ code: 'setup-dynamic-config', path: file, near: key, message });
    }
    return values;
  } catch (error) {
    const cause = (error as Error).message.split('\n')[0];
    notes.push({ code: 'setup-unreadable', message: `Cannot read ${file}: ${cause}. The script still runs Mocha.` });
    return {};
  }
}

/** The sources of options, strongest first. */
function readLayers(folder: FolderView, args: string[], sources: string[], notes: Note[]): Flags[] {
  const line = parseFlags(args, FLAG_TYPES);
  const layers = [line];
  const rc = line.config === false ? undefined : (toList(line.config).at(-1) ?? findUp(folder, MOCHA_CONFIGS));
  if (rc) {
    sources.push(relativeTo(folder, rc));
    layers.push(canonicalFlags(readConfigFile(folder, relativeTo(folder, rc), notes), FLAG_TYPES));
  }
  const embedded = line.package !== false && manifestOf(folder, toList(line.package).at(-1))?.mocha;
  if (isRecord(embedded)) layers.push(canonicalFlags(embedded, FLAG_TYPES));

  const optsFile = toList(line.opts).at(-1) ?? 'test/mocha.opts';
  const opts = line.opts === false ? undefined : folder.read(optsFile);
  if (opts !== undefined) {
    sources.push(relativeTo(folder, optsFile));
    const words = opts.replace(/^\s*#.*$/gm, '').match(/(?:\\ |\S)+/g) ?? [];
    const unquoted = words.map((word) => word.replaceAll('\\ ', ' ').replace(/^(['"])(.*)\1$/, '$2'));
    layers.push(parseFlags(unquoted, FLAG_TYPES));
  }
  return layers;
}

function toNodeFlag(name: string, value: unknown): string {
  return typeof value === 'boolean' ? `--${value ? '' : 'no-'}${name}` : `--${name}=${String(value)}`;
}

function toModuleName(folder: FolderView, name: string): string {
  const isPath = /^(\.|\/|[a-z]:)/i.test(name);
  const file = resolveFile(folder, name) ?? (isPath ? relativeTo(folder, name) : undefined);
  if (file === undefined) return name;
  return /node_modules\/(?!.*node_modules\/)(.*)/.exec(file)?.[1] ?? (file.startsWith('../') ? file : `./${file}`);
}

function argumentsOf(command: RunCommand | undefined, notes: Note[]): string[] {
  // To ts-mocha, `-p` is the project. To Mocha it is `--parallel`.
  const forTsMocha = command?.program === 'ts-mocha' ? chainOf(command)[0]!.args : [];
  return (command?.args ?? []).flatMap((word) => {
    if (word.value === '-p' && forTsMocha.includes(word)) return ['--project'];
    const expanded = word.dynamic ? globsOfFind(word) : [word.value];
    const message = `Mocha's arguments depend on ${word.value}, so the script is left. Make it run ${TARGET}.`;
    if (!expanded) notes.push({ code: 'setup-script-left', message });
    return expanded ?? [''];
  });
}

/** The options of one command, or without one those of a bare `mocha`. `preloads` are those of a coverage tool. */
export function optionsOf(folder: FolderView, command?: RunCommand, preloads: string[] = []): MochaOptions {
  const notes: Note[] = [];
  const sources: string[] = [];
  const args = argumentsOf(command, notes);
  const ownHooks = command?.program === 'ts-mocha' ? ['ts-node/register/transpile-only'] : [];
  const layers = [
    { require: [...(command?.hooks ?? []), ...ownHooks, ...preloads] },
    { ...parseFlags(command?.nodeArgs ?? [], FLAG_TYPES), _: [] },
    ...readLayers(folder, args, sources, notes),
  ] as Flags[];
  const nodeOptions = layers.flatMap((layer) => toList(layer['node-option'])).flatMap((option) => option.split(','));
  const forNode = parseFlags(
    nodeOptions.map((option) => `--${option}`),
    FLAG_TYPES,
  );
  layers.unshift(forNode);

  const globs = (name: string): string[] => unique(layers.flatMap((layer) => toList(layer[name]))).filter(Boolean);
  const list = (name: string): string[] => unique(globs(name).flatMap((value) => value.split(/ *, */)));
  const single: Flags = {};
  for (const [name, value] of layers.toReversed().flatMap(Object.entries) as [string, unknown][]) {
    if (name !== '_' && !LISTS.includes(name)) single[name] = Array.isArray(value) ? value.at(-1) : value;
  }
  const { ui, timeout, recursive, ...rest } = single;
  const isForNode = ([name]: [string, unknown]): boolean => NODE_FLAG.test(name) || name in forNode;

  // `--compilers coffee:coffee-script/register` names an extension and a module.
  const compilers = list('compilers').map((entry) => entry.split(':'));
  const extension = list('extension').map((ending) => ending.replace(/^\./, ''));
  const spec = [...globs('_'), ...globs('spec')].map((entry) => relativeTo(folder, entry));
  const modules = [...PRELOADS.flatMap(list), ...compilers.flatMap((entry) => entry[1] ?? []), ...list('require')];
  return {
    spec: spec.length > 0 ? unique(spec) : ['test'],
    shellGlobs: (command?.args ?? []).filter((word) => word.globbed).map((word) => relativeTo(folder, word.value)),
    extension: unique([
      ...(extension.length > 0 ? extension : ['js', 'cjs', 'mjs']),
      ...compilers.flatMap((entry) => entry[0] ?? []),
    ]),
    recursive: recursive === true,
    ignore: globs('ignore').map((glob) => relativeTo(folder, glob)),
    require: unique(modules.map((name) => toModuleName(folder, name))),
    loaders: [...list('loader'), ...list('experimental-loader')].map((name) => toModuleName(folder, name)),
    file: list('file').map((file) => resolveFile(folder, file) ?? relativeTo(folder, file)),
    ui: String(ui ?? 'bdd'),
    timeout: toMilliseconds(timeout),
    nodeFlags: Object.entries(rest)
      .filter(isForNode)
      .map(([name, value]) => toNodeFlag(name, value)),
    other: Object.fromEntries(Object.entries(rest).filter((entry) => !isForNode(entry))),
    sources,
    notes,
  };
}
