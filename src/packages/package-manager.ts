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

/** Jest's executable as a file, for a script that has to give flags to Node. */
export function jestPathOf(pkg: Package): string {
  // npm and Yarn hoist a member's dependencies to the workspace root. pnpm does not.
  const isHoisted = managerOf(pkg) !== 'pnpm' && !fs.existsSync(path.join(pkg.dir, 'node_modules/jest'));
  return relativeTo(pkg, path.join((isHoisted && pkg.workspace?.dir) || pkg.dir, 'node_modules/jest/bin/jest.js'));
}
