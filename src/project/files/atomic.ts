// Writes a file whole or not at all.
import { closeSync, fchmodSync, fchownSync, openSync, rmSync, writeFileSync, type Stats } from 'node:fs';
import { rename } from 'node:fs/promises';

/** The name is fixed, so that the next run clears away what a killed one left. */
const SUFFIX = '.migrate-expect-tmp';

const IS_ROOT = process.getuid?.() === 0;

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
export async function writeAtomically(path: string, bytes: Uint8Array, old: Stats | undefined): Promise<void> {
  const temporary = path + SUFFIX;
  const descriptor = createAfresh(temporary);
  try {
    try {
      if (old && IS_ROOT) fchownSync(descriptor, old.uid, old.gid);
      if (old) fchmodSync(descriptor, old.mode);
      writeFileSync(descriptor, bytes);
    } finally {
      closeSync(descriptor);
    }
    // The one step that waits for the disk. Meanwhile the next file can be prepared.
    await rename(temporary, path);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}
