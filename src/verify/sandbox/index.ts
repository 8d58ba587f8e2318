// A copy of the project's package in the temporary folder. The folders above it, up to the top of its workspace or
// repository, are there too, as links, so that hoisted dependencies and `../` paths lead where they did.
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { causeOf, MigrationError } from '../../project/errors';
import { folderWith, isInside } from '../../project/files/paths';
import type { Scope } from '../../project/files/scope';

/** A test run must not reach the real repository through a copy or a link. */
const LEFT_OUT = new Set(['.git', '.hg', '.svn']);
const PROJECT_MARKS = ['package.json', 'node_modules', '.git'];

export const foldersUpFrom = (folder: string): string[] =>
  dirname(folder) === folder ? [folder] : [folder, ...foldersUpFrom(dirname(folder))];

const ancestorsOf = (folder: string): string[] => foldersUpFrom(folder).slice(1);

/** What is gone or may not be read is left out: the tests could not read it either. */
/** What tools write into node_modules. */
const CACHES = /^\.(cache|vite[\w-]*)$/;

function ifReadable(take: () => void): void {
  try {
    take();
  } catch (error) {
    if (!/^(EACCES|ENOENT)$/.test((error as NodeJS.ErrnoException).code ?? '')) throw error;
  }
}

/** Puts a link in the place of whatever is there. */
export function link(target: string, path: string): void {
  fs.mkdirSync(dirname(path), { recursive: true });
  fs.rmSync(path, { recursive: true, force: true });
  const isFolder = process.platform === 'win32' && fs.statSync(target, { throwIfNoEntry: false })?.isDirectory();
  fs.symlinkSync(target, path, isFolder ? 'junction' : undefined);
}

/** The names of the packages and binaries in a node_modules folder, such as `@scope/name` and `.bin/jest`. */
export function entriesOfModules(folder: string): string[] {
  const list = (path: string): string[] => (fs.existsSync(path) ? fs.readdirSync(path) : []);
  return list(folder).flatMap((name) =>
    /^(@|\.bin$)/.test(name) ? list(join(folder, name)).map((inner) => `${name}/${inner}`) : name,
  );
}

export class Sandbox {
  /** Holds the copy, and all else that a run needs. */
  readonly folder: string;
  /** The real folder of the package whose tests are run. */
  readonly home: string;
  readonly usesPlugAndPlay: boolean;
  private readonly copied: string;
  private readonly top: string;

  constructor({ root, folders }: Scope) {
    const homes = new Set(folders.map((folder) => folderWith('package.json', folder)));
    this.home = folderWith('package.json', root) ?? (homes.size === 1 ? [...homes][0] : undefined) ?? root;
    // Yarn installs at the top of its workspace, so that must be a copy and not a set of links.
    const yarnRoot = folderWith('.pnp.cjs', this.home);
    this.usesPlugAndPlay = yarnRoot !== undefined;
    const holdsAll = (folder: string): boolean =>
      [...folders, yarnRoot ?? this.home].every((each) => isInside(folder, each));
    this.copied = foldersUpFrom(this.home).find(holdsAll) ?? this.home;
    const isMarked = (folder: string): boolean => PROJECT_MARKS.some((name) => fs.existsSync(join(folder, name)));
    this.top = ancestorsOf(this.copied).findLast(isMarked) ?? this.copied;
    try {
      this.folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'migrate-expect-verify-')));
    } catch (error) {
      throw new MigrationError(`Cannot make a sandbox in ${tmpdir()}: ${causeOf(error)}.`);
    }
  }

  /** Where a real path lies in the sandbox. */
  pathOf(real: string): string {
    return join(this.folder, 'copy', basename(this.top), relative(this.top, real));
  }

  /** Makes the copy afresh, so that nothing which one run wrote is there for the next. */
  reset(): void {
    try {
      this.clear(join(this.folder, 'copy'));
      this.copy(this.copied);
      for (const folder of ancestorsOf(this.copied).filter((each) => isInside(this.top, each)))
        ifReadable(() => this.surround(folder));
    } catch (error) {
      const { path = this.copied } = error as NodeJS.ErrnoException;
      throw new MigrationError(`Cannot copy the project into a sandbox, at ${path}: ${causeOf(error)}.`);
    }
  }

  /** It replaces the file, so that a link or a read-only copy is never written through. */
  write(real: string, content: Uint8Array | string): void {
    const path = this.pathOf(real);
    fs.mkdirSync(dirname(path), { recursive: true });
    if (!isInside(this.folder, fs.realpathSync(dirname(path))))
      throw new MigrationError(`Cannot write ${real} in the sandbox: its folder is a link to the real one.`);
    const mode = fs.statSync(path, { throwIfNoEntry: false })?.mode;
    fs.rmSync(path, { force: true });
    fs.writeFileSync(path, content, { mode });
  }

  /** Takes a file, or the link to a package, out of the copy. */
  delete(real: string): void {
    const path = this.pathOf(real);
    const isInCopy = fs.existsSync(dirname(path)) && isInside(this.folder, fs.realpathSync(dirname(path)));
    if (isInCopy) this.clear(path);
  }

  /** False if something is left, such as a folder that a test made read-only. */
  remove(): boolean {
    try {
      this.clear(this.folder);
      return true;
    } catch {
      return false;
    }
  }

  private clear(path: string): void {
    fs.rmSync(path, { recursive: true, force: true, maxRetries: 3 });
  }

  /** A link that leads into the copied folder, as a workspace's packages do, must lead into the copy. */
  private linkTo(real: string): void {
    let target = real;
    try {
      target = fs.realpathSync(real);
    } catch {
      if (fs.lstatSync(real).isSymbolicLink()) target = resolve(dirname(real), fs.readlinkSync(real));
    }
    const isCopied = isInside(this.copied, target) && !/[\\/]node_modules[\\/]/.test(target.slice(this.copied.length));
    link(isCopied ? this.pathOf(target) : real, this.pathOf(real));
  }

  /** A folder of its own with a link for each package: caches and added packages then stay in the sandbox. */
  private linkModules(folder: string): void {
    for (const name of entriesOfModules(folder)) if (!CACHES.test(name)) this.linkTo(join(folder, name));
  }

  private surround(folder: string): void {
    for (const name of fs.readdirSync(folder)) {
      const path = join(folder, name);
      if (LEFT_OUT.has(name) || isInside(path, this.copied) || path === this.folder) continue;
      ifReadable(() => (name === 'node_modules' ? this.linkModules(path) : this.linkTo(path)));
    }
  }

  private copy(folder: string): void {
    fs.mkdirSync(this.pathOf(folder), { recursive: true });
    for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
      const path = join(folder, entry.name);
      if (LEFT_OUT.has(entry.name) || path === this.folder) continue;
      ifReadable(() => {
        if (entry.name === 'node_modules') this.linkModules(path);
        else if (entry.isSymbolicLink()) this.linkTo(path);
        else if (entry.isDirectory()) this.copy(path);
        else if (entry.isFile()) this.copyFile(path);
      });
    }
  }

  /** With its times, by which make and compilers decide what to build. */
  private copyFile(real: string): void {
    const { atime, mtime } = fs.statSync(real);
    fs.copyFileSync(real, this.pathOf(real), fs.constants.COPYFILE_FICLONE);
    fs.utimesSync(this.pathOf(real), atime, mtime);
  }
}
