// What a run asks of git.
import { MigrationError } from '../errors';
import { folderWith, relativePath } from './paths';

const WAY_OUT = 'Use --dry-run to see the changes, or --force to write anyway.';
const SHOWN = 5;

/** Throws unless git could undo whatever is written in these folders. */
export function requireCleanTree(folders: readonly string[]): void {
  const { spawnSync } = require('node:child_process') as typeof import('node:child_process');
  const tops = new Map(folders.map((folder) => [folderWith('.git', folder), folder]));
  for (const [top, folder] of tops) {
    if (!top) throw new MigrationError(`${folder} is not under git, so the changes could not be undone. ${WAY_OUT}`);
    const args = ['--no-optional-locks', 'status', '--porcelain'];
    const { status, stdout, stderr, error } = spawnSync('git', args, {
      cwd: top,
      encoding: 'utf8',
      maxBuffer: 1 << 28,
    });
    if (status !== 0)
      throw new MigrationError(`git could not check the tree: ${error?.message ?? stderr.trim()}\n${WAY_OUT}`);
    const dirty = stdout.split('\n').filter((line) => line && !/^\?\? (.*\/)?node_modules\/?$/.test(line));
    if (dirty.length === 0) continue;
    const listed = [...dirty.slice(0, SHOWN), ...(dirty.length > SHOWN ? [`… and ${dirty.length - SHOWN} more`] : [])];
    throw new MigrationError(
      `The working tree has uncommitted changes:\n  ${listed.join('\n  ')}\nCommit or stash them. ${WAY_OUT}`,
    );
  }
}

/** From the top of the repository to a folder, which is how CI services want paths. */
export const pathInRepository = (folder: string): string => relativePath(folderWith('.git', folder) ?? folder, folder);
