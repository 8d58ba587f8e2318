// Gathers the sources of Mocha's options: its command line, a variable and its config files.
import type { Note } from '../../../model/run/setup-notes';
import { canonicalFlags, parseFlags, type Flags } from '../../../packages/commands/flags';
import { findUp, isRecord, manifestOf, relativeTo, toList, type FolderView } from '../../../packages/package-view';
import { wordsOf } from '../../../packages/commands/shell';
import { configNamed, readConfigFile } from './config-file';
import { FLAG_TYPES } from './flags';
import type { VersionTraits } from './version';

export interface Layers {
  /** The strongest first. */
  layers: Flags[];
  /** The config files that were read. */
  sources: string[];
  notes: Note[];
}

/** Mocha fills in its defaults before it looks at `extends`, so a base config cannot set these. */
const HAS_DEFAULT = ['diff', 'extension', 'package', 'reporter', 'slow', 'timeout', 'ui', 'watch-ignore'];
/** To yargs, anything else under `extends` is a package. */
const EXTENDS_FILE = /\.json|\..*rc$/;

function wordsOfOptsFile(text: string): string[] {
  const words = text.replace(/^\s*#.*$/gm, '').match(/(?:\\ |\S)+/g) ?? [];
  return words.map((word) => word.replaceAll('\\ ', ' ').replace(/^(['"])(.*)\1$/, '$2'));
}

/** Adds what the configs under `extends` set and no stronger source does. Lists do not add up here. */
function addBases(folder: FolderView, { layers, notes }: Layers): void {
  const seen = new Set<string>();
  let [from, name] = ['.', layers.flatMap((layer) => toList(layer.extends))[0]];
  while (name !== undefined) {
    const isFile = EXTENDS_FILE.test(name);
    if (!isFile && name.startsWith('.')) return;
    const file = isFile ? relativeTo(folder, `${from}/${name}`) : configNamed(folder, '.', name);
    if (!file || seen.has(file)) return;
    seen.add(file);
    const base = readConfigFile(folder, file, notes);
    const isOpen = (key: string): boolean => !HAS_DEFAULT.includes(key) && !layers.some((layer) => key in layer);
    layers.push(Object.fromEntries(Object.entries(base).filter(([key]) => key === 'spec' || isOpen(key))));
    [from, name] = [relativeTo(folder, `${file}/..`), toList(base.extends)[0]];
  }
}

/** `variable` is the value that the script gives to `MOCHA_OPTIONS`. */
export function readLayers(folder: FolderView, traits: VersionTraits, args: string[], variable = ''): Layers {
  const line = parseFlags(args, FLAG_TYPES);
  const result: Layers = { layers: [line], sources: [], notes: [] };
  const { layers, sources, notes } = result;
  // Mocha drops the variable's positional arguments.
  if (traits.readsVariable && variable) layers.push({ ...parseFlags(wordsOf(variable), FLAG_TYPES), _: [] });

  if (traits.configNames.length > 0) {
    const rc = line.config === false ? undefined : (toList(line.config).at(-1) ?? findUp(folder, traits.configNames));
    if (rc) {
      sources.push(relativeTo(folder, rc));
      layers.push(readConfigFile(folder, relativeTo(folder, rc), notes));
    }
    const embedded = line.package !== false && manifestOf(folder, toList(line.package).at(-1))?.mocha;
    if (isRecord(embedded)) layers.push(canonicalFlags(embedded, FLAG_TYPES));
  }

  const optsFile = toList(line.opts).at(-1) ?? 'test/mocha.opts';
  const opts = traits.readsOptsFile && line.opts !== false ? folder.read(optsFile) : undefined;
  if (opts !== undefined) {
    sources.push(relativeTo(folder, optsFile));
    if (traits.putsOptsFirst) layers[0] = parseFlags([...wordsOfOptsFile(opts), ...args], FLAG_TYPES);
    else layers.push(parseFlags(wordsOfOptsFile(opts), FLAG_TYPES));
  }
  addBases(folder, result);
  return result;
}
