import { closeSync, fchmodSync, fchownSync, openSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';

/** The name is fixed, so that the next run clears away what a killed one left. */
const SUFFIX = '.migrate-expect-tmp';

function createAfresh(path: string): number {
  try {
    return openSync(path, 'wx');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    rmSync(path);
    return openSync(path, 'wx');
  }
}

/**
 * Replaces a file whole or not at all, keeping its mode and, where allowed, its owner.
 * (write-file-atomic takes a short write, as on a full disk, for a whole one, and so cuts the file off.)
 */
export function writeAtomically(path: string, bytes: Buffer): void {
  const old = statSync(path, { throwIfNoEntry: false });
  const temporary = path + SUFFIX;
  const descriptor = createAfresh(temporary);
  try {
    try {
      if (old && process.getuid?.() === 0) fchownSync(descriptor, old.uid, old.gid);
      if (old) fchmodSync(descriptor, old.mode);
      writeFileSync(descriptor, bytes);
    } finally {
      closeSync(descriptor);
    }
    renameSync(temporary, path);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}
