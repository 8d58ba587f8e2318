import { DIALECTS } from '../dialects/registry';
import type { SharedFile } from '../dialects/surroundings';
import { mayHoldSite } from '../engine/analyse';
import { untouched, type Outcome } from '../engine/migrate-text';
import { isVendored } from '../engine/vendored';
import { isDeclarationPath } from '../syntax/parse';
import type { Decoded } from './encoding';
import { causeOf } from './errors';
import { DEFAULT_MAX_FILE_SIZE, type ProjectOptions } from './options';
import { relativePath } from './paths';
import { readSource, textIfReadable } from './read';
import type { Scope } from './scope';

/** A file as it was read. */
export interface Source extends Decoded {
  /** Relative, with `/`. */
  path: string;
}

export interface Sources {
  /** The files that may hold a site. */
  candidates: Source[];
  shared: SharedFile[];
  /** What is to be reported without being parsed. */
  refused: Outcome[];
}

const isShared = (path: string, text: string): boolean =>
  !isDeclarationPath(path) && DIALECTS.some((dialect) => dialect.shares?.(text)) && !isVendored(text);

// A run over a few files must not read a whole repository, so set-up is looked for where people keep it.
const SETUP_PATH =
  /test|spec|setup|support|helper|util|config|bootstrap|common|fixture|mocha|chai|expect|assert|^(\.\.\/)*[^/]+$/i;
const TEST_NAME = /[._-](test|spec)s?\.\w+$/;

export function sharedAmong(files: readonly string[], root: string): SharedFile[] {
  return files.flatMap((absolute) => {
    const path = relativePath(root, absolute);
    const text = SETUP_PATH.test(path) && !TEST_NAME.test(path) ? textIfReadable(absolute) : undefined;
    return text !== undefined && isShared(path, text) ? [{ path, text }] : [];
  });
}

const megabytes = (bytes: number): string => `${Number((bytes / 1e6).toPrecision(3))} MB`;

export function readSources({ root, targets, bystanders, unreadable }: Scope, options: ProjectOptions): Sources {
  const limit = options.maxFileSize ?? DEFAULT_MAX_FILE_SIZE;
  const sources: Sources = { candidates: [], shared: sharedAmong(bystanders, root), refused: [] };
  const refuse = (path: string, reason: string): void =>
    void sources.refused.push(untouched(path, 'failed', { reason }));
  for (const { folder, cause } of unreadable)
    refuse(relativePath(root, folder) || '.', `Cannot read the folder: ${cause}.`);
  for (const absolute of targets) {
    const path = relativePath(root, absolute);
    let read: Decoded | number;
    try {
      read = readSource(absolute, limit);
    } catch (error) {
      refuse(path, `Cannot read it: ${causeOf(error)}.`);
      continue;
    }
    if (typeof read === 'number') {
      refuse(
        path,
        `It is ${megabytes(read)}, over the limit of ${megabytes(limit)}. Raise --max-file-size, or --ignore it.`,
      );
    } else if (mayHoldSite(read.text, options)) {
      sources.candidates.push({ path, ...read });
      if (isShared(path, read.text)) sources.shared.push({ path, text: read.text });
    } else if (read.text.includes('\0') && mayHoldSite(read.text.replaceAll('\0', ''), options)) {
      refuse(path, 'It looks like UTF-16 without a BOM, or UTF-32. Save it as UTF-8.');
    }
  }
  return sources;
}
