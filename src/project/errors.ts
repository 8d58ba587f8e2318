// The error that stops a run, and plain words for failures of the file system.
/** The run could not start or go on, and nothing was written. */
export class MigrationError extends Error {
  override name = 'MigrationError';
}

const CAUSES: Partial<Record<string, string>> = {
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'it is larger than the system allows',
  ENOENT: 'it does not exist',
  EISDIR: 'it is a folder',
  ELOOP: 'its symbolic links form a loop',
};

/** The cause of a failure of the file system, as the end of a sentence. */
export const causeOf = (error: unknown): string =>
  CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? (error as Error).message;
