// Migrates one file in the light of the project around it.
import { dirname, resolve } from 'node:path';
import { holdsTests } from '../model/holds-tests';
import { SHARED_TIE } from '../model/site';
import type { MigratedFile } from '../engine/migrate-text';
import type { RewriteOptions } from '../engine/options';
import { isSourcePath } from '../syntax/parse/language';
import { Migrator } from './migrator';
import { folderWith, relativePath } from './files/paths';
import { sharedAmong } from './files/sources';
import { listFiles } from './files/walk';

const migrators = new Map<string, Migrator>();

/**
 * Migrates one file of a project for a caller that goes file by file, as jscodeshift does. What becomes of the others is
 * not known, so a file without tests keeps all that it sets up for them.
 */
export function migrateInProject(
  path: string,
  text: string,
  options: RewriteOptions & { types?: boolean },
): MigratedFile {
  const absolute = resolve(path);
  const home = folderWith('package.json', dirname(absolute));
  const root = home ?? dirname(absolute);
  const key = JSON.stringify([root, options]);
  if (!migrators.has(key)) {
    const files = home ? listFiles(home).files.filter(isSourcePath) : [];
    const paths = files.map((file) => relativePath(root, file));
    migrators.set(key, new Migrator({ root, options, shared: sharedAmong(files, root) }, paths));
  }
  const needed = {
    has: (token: string) => token.startsWith('global:') || token.startsWith(SHARED_TIE) || !holdsTests(text),
  };
  return migrators.get(key)!.migrateText(relativePath(root, absolute), text, { needed });
}
