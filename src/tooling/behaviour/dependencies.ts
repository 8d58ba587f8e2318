// Looks into the installed packages that a run loads: how they resolve, and what their first files do.
import fs from 'node:fs';
import { isBuiltin } from 'node:module';
import path from 'node:path';
import { installedFrom, manifestAt } from '../../packages/installed';
import { isRecord, readFromDisk, type Manifest } from '../../packages/package-view';
import { packageOf } from '../../packages/usage';
import { CodeFile } from './code-file';
import { loadsOf, type Load } from './loads';

export interface Dependency {
  name: string;
  /** Absolute, with links followed. */
  dir: string;
  manifest: Manifest;
}

const CONDITIONS = { require: ['node', 'require', 'default'], import: ['node', 'import', 'default'] };
/** Longer files are bundles, which take long to search and say little about what a test reaches. */
const LONGEST_FILE = 1_000_000;

export function dependencyFrom(from: string, specifier: string): Dependency | undefined {
  const name = packageOf(specifier);
  const installed = installedFrom(from, name);
  return installed ? { name, dir: fs.realpathSync(installed), manifest: manifestAt(installed) ?? {} } : undefined;
}

/** The packages, and all that they depend on. */
export function withDependencies(roots: readonly Dependency[]): Dependency[] {
  const found = new Map(roots.map((root) => [root.dir, root]));
  for (const { dir, manifest } of found.values()) {
    const optional = (manifest.peerDependenciesMeta ?? {}) as object;
    const peers = Object.keys(manifest.peerDependencies ?? {}).filter((name) => !Object.hasOwn(optional, name));
    for (const name of [...Object.keys(manifest.dependencies ?? {}), ...peers]) {
      const dependency = dependencyFrom(dir, name);
      if (dependency && !found.has(dependency.dir)) found.set(dependency.dir, dependency);
    }
  }
  return [...found.values()];
}

function chooseTarget(target: unknown, conditions: string[]): string | undefined {
  if (typeof target === 'string') return target;
  const allowed = isRecord(target) ? Object.keys(target).filter((key) => conditions.includes(key)) : [];
  const choices = isRecord(target) ? allowed.map((key) => target[key]) : Array.isArray(target) ? target : [];
  return choices.map((choice) => chooseTarget(choice, conditions)).find(Boolean);
}

function exportedPath(exports: unknown, subpath: string, conditions: string[]): string | undefined {
  const hasSubpaths = isRecord(exports) && Object.keys(exports).some((key) => key.startsWith('.'));
  const bySubpath = hasSubpaths ? exports : { '.': exports };
  if (subpath in bySubpath) return chooseTarget(bySubpath[subpath], conditions);
  for (const [pattern, target] of Object.entries(bySubpath)) {
    const [start = '', end] = pattern.split('*');
    if (end === undefined || !subpath.startsWith(start) || !subpath.endsWith(end)) continue;
    return chooseTarget(target, conditions)?.replaceAll('*', subpath.slice(start.length, subpath.length - end.length));
  }
  return undefined;
}

function fileAt(base: string): string | undefined {
  const isFile = (file: string): boolean => fs.existsSync(file) && fs.statSync(file).isFile();
  return [base, `${base}.js`, path.join(base, 'index.js')].find(isFile);
}

/** The file that Node loads for the package or for a path in it. */
export function entryOf(
  { name, dir, manifest }: Dependency,
  specifier = name,
  by: keyof typeof CONDITIONS = 'require',
): string | undefined {
  const subpath = `.${specifier.slice(name.length)}`;
  const plain = subpath === '.' ? String(manifest.main ?? 'index.js') : subpath;
  const target = manifest.exports ? exportedPath(manifest.exports, subpath, CONDITIONS[by]) : plain;
  return target && fileAt(path.join(dir, target));
}

/** Whether Node takes the file for an ES module by its name or its package.json. */
export function isModuleFile(file: string): boolean {
  if (!file.endsWith('.js')) return file.endsWith('.mjs');
  for (let dir = path.dirname(file); dir !== path.dirname(dir); dir = path.dirname(dir)) {
    const manifest = manifestAt(dir);
    if (manifest) return manifest.type === 'module';
  }
  return false;
}

export function codeAt(file: string): CodeFile {
  const text = readFromDisk(file) ?? '';
  return new CodeFile(file, text.length > LONGEST_FILE ? '' : text);
}

/** The files of one package that `entry` leads to, with itself, and at most `limit`. */
export function filesFrom(entry: string, limit: number): string[] {
  const files = new Set([entry]);
  for (const file of files) {
    for (const { specifier } of loadsOf(codeAt(file))) {
      const next = specifier.startsWith('.') && files.size < limit && fileAt(path.resolve(file, '..', specifier));
      if (next) files.add(next);
    }
  }
  return [...files];
}

/** The loads of other packages and of Node's modules that start from `entry`, in at most `limit` files. */
export function* loadsFrom(entry: string, limit: number, { entersPackages = false } = {}): Generator<Load> {
  const files = new Set([entry]);
  for (const file of files) {
    for (const load of loadsOf(codeAt(file))) {
      const { specifier } = load;
      const isRelative = specifier.startsWith('.');
      if (!isRelative) yield load;
      if (files.size >= limit || isBuiltin(specifier)) continue;
      const dependency = !isRelative && entersPackages ? dependencyFrom(path.dirname(file), specifier) : undefined;
      const next = isRelative
        ? fileAt(path.resolve(file, '..', specifier))
        : dependency && entryOf(dependency, specifier);
      if (next && !next.endsWith('.json')) files.add(next);
    }
  }
}
