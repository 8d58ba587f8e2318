// Finds a project's packages and workspaces, and the files of each.
import path from 'node:path';
import { declaredIn, isRecord, parseManifest, readFromDisk, toList, type PackageView } from './package-view';
import { globMatcher } from './globs';
import { staticValues } from './static-config';
import { isInDataFolder } from './test-names';

export interface Package extends PackageView {
  /** Its folder as seen from the project's root, with a final `/`. Empty for the root itself. */
  prefix: string;
  /** The text of its package.json. */
  text: string;
  /** The workspace root, if it is a member. */
  workspace?: Package;
  files: string[];
  /** The files that are in no package below it. */
  ownFiles: string[];
}

export interface ProjectFiles {
  /** Absolute. */
  root: string;
  /** Every file of the project that is not ignored, dotfiles too: relative, with `/`, and none in node_modules. */
  files: readonly string[];
  /** A file's text as it will be after the migration. */
  textAfter(path: string): string | undefined;
}

function memberMatcher(root: Package): (prefix: string) => boolean {
  const { workspaces } = root.manifest;
  const listedIn = (file: string): string[] => toList(staticValues(root.read(file), file).packages);
  const globs = [
    ...toList(isRecord(workspaces) ? workspaces.packages : workspaces),
    ...listedIn('pnpm-workspace.yaml'),
    ...listedIn('lerna.json'),
  ].map((glob) => glob.replace(/^(!?)\.\/|\/$/g, '$1'));
  if (globs.length === 0) return () => false;
  const isListed = globMatcher(globs.filter((glob) => !glob.startsWith('!')));
  const isLeftOut = globMatcher(globs.filter((glob) => glob.startsWith('!')).map((glob) => glob.slice(1)));
  return (prefix) => {
    const dir = prefix.slice(root.prefix.length, -1);
    return isListed(dir) && !isLeftOut(dir);
  };
}

/** The prefixes of the folders around a path, innermost first. */
function prefixesOf(file: string): string[] {
  const prefixes = [''];
  for (let end = file.indexOf('/'); end >= 0; end = file.indexOf('/', end + 1)) prefixes.push(file.slice(0, end + 1));
  return prefixes.reverse();
}

function readerFor({ root, textAfter }: ProjectFiles, prefix: string): (file: string) => string | undefined {
  return (file) => {
    const inProject = path.posix.join(prefix, file);
    return (inProject.startsWith('../') ? undefined : textAfter(inProject)) ?? readFromDisk(path.join(root, inProject));
  };
}

/** The project's packages, each before those below it. */
export function findPackages(project: ProjectFiles, onBroken?: (file: string, cause: string) => void): Package[] {
  const packages = new Map<string, Package>();
  const members = new Map<Package, (prefix: string) => boolean>();
  const around = (file: string): Package[] => prefixesOf(file).flatMap((prefix) => packages.get(prefix) ?? []);
  const manifests = project.files.filter((file) => file === 'package.json' || file.endsWith('/package.json'));

  for (const file of manifests.sort((a, b) => a.length - b.length)) {
    const prefix = file.slice(0, -'package.json'.length);
    const parents = around(file);
    for (const parent of parents) if (!members.has(parent)) members.set(parent, memberMatcher(parent));
    const workspace = parents.find((parent) => members.get(parent)?.(prefix));
    if (!workspace && isInDataFolder(prefix.slice(parents[0]?.prefix.length))) continue;
    const read = readerFor(project, prefix);
    const text = read('package.json') ?? '';
    try {
      const manifest = parseManifest(text);
      // One that only sets `"type"` for a folder is no package.
      if (parents.length > 0 && !manifest.name && !manifest.scripts && declaredIn(manifest).size === 0) continue;
      const declared = new Map([...(workspace?.declared ?? []), ...declaredIn(manifest)]);
      const dir = path.resolve(project.root, prefix);
      packages.set(prefix, { prefix, dir, read, text, manifest, declared, workspace, files: [], ownFiles: [] });
    } catch (error) {
      onBroken?.(file, (error as Error).message.split('\n')[0]!);
    }
  }

  for (const file of packages.size > 0 ? project.files : []) {
    for (const [index, owner] of around(file).entries()) {
      const relative = file.slice(owner.prefix.length);
      owner.files.push(relative);
      if (index === 0) owner.ownFiles.push(relative);
    }
  }
  return [...packages.values()];
}
