// Reads files, up to a size limit.
import { closeSync, fstatSync, openSync, readSync, type Stats } from 'node:fs';
import { decode } from './encoding';
import { DEFAULT_MAX_FILE_SIZE } from '../options';

export interface Contents {
  stats: Stats;
  /** Undefined if the file is over the limit. */
  bytes: Buffer | undefined;
}

export function readContents(
  absolute: string,
  limit = Infinity,
  allocate: (size: number) => Buffer = Buffer.allocUnsafe,
): Contents {
  const descriptor = openSync(absolute, 'r');
  try {
    const stats = fstatSync(descriptor);
    if (stats.size > limit) return { stats, bytes: undefined };
    const bytes = allocate(stats.size);
    for (let filled = 0; filled < bytes.length;) {
      const count = readSync(descriptor, bytes, filled, bytes.length - filled, null);
      if (count === 0) return { stats, bytes: bytes.subarray(0, filled) };
      filled += count;
    }
    return { stats, bytes };
  } finally {
    closeSync(descriptor);
  }
}

/** Undefined for a file that cannot be read or is too large. */
export function textIfReadable(absolute: string, limit = DEFAULT_MAX_FILE_SIZE): string | undefined {
  try {
    const { bytes } = readContents(absolute, limit);
    return bytes && decode(bytes).text;
  } catch {
    return undefined;
  }
}
