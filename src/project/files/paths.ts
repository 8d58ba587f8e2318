// Helpers for absolute paths.
import { existsSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';

/** From one absolute path to another, with `/`. */
export const relativePath = (from: string, to: string): string =>
  (to.startsWith(from + sep) ? to.slice(from.length + 1) : relative(from, to)).replaceAll(sep, '/');

export const isInside = (folder: string, path: string): boolean =>
  path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);

/** The nearest folder, from this one up, that holds an entry of that name. */
export function folderWith(name: string, folder: string): string | undefined {
  if (existsSync(join(folder, name))) return folder;
  return dirname(folder) === folder ? undefined : folderWith(name, dirname(folder));
}
