// Reads one of Mocha's config files, with those that it loads, and runs none of them.
import path from 'node:path';
import { TARGET } from '../../../code/target-api';
import type { Note } from '../../../model/run/setup-notes';
import { canonicalFlags, type Flags } from '../../../packages/commands/flags';
import { installedFrom, manifestAt } from '../../../packages/installed';
import { relativeTo, resolveFile, type FolderView } from '../../../packages/package-view';
import { readStaticConfig, staticValues, type StaticConfig } from '../../../packages/static-config';
import { packageOf } from '../../../packages/usage';
import { FLAG_TYPES } from './flags';

const REQUIRE = /\brequire\((['"])([^'"]+)\1\)/g;
/** Without these it is not known which files run. */
const SELECTING = ['spec', 'extension', 'recursive', 'file'];

/** The file that a config in the folder `from` means by a path or a package's name. */
export function configNamed(folder: FolderView, from: string, name: string): string | undefined {
  const fileAt = (base: string): string | undefined => resolveFile(folder, base) ?? resolveFile(folder, `${base}.json`);
  if (name.startsWith('.')) return fileAt(path.posix.join(from, name));
  const installed = installedFrom(path.resolve(folder.dir, from), packageOf(name));
  if (!installed) return undefined;
  const inside = name.slice(packageOf(name).length) || String(manifestAt(installed)?.main ?? 'index');
  return fileAt(relativeTo(folder, path.join(installed, inside)));
}

/** A `require` of another static config counts as its values, as in `{ ...require('../.mocharc.js') }`. */
function readWithBases(folder: FolderView, file: string, seen: readonly string[]): StaticConfig {
  const text = folder.read(file);
  if (text === undefined) throw new Error('there is no such file');
  const whole = text.replace(REQUIRE, (call: string, _quote, name: string) => {
    const base = configNamed(folder, path.posix.dirname(file), name);
    if (!base || seen.includes(base) || Object.keys(staticValues(folder.read(base), base)).length === 0) return call;
    const { values, computed } = readWithBases(folder, base, [...seen, base]);
    return computed.length === 0 ? `(${JSON.stringify(values)})` : call;
  });
  return readStaticConfig(whole, file);
}

function noteOnComputed(file: string, key: string, values: Flags): Note {
  const subject = `${key === '*' ? 'Part of this config' : `"${key}"`} is computed, and configs are not executed`;
  if (SELECTING.includes(key) || (key === '*' && Object.keys(values).length === 0)) {
    const message = `${subject}, so the script still runs Mocha. Write the value out, and run the migration again.`;
    return { code: 'setup-script-left', path: file, near: key, message };
  }
  const message = `${subject}. Carry it over to the ${TARGET} config by hand.`;
  return { code: 'setup-dynamic-config', path: file, near: key, message };
}

export function readConfigFile(folder: FolderView, file: string, notes: Note[]): Flags {
  try {
    const { values, computed } = readWithBases(folder, file, [file]);
    notes.push(...computed.map((key) => noteOnComputed(file, key, values)));
    return canonicalFlags(values, FLAG_TYPES);
  } catch (error) {
    const cause = (error as Error).message.split('\n')[0];
    notes.push({ code: 'setup-unreadable', message: `Cannot read ${file}: ${cause}. The script still runs Mocha.` });
    return {};
  }
}
