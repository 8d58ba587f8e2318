// The versions to ask for, of Vitest and of the packages that go with it.
import semver from 'semver';
import type { Package } from '../../../packages/find-packages';
import { isRecord } from '../../../packages/package-view';

/** The first that can leave the loading of files to Node. */
export const OLDEST = '4.1.0';

/** The packages of compile hooks, which the old runner's launchers brought with them. */
const HOOK_RANGES: Record<string, string> = {
  '@babel/register': '^7.0.0',
  'babel-register': '^6.26.0',
  'ts-node': '^10.9.0',
  'tsconfig-paths': '^4.2.0',
};

export const canDeclare = (name: string): boolean => Object.hasOwn(HOOK_RANGES, name);

/** Vitest 5 needs Node 22. A package that names no version may run on any. */
function needsNode22(pkg: Package): boolean {
  const engines = pkg.manifest.engines ?? pkg.workspace?.manifest.engines;
  const range = isRecord(engines) ? semver.validRange(String(engines.node)) : null;
  return range !== null && !semver.intersects(range, '<22');
}

export function rangeOf(name: string, declared: ReadonlyMap<string, string>, pkg: Package): string {
  return HOOK_RANGES[name] ?? declared.get('vitest') ?? (needsNode22(pkg) ? '^5.0.0' : `^${OLDEST}`);
}

export function isTooOld({ declared }: Package): boolean {
  const range = semver.validRange(declared.get('vitest'));
  return range !== null && !semver.intersects(range, `>=${OLDEST}`);
}
