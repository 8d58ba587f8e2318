// The packages that are on disk.
import fs from 'node:fs';
import path from 'node:path';
import { parseManifest, readFromDisk, type Manifest } from './package-view';
import { lowestVersionIn } from './versions';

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

/** The version that is installed, or else the lowest that the range allows. */
export function versionFrom(
  dir: string,
  name: string,
  range: string | undefined,
): [major: number, minor: number, patch: number] | undefined {
  const declared = lowestVersionIn(range);
  const folder = installedFrom(dir, name);
  const installed = folder ? lowestVersionIn(String(manifestAt(folder)?.version)) : undefined;
  // What is installed may be another package's copy, such as Jest's `expect`.
  const fits = !declared || installed?.major === declared.major || /[>|]/.test(range ?? '');
  const version = (fits ? installed : undefined) ?? declared;
  return version && [version.major, version.minor, version.patch];
}
