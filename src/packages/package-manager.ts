// Which package manager a project uses, and where that puts dependencies.
import fs from 'node:fs';
import path from 'node:path';
import { findUp, relativeTo } from './package-view';
import type { Package } from './find-packages';

const LOCKFILES: Record<string, string> = {
  'pnpm-lock.yaml': 'pnpm',
  'pnpm-workspace.yaml': 'pnpm',
  'yarn.lock': 'yarn',
  'bun.lock': 'bun',
  'bun.lockb': 'bun',
  'package-lock.json': 'npm',
  'npm-shrinkwrap.json': 'npm',
};

export function managerOf(pkg: Package): string {
  const root = pkg.workspace ?? pkg;
  const named = /^(npm|yarn|pnpm|bun)@/.exec(String(root.manifest.packageManager))?.[1];
  return named ?? LOCKFILES[path.posix.basename(findUp(root, Object.keys(LOCKFILES)) ?? '')] ?? 'npm';
}

/** The path to a file of a dependency, which need not be installed yet. */
export function pathInDependency(pkg: Package, name: string, file: string): string {
  // npm and Yarn hoist a member's dependencies to the workspace root. pnpm does not.
  const isHoisted = managerOf(pkg) !== 'pnpm' && !fs.existsSync(path.join(pkg.dir, 'node_modules', name));
  return relativeTo(pkg, path.join((isHoisted && pkg.workspace?.dir) || pkg.dir, 'node_modules', name, file));
}

/** Yarn 2 and later keep packages in archives, with no node_modules, unless they are told otherwise. */
export function usesPlugAndPlay(pkg: Package): boolean {
  const root = pkg.workspace ?? pkg;
  if (managerOf(pkg) !== 'yarn') return false;
  const linker = /^nodeLinker:\s*['"]?([\w-]+)/m.exec(root.read('.yarnrc.yml') ?? '')?.[1];
  if (linker) return linker === 'pnp';
  const isModern =
    /^yarn@(?!1\.)/.test(String(root.manifest.packageManager)) || /^__metadata:/m.test(root.read('yarn.lock') ?? '');
  return isModern || ['.pnp.cjs', '.pnp.js'].some((file) => fs.existsSync(path.join(root.dir, file)));
}
