// The versions to ask for, of Vitest and of the packages that go with it.
import semver from 'semver';
import type { Package } from '../../../packages/find-packages';
import { isRecord, type PackageView } from '../../../packages/package-view';
import { majorOf } from '../../../packages/versions';

/** The first that can leave the loading of files to Node. */
export const OLDEST = '4.1.0';

/** The packages of compile hooks, which the old runner's launchers brought with them. */
const HOOK_RANGES: Record<string, string> = {
  '@babel/register': '^7.0.0',
  'babel-register': '^6.26.0',
  'ts-node': '^10.9.0',
  'tsconfig-paths': '^4.2.0',
};

const NODE_TYPES = '@types/node';

/** Vitest 4 brings its own Vite. Vitest 5 does not, so npm installs it only beside these versions. */
const PEERS_OF_5: Record<string, string> = {
  [NODE_TYPES]: '>=22.12',
  vite: '>=6.4',
  esbuild: '>=0.27',
  less: '>=4',
  sass: '>=1.70',
  terser: '>=5.16',
  tsx: '>=4.8.1',
  yaml: '>=2.4.2',
};

export const canDeclare = (name: string): boolean => Object.hasOwn(HOOK_RANGES, name);

/** The package declares it, in no version of that range. */
function declaresOutside({ declared }: PackageView, name: string, wanted: string): boolean {
  const range = declared.has(name) ? semver.validRange(declared.get(name)) : null;
  return range !== null && !semver.intersects(range, wanted);
}

/** Vitest 5 needs Node 22. A package that names no version may run on any. */
function needsNode22(pkg: Package): boolean {
  const engines = pkg.manifest.engines ?? pkg.workspace?.manifest.engines;
  const range = isRecord(engines) ? semver.validRange(String(engines.node)) : null;
  return range !== null && !semver.intersects(range, '<22');
}

function vitestRange(pkg: Package): string {
  const fitsPeers = Object.entries(PEERS_OF_5).every(([name, range]) => !declaresOutside(pkg, name, range));
  return pkg.declared.get('vitest') ?? (needsNode22(pkg) && fitsPeers ? '^5.0.0' : `^${OLDEST}`);
}

/** A range such as `latest` names the newest. */
export const majorFor = (pkg: Package): number => majorOf(vitestRange(pkg)) ?? Infinity;

export function rangeOf(name: string, _declared: ReadonlyMap<string, string>, pkg: Package): string {
  return HOOK_RANGES[name] ?? (name === 'vite' ? '^8.0.0' : vitestRange(pkg));
}

export const isTooOld = (pkg: Package): boolean => declaresOutside(pkg, 'vitest', `>=${OLDEST}`);

/** Vitest names Node's types as a peer for its own types' sake, and runs beside any. */
export const refusedPeersIn = (pkg: Package): string[] =>
  declaresOutside(pkg, NODE_TYPES, '^20 || ^22 || >=24') ? [NODE_TYPES] : [];
