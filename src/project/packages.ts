import { readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { SharedFile, PackageInfo, Version } from '../model/package-info';
import { append } from '../syntax/lists';
import { decode } from './files/encoding';

type Manifest = Record<string, unknown>;

const SECTIONS = ['devDependencies', 'dependencies', 'peerDependencies', 'optionalDependencies'];

/** Undefined if there is none. One that cannot be read counts as empty: the set-up reports it. */
function manifestIn(folder: string): Manifest | undefined {
  let text: string;
  try {
    text = decode(readFileSync(join(folder, 'package.json'))).text;
  } catch {
    return undefined;
  }
  try {
    return Object(JSON.parse(text.replace(/^\uFEFF/, ''))) as Manifest;
  } catch {
    return {};
  }
}

/** The lowest version that a range names, as in `^4.1` or `npm:chai@4`. */
function versionIn(range: unknown): Version | undefined {
  const found = typeof range === 'string' ? /^(?:npm:.+@)?[\s^~>=v]*(\d+)(?:\.(\d+))?(?:\.(\d+))?/.exec(range) : null;
  return found ? [Number(found[1]), Number(found[2] ?? 0), Number(found[3] ?? 0)] : undefined;
}

function installedVersion(name: string, folder: string): Version | undefined {
  const manifest = manifestIn(join(folder, 'node_modules', name));
  if (manifest) return versionIn(manifest.version);
  return dirname(folder) === folder ? undefined : installedVersion(name, dirname(folder));
}

interface Package {
  folder: string;
  manifest: Manifest;
  /** The workspace, or whatever else lies above. */
  outer: Package | undefined;
}

function declaredRange(name: string, home: Package | undefined): unknown {
  if (!home) return undefined;
  const ranges = SECTIONS.map((section) => (home.manifest[section] as Manifest | undefined)?.[name]);
  return ranges.find((range) => range !== undefined) ?? declaredRange(name, home.outer);
}

/** Tells each file what its package shows. */
export class Packages {
  private readonly homes = new Map<string, Package | undefined>();
  private readonly packageInfo = new Map<Package | undefined, PackageInfo>();
  private readonly sharedIn = new Map<Package | undefined, SharedFile[]>();

  /** The paths of the shared files start from `root`. */
  constructor(
    private readonly root: string,
    shared: readonly SharedFile[],
  ) {
    for (const file of shared) append(this.sharedIn, this.homeOf(dirname(resolve(root, file.path))), file);
  }

  around(path: string): PackageInfo {
    const home = this.homeOf(dirname(resolve(this.root, path)));
    if (!this.packageInfo.has(home)) this.packageInfo.set(home, this.describe(home));
    return this.packageInfo.get(home)!;
  }

  private homeOf(folder: string): Package | undefined {
    if (!this.homes.has(folder)) {
      const outer = dirname(folder) === folder ? undefined : this.homeOf(dirname(folder));
      const manifest = manifestIn(folder);
      this.homes.set(folder, manifest ? { folder, manifest, outer } : outer);
    }
    return this.homes.get(folder);
  }

  private sharedWith(home: Package | undefined): SharedFile[] {
    return [...(home ? this.sharedWith(home.outer) : []), ...(this.sharedIn.get(home) ?? [])];
  }

  private describe(home: Package | undefined): PackageInfo {
    const versions = new Map<string, Version | undefined>();
    const findVersion = (name: string): Version | undefined => {
      const range = declaredRange(name, home);
      const declared = versionIn(range);
      const installed = installedVersion(name, home?.folder ?? this.root);
      // What is installed may be another package's copy, such as Jest's `expect`.
      const fits = !declared || installed?.[0] === declared[0] || /[>|]/.test(range as string);
      return (fits ? installed : undefined) ?? declared;
    };
    return {
      versionOf: (name) => (versions.has(name) ? versions : versions.set(name, findVersion(name))).get(name),
      isDeclared: (name) => declaredRange(name, home) !== undefined,
      isModule: home?.manifest.type === 'module',
      shared: this.sharedWith(home),
    };
  }
}
