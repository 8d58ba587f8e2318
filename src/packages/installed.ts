// The packages that are on disk.
import fs from 'node:fs';
import path from 'node:path';
import { parseManifest, readFromDisk, type Manifest } from './package-view';

/** Undefined if the folder has no package.json. A broken one counts as empty: the set-up reports it. */
export function manifestAt(dir: string, read = readFromDisk): Manifest | undefined {
  const text = read(path.join(dir, 'package.json'));
  try {
    return text === undefined ? undefined : parseManifest(text);
  } catch {
    return {};
  }
}

/** The folder of the package that Node would load from `dir`. */
export function installedFrom(dir: string, name: string): string | undefined {
  const folder = path.join(dir, 'node_modules', name);
  if (fs.existsSync(path.join(folder, 'package.json'))) return folder;
  return path.dirname(dir) === dir ? undefined : installedFrom(path.dirname(dir), name);
}
