// Lists the files that git would not ignore.
import { readdirSync, readFileSync, type Dirent } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import type { Ignore } from 'ignore';
import { causeOf } from '../errors';
import { folderWith, isInside } from './paths';

/** The patterns of one .gitignore. */
interface Rules {
  folder: string;
  patterns: Ignore;
}

export interface Listing {
  /** Absolute. */
  files: string[];
  unreadable: { folder: string; cause: string }[];
}

const NEVER = new Set(['node_modules', '.git', '.hg', '.svn', 'bower_components', 'jspm_packages', '.yarn']);

function rulesAt(folder: string, file: string): Rules[] {
  let text: string;
  try {
    text = readFileSync(join(folder, file), 'utf8');
  } catch {
    return [];
  }
  const ignore = require('ignore') as typeof import('ignore');
  return [{ folder, patterns: ignore({ ignorecase: false, allowRelativePaths: true }).add(text) }];
}

/** The rules that a folder inherits from its repository, outermost first. */
function inheritedRules(folder: string): Rules[] {
  const top = folderWith('.git', folder);
  if (!top) return [];
  const rules: Rules[] = [];
  for (let above = folder; above !== top;) {
    above = dirname(above);
    rules.unshift(...rulesAt(above, '.gitignore'));
  }
  return [...rulesAt(top, '.git/info/exclude'), ...rules];
}

/** As in git, the innermost file with a verdict decides. */
function isIgnored(path: string, isFolder: boolean, rules: readonly Rules[]): boolean {
  for (const { folder, patterns } of rules.toReversed()) {
    const inside = path.slice(folder.length + (folder.endsWith(sep) ? 0 : 1)).replaceAll(sep, '/');
    const { ignored, unignored } = patterns.test(isFolder ? `${inside}/` : inside);
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** The files under a folder that git would not ignore. It follows no symbolic link, and skips folders in `done`. */
export function listFiles(top: string, done: readonly string[] = []): Listing {
  const listing: Listing = { files: [], unreadable: [] };
  function visit(folder: string, outer: readonly Rules[]): void {
    let entries: Dirent[];
    try {
      entries = readdirSync(folder, { withFileTypes: true });
    } catch (error) {
      return void listing.unreadable.push({ folder, cause: causeOf(error) });
    }
    const rules = entries.some(({ name }) => name === '.gitignore')
      ? [...outer, ...rulesAt(folder, '.gitignore')]
      : outer;
    for (const entry of entries) {
      const path = (folder.endsWith(sep) ? folder : folder + sep) + entry.name;
      if (NEVER.has(entry.name) || isIgnored(path, entry.isDirectory(), rules)) continue;
      if (entry.isFile()) listing.files.push(path);
      else if (entry.isDirectory() && !done.includes(path)) visit(path, rules);
    }
  }
  // A folder that is asked for by name is read even if it is itself ignored.
  const inherited = inheritedRules(top).filter((rules) => !isIgnored(top, true, [rules]));
  if (!done.some((folder) => isInside(folder, top))) visit(top, inherited);
  return listing;
}
