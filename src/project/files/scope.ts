// Turns the paths that were asked for into the files of a run.
import { existsSync, lstatSync, realpathSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { EXTENSIONS, isSourcePath } from '../../syntax/parse/language';
import { causeOf, MigrationError } from '../errors';
import type { ProjectOptions } from '../options';
import { folderWith, isInside, relativePath } from './paths';
import { listFiles, type Listing } from './walk';

/** Which files a run is about. Paths are absolute. */
export interface Scope {
  /** What the report's paths start from. */
  root: string;
  /** The source files to migrate. */
  targets: string[];
  /** The other source files of their packages, which must go on working. */
  bystanders: string[];
  /** The projects that the run covers whole, each with all its files. */
  projects: { folder: string; files: string[] }[];
  /** The folders that were asked for, or that hold the files that were. */
  folders: string[];
  unreadable: Listing['unreadable'];
}

function realPath(path: string, given: string): string {
  try {
    return realpathSync(path);
  } catch (error) {
    throw new MigrationError(`Cannot read ${given}: ${causeOf(error)}.`);
  }
}

function resolveGiven(given: string, root: string): string {
  const path = resolve(root, given);
  const real = realPath(path, given);
  const project = folderWith('.git', root) ?? root;
  if (isInside(project, path) && !isInside(project, real)) {
    throw new MigrationError(
      `${given} leads out of the project through a symbolic link. Run in the folder that it points to.`,
    );
  }
  const stats = lstatSync(real);
  if (!stats.isDirectory() && !stats.isFile()) throw new MigrationError(`${given} is neither a file nor a folder.`);
  return real;
}

function ignoreTest(globs: readonly string[], root: string): (path: string) => boolean {
  if (globs.length === 0) return () => false;
  const picomatch = require('picomatch') as typeof import('picomatch');
  // As in .gitignore, a folder takes its files along, and a bare name matches at any depth.
  const patterns = globs
    .map((glob) => glob.replace(/\/+$/, ''))
    .filter(Boolean)
    .flatMap((glob) => {
      const anchored = glob.includes('/') ? glob.replace(/^\.?\//, '') : `**/${glob}`;
      return [anchored, `${anchored}/**`];
    });
  const matches = picomatch(patterns, { dot: true });
  return (path) => matches(relativePath(root, path));
}

export function scopeOf({ cwd = process.cwd(), paths = [], ignore = [] }: ProjectOptions): Scope {
  const root = realPath(resolve(cwd), cwd);
  const given = [...new Set((paths.length > 0 ? paths : ['.']).map((path) => resolveGiven(path, root)))].sort();
  const askedFolders = given.filter((path) => statSync(path).isDirectory());
  const askedFiles = given.filter((path) => !askedFolders.includes(path));
  if (askedFolders.length === 0 && !askedFiles.some(isSourcePath)) {
    throw new MigrationError(`${paths[0]} is no source file. These are read: ${EXTENSIONS.join(' ')}.`);
  }
  const folders = [...new Set([...askedFolders, ...askedFiles.map((file) => dirname(file))])];
  const scope: Scope = { root, targets: [], bystanders: [], projects: [], folders, unreadable: [] };
  const chosen = new Set(askedFiles);
  const done: string[] = [];
  for (const folder of askedFolders) {
    const { files, unreadable } = listFiles(folder, done);
    for (const file of files) chosen.add(file);
    scope.unreadable.push(...unreadable);
    if (files.length > 0 && (folder === root || existsSync(join(folder, 'package.json'))))
      scope.projects.push({ folder, files });
    done.push(folder);
  }
  const isIgnored = ignoreTest(ignore, root);
  for (const path of chosen) if (isSourcePath(path)) (isIgnored(path) ? scope.bystanders : scope.targets).push(path);

  for (const home of new Set(folders.map((folder) => folderWith('package.json', folder)))) {
    if (!home) continue;
    for (const file of listFiles(home, done).files)
      if (isSourcePath(file) && !chosen.has(file)) scope.bystanders.push(file);
    done.push(home);
  }
  scope.targets.sort();
  scope.bystanders.sort();
  return scope;
}
