// Reads the tsconfig that a run's compiler uses, with the ones that it extends.
import path from 'node:path';
import type { Compiler } from '../../model/run/run-config';
import { installedFrom } from '../../packages/installed';
import { isRecord, relativeTo, toList, type FolderView } from '../../packages/package-view';
import { staticValues } from '../../packages/static-config';
import { packageOf } from '../../packages/usage';

/** Paths are relative to the package. */
export interface PathAliases {
  /** As tsconfig's `paths`: a name and its targets may hold one `*`. */
  paths: Record<string, string[]>;
  baseUrl?: string;
}

interface Tsconfig {
  file: string;
  values: Record<string, unknown>;
}

function extendedFile(folder: FolderView, from: string, name: string): string | undefined {
  const dir = path.resolve(folder.dir, path.dirname(from));
  const installed = name.startsWith('.') ? undefined : installedFrom(dir, packageOf(name));
  const base = relativeTo(folder, installed ? installed + name.slice(packageOf(name).length) : path.resolve(dir, name));
  return [base, `${base}.json`, `${base}/tsconfig.json`].find((file) => folder.read(file) !== undefined);
}

/** A tsconfig and those that it extends, the strongest first. */
function chainOf(folder: FolderView, file: string | undefined, seen: string[] = []): Tsconfig[] {
  if (file === undefined || seen.includes(file)) return [];
  const values = staticValues(folder.read(file), 'tsconfig.json');
  const bases = toList(values.extends).reverse();
  const inherited = bases.flatMap((name) => chainOf(folder, extendedFile(folder, file, name), [...seen, file]));
  return [{ file, values }, ...inherited];
}

export function tsconfigFileOf(folder: FolderView, compilers: readonly Compiler[]): string {
  const project = compilers.map(({ options }) => options?.values.project).find(Boolean);
  return relativeTo(folder, String(project ?? 'tsconfig.json'));
}

const tsconfigsOf = (folder: FolderView, compilers: readonly Compiler[]): Tsconfig[] =>
  chainOf(folder, tsconfigFileOf(folder, compilers));

/** A section of a tsconfig, such as `ts-node`, with what it inherits. */
export function sectionOf(folder: FolderView, file: string, name: string): Record<string, unknown> {
  const sections = chainOf(folder, file).map(({ values }) => values[name]);
  return Object.assign({}, ...sections.filter(isRecord).reverse());
}

export const tsconfigSection = (
  folder: FolderView,
  compilers: readonly Compiler[],
  name: string,
): Record<string, unknown> => sectionOf(folder, tsconfigFileOf(folder, compilers), name);

/** Undefined where nothing in the run resolves modules by tsconfig's `paths` and `baseUrl`. */
export function pathAliasesOf(folder: FolderView, compilers: readonly Compiler[]): PathAliases | undefined {
  if (compilers.length === 0) return undefined;
  const resolves = ({ kind, module }: Compiler): boolean =>
    kind === 'tsconfig-paths' || kind === 'other-typescript' || module.startsWith('@swc-node/');
  const preloads = toList(tsconfigSection(folder, compilers, 'ts-node').require);
  if (!compilers.some(resolves) && !preloads.some((module) => module.startsWith('tsconfig-paths/'))) return undefined;

  const tsconfigs = tsconfigsOf(folder, compilers);
  // A path in a tsconfig is relative to the file that holds it.
  const option = (name: string): { dir: string; value: unknown } | undefined =>
    tsconfigs
      .map(({ file, values: { compilerOptions } }) => ({
        dir: path.posix.dirname(file),
        value: isRecord(compilerOptions) ? compilerOptions[name] : undefined,
      }))
      .find(({ value }) => value !== undefined);
  const join = (dir: string, target: string): string =>
    target.startsWith('${configDir}')
      ? path.posix.join(path.posix.dirname(tsconfigs[0]!.file), target.replace('${configDir}', '.'))
      : path.posix.join(dir, target);
  const [base, paths] = [option('baseUrl'), option('paths')];
  const baseUrl = base && join(base.dir, String(base.value));
  const entries = Object.entries(isRecord(paths?.value) ? paths.value : {}).map(([alias, targets]) => [
    alias,
    toList(targets).map((target) => join(baseUrl ?? paths!.dir, target)),
  ]);
  // TypeScript takes an exact name first, and then the longest prefix.
  const rank = (alias: unknown): number => (String(alias).includes('*') ? String(alias).indexOf('*') : 1e6);
  return { paths: Object.fromEntries(entries.sort(([a], [b]) => rank(b) - rank(a))), baseUrl };
}

/** The paths that a module's name may stand for, in the order in which they are tried. */
export function aliasTargets({ paths, baseUrl }: PathAliases, specifier: string): string[] {
  const targets = Object.entries(paths).flatMap(([alias, patterns]) => {
    const [start = '', end] = alias.split('*');
    if (end === undefined) return alias === specifier ? patterns : [];
    if (!specifier.startsWith(start) || !specifier.endsWith(end)) return [];
    return patterns.map((pattern) =>
      pattern.replace('*', () => specifier.slice(start.length, specifier.length - end.length)),
    );
  });
  return baseUrl === undefined ? targets : [...targets, path.posix.join(baseUrl, specifier)];
}
