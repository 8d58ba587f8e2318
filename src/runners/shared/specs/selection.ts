// Finds the files that the runner would load, in its order.
import fs from 'node:fs';
import path from 'node:path';
import type { TestFiles } from '../../../model/run/run-config';
import { escapeGlob, foldersOf, globMatcher } from '../../../packages/globs';
import { relativeTo, unique, type PackageView } from '../../../packages/package-view';
import { linkedFilesIn, type LinkedFile } from './links';

export interface Selection extends Pick<TestFiles, 'globs' | 'ignored' | 'missedByShell' | 'links'> {
  /** What the runner loads as specs. A link counts as the file that it leads to. */
  files: string[];
  /** The specs that are links to a file outside the package. */
  linksOut: string[];
}

/** How a runner is told its files. */
export interface SpecOptions {
  /** Files, folders and globs. */
  spec: string[];
  /** Those of them that the shell expands. */
  shellGlobs: string[];
  ignore: string[];
  /** What it takes from a folder: the endings, without their dot, and whether it goes into inner folders. */
  extension: string[];
  recursive: boolean;
  /** It sorts all files by name, whichever entry gave them. */
  sortsAll?: boolean;
  /** The files of a glob that starts with `./` do so too. */
  globKeepsDot?: boolean;
}

/** What one entry of the spec gives. */
interface Lookup {
  /** As the runner names them, which may be with `./`. */
  names: string[];
  globs: string[];
  missedByShell?: TestFiles['missedByShell'];
}

const MAGIC = /[*?[\]{}]|[!+@]\(/;

const withoutDot = (name: string): string => name.replace(/^\.\//, '');
const endings = (wanted: string[]): string => (wanted.length === 1 ? `.${wanted[0]}` : `.{${wanted.join(',')}}`);
/** Each folder's entries by name, with what is in a folder in that folder's place. */
const inFolderOrder = (files: string[]): string[] =>
  files
    .map((file) => file.replaceAll('/', '\0'))
    .sort()
    .map((file) => file.replaceAll('\0', '/'));

function linksOf(view: PackageView, spec: string, { recursive }: SpecOptions): LinkedFile[] {
  const parts = spec.split('/');
  const magicAt = parts.findIndex((part) => MAGIC.test(part));
  if (magicAt < 0) return linkedFilesIn(view, spec, recursive ? Infinity : 0);
  const levels = recursive || spec.includes('**') ? Infinity : parts.length - magicAt;
  // `**` does not go on below a linked folder.
  return linkedFilesIn(view, parts.slice(0, magicAt).join('/') || '.', levels).filter(
    (link) => link.depth <= 0 || !spec.includes('**'),
  );
}

/** Looks up the entries of a spec as the runner and the shell do. */
class SpecLookup {
  private readonly folders: Set<string>;

  constructor(
    private readonly view: PackageView,
    private readonly files: readonly string[],
    private readonly options: SpecOptions,
  ) {
    this.folders = foldersOf(files);
  }

  find(written: string): Lookup {
    const { files, options } = this;
    const spec = relativeTo(this.view, written);
    const dot = written.startsWith('./') ? './' : '';
    if (files.includes(spec)) return { names: [dot + spec], globs: [escapeGlob(spec)] };
    if (this.folders.has(spec)) return { names: this.inFolder(spec), globs: [this.folderGlob(escapeGlob(spec))] };
    const byShell = options.shellGlobs.includes(written) && !spec.includes('{') ? this.byShell(spec, dot) : undefined;
    if (byShell) return byShell;

    const glob = MAGIC.test(spec) ? spec : this.globOfMissing(spec);
    const { compare } = new Intl.Collator('en');
    const found = files.filter(globMatcher(glob)).sort(compare);
    return { names: found.map((file) => (options.globKeepsDot ? dot + file : file)), globs: [glob] };
  }

  private folderGlob(dir: string): string {
    return path.posix.join(dir, this.options.recursive ? '**' : '', `*${endings(this.options.extension)}`);
  }

  /** The runner skips a hidden file, but not a hidden folder. */
  private inFolder(dir: string): string[] {
    const { recursive, extension } = this.options;
    const prefix = dir === '.' ? '' : `${dir}/`;
    const isTaken = (file: string): boolean =>
      file.startsWith(prefix) &&
      (recursive || !file.includes('/', prefix.length)) &&
      !path.posix.basename(file).startsWith('.') &&
      extension.some((ending) => file.endsWith(`.${ending}`));
    return inFolderOrder(this.files.filter(isTaken));
  }

  private globOfMissing(spec: string): string {
    const found = this.options.extension.filter((ending) => this.files.includes(`${spec}.${ending}`));
    if (found.length > 0) return escapeGlob(spec) + endings(found);
    // Not a file of the project: it may be built before the tests run.
    const stats = fs.statSync(path.resolve(this.view.dir, spec), { throwIfNoEntry: false });
    return (stats?.isFile() ?? path.extname(spec) !== '') ? escapeGlob(spec) : this.folderGlob(escapeGlob(spec));
  }

  /** Undefined for a glob that matches nothing, which the shell hands to the runner as it is. */
  private byShell(spec: string, dot: string): Lookup | undefined {
    const flat = spec.replace(/\*{2,}/g, '*');
    const entries = [...this.folders, ...this.files].filter(globMatcher(flat)).sort();
    if (entries.length === 0) return undefined;
    const names = entries.flatMap((entry) => (this.folders.has(entry) ? this.inFolder(entry) : dot + entry));
    const ran = new Set(names.map(withoutDot));
    const missed = this.files.filter(globMatcher(spec)).filter((file) => !ran.has(file));
    return {
      names,
      globs: entries.some((entry) => this.folders.has(entry)) ? [flat, this.folderGlob(flat)] : [flat],
      missedByShell: missed.length > 0 ? [{ written: spec, expanded: flat, files: missed }] : [],
    };
  }
}

/** The runner compares `--ignore` with a file's name as it stands, so both or neither must start with `./`. */
function ignoreTest(patterns: string[]): (name: string) => boolean {
  const [dotted, plain] = [true, false].map((hasDot) =>
    globMatcher(patterns.filter((pattern) => pattern.startsWith('./') === hasDot).map(withoutDot)),
  );
  return (name) => (name.startsWith('./') ? dotted!(withoutDot(name)) : plain!(name));
}

export function selectSpecs(view: PackageView, options: SpecOptions): Selection {
  const linked = options.spec.flatMap((spec) => linksOf(view, relativeTo(view, spec), options));
  const links = new Map(linked.map((link) => [link.path, link.real]));
  const lookup = new SpecLookup(view, [...view.files, ...links.keys()], options);
  const lookups = options.spec.map((spec) => lookup.find(spec));

  const isIgnored = ignoreTest(options.ignore);
  const names = lookups.flatMap((each) => each.names.filter((name) => !isIgnored(name)).map(withoutDot));
  if (options.sortsAll) names.sort();
  const leadsOut = (name: string): boolean => links.has(name) && links.get(name) === undefined;
  return {
    files: unique(names.filter((name) => !leadsOut(name)).map((name) => links.get(name) ?? name)),
    links: [...links.keys()],
    linksOut: unique(names.filter(leadsOut)),
    globs: unique(lookups.flatMap(({ globs }) => globs)),
    ignored: options.ignore.map((glob) => relativeTo(view, glob)).filter((glob) => !names.some(globMatcher(glob))),
    // Another entry of the spec may name them.
    missedByShell: lookups
      .flatMap(({ missedByShell }) => missedByShell ?? [])
      .map((missed) => ({ ...missed, files: missed.files.filter((file) => !names.includes(file)) }))
      .filter(({ files }) => files.length > 0),
  };
}
