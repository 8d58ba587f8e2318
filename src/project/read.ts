import { readFileSync, statSync } from 'node:fs';
import { decode, type Decoded } from './encoding';
import { DEFAULT_MAX_FILE_SIZE } from './options';

export function readText(absolute: string): Decoded {
  // Node's quickest way. Any other encoding shows as replacement characters.
  const text = readFileSync(absolute, 'utf8');
  return text.includes('\uFFFD') ? decode(readFileSync(absolute)) : { text, encoding: 'utf8' };
}

/** The text of a file, or its size if that is over the limit. */
export function readSource(absolute: string, limit = Infinity): Decoded | number {
  const size = limit === Infinity ? 0 : statSync(absolute).size;
  return size > limit ? size : readText(absolute);
}

/** Undefined for a file that cannot be read or is too large. */
export function textIfReadable(absolute: string, limit = DEFAULT_MAX_FILE_SIZE): string | undefined {
  try {
    const read = readSource(absolute, limit);
    return typeof read === 'number' ? undefined : read.text;
  } catch {
    return undefined;
  }
}
