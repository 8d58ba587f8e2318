// Reads the source files of a run, and keeps those that may hold a site or set something up.
import { join } from 'node:path';
import { DIALECTS, LIBRARIES, RUNNERS, type DialectName } from '../../registry';
import type { Dialect } from '../../model/dialect';
import type { SharedFile } from '../../model/package-info';
import { firstHinted } from '../../engine/analyse';
import { SELF_CONTAINED, type FileRunner } from '../../engine/file-runner';
import { bareReport, type FileReport } from '../../engine/result';
import { isVendored } from '../../engine/vendored';
import { hasPlainTestSuffix } from '../../packages/test-names';
import { isDeclarationPath } from '../../syntax/parse/javascript';
import { decode } from './encoding';
import { causeOf } from '../errors';
import { Offers } from '../offers';
import { DEFAULT_MAX_FILE_SIZE, type ProjectOptions } from '../options';
import { folderWith, relativePath } from './paths';
import { readContents, textIfReadable, type Contents } from './read';
import type { Scope } from './scope';
import { SharedBufferPool } from './buffer-pool';
import type { Permissions } from './write';

/** A file as it was read. */
export interface Source extends Permissions {
  /** Relative, with `/`. */
  path: string;
  /** In memory that the threads share. */
  bytes: Uint8Array;
  /** The first dialect whose hint matches, so that no hint is tried twice. */
  firstHinted: DialectName;
  /** What will run it, if the project shows that. */
  runner?: FileRunner;
  /** The self-contained runners that the scripts of its package leave. */
  leaving?: DialectName[];
}

interface ScannedFiles {
  /** The files that may hold a site. */
  candidates: Source[];
  shared: SharedFile[];
  /** What is to be reported without being parsed. */
  refused: FileReport[];
  offers: Offers;
}

const isShared = (path: string, text: string): boolean =>
  !isDeclarationPath(path) && DIALECTS.some((dialect) => dialect.shares?.(text)) && !isVendored(text);

// A run over a few files must not read a whole repository, so set-up is looked for where people keep it.
const SETUP_WORDS = [
  'test|spec|setup|support|helper|util|config|bootstrap|common|fixture|expect|assert',
  ...RUNNERS.map(({ name }) => name),
  ...LIBRARIES.flatMap(({ setup }) => setup?.keyword ?? []),
];
const AT_THE_TOP = String.raw`^(\.\./)*[^/]+$`;
const SETUP_PATH = RegExp([...SETUP_WORDS, AT_THE_TOP].join('|'), 'i');

export function sharedAmong(files: readonly string[], root: string): SharedFile[] {
  return files.flatMap((absolute) => {
    const path = relativePath(root, absolute);
    const text = SETUP_PATH.test(path) && !hasPlainTestSuffix(path) ? textIfReadable(absolute) : undefined;
    return text !== undefined && isShared(path, text) ? [{ path, text }] : [];
  });
}

const megabytes = (bytes: number): string => `${Number((bytes / 1e6).toPrecision(3))} MB`;

/** What tells a text of each self-contained runner. A project whose packages do not name one never asks. */
function selfContainedSigns({ projects, folders }: Scope): { name: DialectName; sign: Dialect['hint'] }[] {
  const manifests = [
    ...projects.flatMap(({ files }) => files.filter((file) => file.endsWith('package.json'))),
    ...folders.flatMap((folder) => folderWith('package.json', folder) ?? []).map((home) => join(home, 'package.json')),
  ];
  const words = new Set([...new Set(manifests)].flatMap((file) => textIfReadable(file)?.match(/\w+/g) ?? []));
  return SELF_CONTAINED.flatMap(({ name, hint, sureSign }) => {
    if (manifests.length === 0) return { name, sign: sureSign };
    return words.has(name) ? { name, sign: hint } : [];
  });
}

export function readSources(scope: Scope, options: ProjectOptions): ScannedFiles {
  const { root, targets, bystanders, unreadable } = scope;
  const signs = selfContainedSigns(scope);
  const limit = options.maxFileSize ?? DEFAULT_MAX_FILE_SIZE;
  const sources: ScannedFiles = {
    candidates: [],
    shared: sharedAmong(bystanders, root),
    refused: [],
    offers: new Offers(options),
  };
  const refuse = (path: string, reason: string): void =>
    void sources.refused.push(bareReport(path, 'failed', { reason }));
  for (const { folder, cause } of unreadable)
    refuse(relativePath(root, folder) || '.', `Cannot read the folder: ${cause}.`);
  const pool = new SharedBufferPool();
  for (const absolute of targets) {
    const path = relativePath(root, absolute);
    let contents: Contents;
    try {
      contents = readContents(absolute, limit, (size) => pool.lend(size));
    } catch (error) {
      refuse(path, `Cannot read it: ${causeOf(error)}.`);
      continue;
    }
    const { bytes, stats } = contents;
    if (!bytes) {
      const sizes = `${megabytes(stats.size)}, over the limit of ${megabytes(limit)}`;
      refuse(path, `It is ${sizes}. Raise --max-file-size, or --ignore it.`);
      continue;
    }
    const { text } = decode(bytes);
    sources.offers.add(text);
    const hinted = firstHinted(text, options) ?? signs.find(({ sign }) => sign.test(text))?.name;
    if (hinted) {
      pool.keep(bytes);
      sources.candidates.push({ path, bytes, firstHinted: hinted, mode: stats.mode, uid: stats.uid });
      if (isShared(path, text)) sources.shared.push({ path, text });
    } else if (text.includes('\0') && firstHinted(text.replaceAll('\0', ''), options)) {
      refuse(path, 'It looks like UTF-16 without a BOM, or UTF-32. Save it as UTF-8.');
    }
  }
  return sources;
}
