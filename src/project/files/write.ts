// Writes a plan in an order that leaves a working project if it is cut short.
import { accessSync, constants, existsSync, mkdirSync, unlinkSync, type Stats } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { writeAtomically } from './atomic';
import { causeOf } from '../errors';
import { readContents } from './read';
import { SharedBufferPool } from './buffer-pool';

const AT_ONCE = 64;
const HELD = 'It is left as it is, since a file that may rely on it could not be written. Run again.';

const OWN_UID = process.getuid?.();

export interface FileChange {
  /** Relative to the plan's root, with `/`. */
  path: string;
  /** Undefined for a new file. */
  before: Uint8Array | undefined;
  after: Uint8Array;
  /** Other files depend on it, so it is written last, and only if they all were. */
  isSetup: boolean;
}

export type FileDeletion = Pick<FileChange, 'path'> & { before: Uint8Array };

export type Permissions = Pick<Stats, 'mode' | 'uid'>;

/** A rename would get past a read-only file, so that is checked first. */
export function obstacleToWriting(absolute: string, { mode, uid }: Permissions): string | undefined {
  if (!(mode & 0o222)) return 'It is read-only. Make it writable, and run again.';
  if (uid === OWN_UID && mode & 0o200) return undefined;
  try {
    accessSync(absolute, constants.W_OK);
    return undefined;
  } catch (error) {
    return `Cannot write it: ${causeOf(error)}.`;
  }
}

async function write(
  { path, before, after }: Pick<FileChange, 'path' | 'before'> & Partial<FileChange>,
  root: string,
  scratch: SharedBufferPool,
): Promise<string | undefined> {
  const absolute = resolve(root, path);
  try {
    const now = before && readContents(absolute, Infinity, (size) => scratch.lend(size));
    const isAsRead = now ? now.bytes!.equals(before) : !existsSync(absolute);
    if (!isAsRead) return 'It changed during the run, and is left as it is now. Run again.';
    if (!now) mkdirSync(dirname(absolute), { recursive: true });
    const obstacle = now && obstacleToWriting(absolute, now.stats);
    if (obstacle) return obstacle;
    if (after) await writeAtomically(absolute, after, now?.stats);
    else unlinkSync(absolute);
    return undefined;
  } catch (error) {
    return `Cannot write it: ${causeOf(error)}.`;
  }
}

/** Each file ends up wholly old or wholly new. Returns the reason for each that stays old. */
export async function writeChanges(
  changes: readonly FileChange[],
  root: string,
  deletions: readonly FileDeletion[] = [],
): Promise<Map<string, string>> {
  const failures = new Map<string, string>();
  const scratch = new SharedBufferPool();
  const attempt = async (change: FileChange): Promise<void> => {
    const isHeld = change.isSetup && failures.size > 0;
    const reason = isHeld ? HELD : await write(change, root, scratch);
    if (reason) failures.set(change.path, reason);
  };
  const sources = changes.filter(({ isSetup }) => !isSetup);
  for (let i = 0; i < sources.length; i += AT_ONCE) await Promise.all(sources.slice(i, i + AT_ONCE).map(attempt));
  // package.json is last of all: until it changes, a second run still sees the project as it was.
  const rank = ({ path }: FileChange): number => Number(/(^|\/)package\.json$/.test(path));
  for (const change of changes.filter(({ isSetup }) => isSetup).sort((a, b) => rank(a) - rank(b)))
    await attempt(change);
  for (const deletion of deletions) {
    const reason = failures.size > 0 ? HELD : await write(deletion, root, scratch);
    if (reason) failures.set(deletion.path, reason);
  }
  return failures;
}
