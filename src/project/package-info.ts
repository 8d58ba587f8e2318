// Tells each file what its package shows.
import { readdirSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { SharedFile, PackageInfo, Version } from '../model/package-info';
import { manifestAt, versionFrom } from '../packages/installed';
import { rangeIn, type Manifest } from '../packages/package-view';
import { RUNNERS } from '../registry';
import { append } from '../syntax/lists';
import { isInside, relativePath } from './files/paths';
import { textIfReadable } from './files/read';

/** A folder with a package.json. */
interface Home {
  folder: string;
  manifest: Manifest;
  /** The workspace, or whatever else lies above. */
  outer: Home | undefined;
}

const declaredRange = (name: string, home: Home | undefined): string | undefined =>
  home && (rangeIn(home.manifest, name) ?? declaredRange(name, home.outer));

function filesIn(folder: string): string[] {
  return statSync(folder, { throwIfNoEntry: false })?.isDirectory() ? readdirSync(folder) : [];
}

/** The text of everything that may give an old runner its options. */
function runOptionsOf({ folder, manifest }: Home): string {
  const readers = RUNNERS.map((runner) => runner.configReader());
  const files = [...filesIn(folder), ...filesIn(resolve(folder, 'test')).map((name) => `test/${name}`)];
  const configs = files.filter((file) => readers.some(({ isConfigFile }) => isConfigFile(file)));
  const settings = [manifest.scripts, ...readers.map(({ packageName }) => manifest[packageName])];
  return [JSON.stringify(settings), ...configs.map((file) => textIfReadable(resolve(folder, file)))].join('\n');
}

export class PackageIndex {
  private readonly homes = new Map<string, Home | undefined>();
  private readonly packageInfo = new Map<Home | undefined, PackageInfo>();
  private readonly sharedIn = new Map<Home | undefined, SharedFile[]>();

  /** The paths of the shared files start from `root`. */
  constructor(
    private readonly root: string,
    shared: readonly SharedFile[],
    private readonly abilities: { mayAddFiles: boolean; setUpFolders: readonly string[] },
  ) {
    for (const file of shared) append(this.sharedIn, this.homeOf(dirname(resolve(root, file.path))), file);
  }

  around(path: string): PackageInfo {
    const home = this.homeOf(dirname(resolve(this.root, path)));
    if (!this.packageInfo.has(home)) this.packageInfo.set(home, this.describe(home));
    return this.packageInfo.get(home)!;
  }

  private homeOf(folder: string): Home | undefined {
    if (!this.homes.has(folder)) {
      const outer = dirname(folder) === folder ? undefined : this.homeOf(dirname(folder));
      const manifest = manifestAt(folder, textIfReadable);
      this.homes.set(folder, manifest ? { folder, manifest, outer } : outer);
    }
    return this.homes.get(folder);
  }

  private sharedWith(home: Home | undefined): SharedFile[] {
    return [...(home ? this.sharedWith(home.outer) : []), ...(this.sharedIn.get(home) ?? [])];
  }

  private describe(home: Home | undefined): PackageInfo {
    const versions = new Map<string, Version | undefined>();
    let runOptions: string | undefined;
    return {
      versionOf: (name) => {
        if (!versions.has(name))
          versions.set(name, versionFrom(home?.folder ?? this.root, name, declaredRange(name, home)));
        return versions.get(name);
      },
      isDeclared: (name) => declaredRange(name, home) !== undefined,
      isModule: home?.manifest.type === 'module',
      shared: this.sharedWith(home),
      folder: home && (relativePath(this.root, home.folder) || '.'),
      read: (path) => textIfReadable(resolve(this.root, path)),
      runOptionsName: (text) => !!home && (runOptions ??= runOptionsOf(home)).includes(text),
      mayAddFiles: this.abilities.mayAddFiles,
      maySetUp: this.abilities.setUpFolders.some((folder) => isInside(folder, home?.folder ?? this.root)),
    };
  }
}
