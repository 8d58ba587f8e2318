// The one model of a package.json, and of the folder around it.
import fs from 'node:fs';
import path from 'node:path';

export { majorOf } from './versions';

export interface Manifest {
  [field: string]: unknown;
  scripts?: Record<string, unknown>;
  dependencies?: Record<string, unknown>;
  devDependencies?: Record<string, unknown>;
  peerDependencies?: Record<string, unknown>;
}

/** A folder to read from. Paths are relative to it, and may lead out of it. */
export interface FolderView {
  /** Absolute. */
  dir: string;
  read(file: string): string | undefined;
}

export interface PackageView extends FolderView {
  manifest: Manifest;
  /** The ranges of the dependencies that it or a workspace root above it declares. */
  declared: ReadonlyMap<string, string>;
  /** Everything below the folder, nested packages included. */
  files: readonly string[];
}

export function readFromDisk(file: string): string | undefined {
  try {
    return fs.readFileSync(file, 'utf8');
  } catch {
    return undefined;
  }
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function toList(value: unknown): string[] {
  return value === undefined || value === null || value === false ? [] : [value].flat().map(String);
}

export function unique<T>(values: Iterable<T>): T[] {
  return [...new Set(values)];
}

/** Throws when the text is not a JSON object. */
export function parseManifest(text: string): Manifest {
  const manifest: unknown = JSON.parse(text.replace(/^\uFEFF/, ''));
  if (!isRecord(manifest)) throw new Error('it does not hold an object');
  return manifest;
}

export function manifestOf(folder: FolderView, file = 'package.json'): Manifest | undefined {
  try {
    return parseManifest(folder.read(file) ?? '');
  } catch {
    return undefined;
  }
}

export function scriptsOf(manifest: Manifest): Map<string, string> {
  const entries = Object.entries(manifest.scripts ?? {});
  return new Map(entries.filter((entry): entry is [string, string] => typeof entry[1] === 'string'));
}

export function declaredIn(manifest: Manifest): Map<string, string> {
  const entries = Object.entries({ ...manifest.dependencies, ...manifest.devDependencies });
  return new Map(entries.map(([name, range]) => [name, String(range)]));
}

const SECTIONS = ['devDependencies', 'dependencies', 'peerDependencies', 'optionalDependencies'];

/** Unlike `declaredIn`, it counts peer and optional dependencies too. */
export function rangeIn(manifest: Manifest, name: string): string | undefined {
  const ranges = SECTIONS.map((section) => (manifest[section] as Manifest['dependencies'])?.[name]);
  const range = ranges.find((each) => each !== undefined);
  return range === undefined ? undefined : String(range);
}

/** The path as seen from the folder, with `/` and no leading `./`. The folder itself is `.`. */
export function relativeTo(folder: FolderView, file: string): string {
  return path.relative(folder.dir, path.resolve(folder.dir, file)).replaceAll(path.sep, '/') || '.';
}

const MODULE_ENDINGS = ['.js', '.cjs', '.mjs', '.jsx', '.ts', '.tsx', '.cts', '.mts', '.coffee'];

/** The file that `require` would find for a path. */
export function resolveFile(folder: FolderView, file: string): string | undefined {
  const base = relativeTo(folder, file);
  const candidates = [
    base,
    ...MODULE_ENDINGS.map((ending) => base + ending),
    base.replace(/\.([cm]?)js$/, '.$1ts'),
    ...MODULE_ENDINGS.map((ending) => path.posix.join(base, `index${ending}`)),
  ];
  return candidates.find((candidate) => folder.read(candidate) !== undefined);
}

/** The first of the names in the folder or above it. The search stops at the top of a repository. */
export function findUp(folder: FolderView, names: readonly string[]): string | undefined {
  for (let dir = folder.dir; ; dir = path.dirname(dir)) {
    const candidates = names.map((name) => relativeTo(folder, path.join(dir, name)));
    const found = candidates.find((file) => folder.read(file) !== undefined);
    if (found || dir === path.dirname(dir) || fs.existsSync(path.join(dir, '.git'))) return found;
  }
}

export function diskFolder(dir: string): FolderView {
  return { dir: path.resolve(dir), read: (file) => readFromDisk(path.resolve(dir, file)) };
}
