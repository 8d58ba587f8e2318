import fs from 'node:fs';
import path from 'node:path';
import type { Note } from '../../../project/setup/findings';
import type { MochaOptions } from './options';
import { unique, type PackageView } from '../../../packages/package-view';

export interface Selection {
  /** What Mocha loads as specs. */
  files: string[];
  /** Globs for those files and for the ones that will join them. */
  globs: string[];
  notes: Note[];
}

const MAGIC = /[*?[\]{}]|[!+@]\(/;

export function globMatcher(globs: string | string[], dot = false): (file: string) => boolean {
  const isMatch = (require('picomatch') as typeof import('picomatch'))(globs, { dot });
  return (file) => isMatch(file);
}

/** Some characters go in classes, as Jest would take a backslash before them for a Windows separator. */
export function escapeGlob(file: string): string {
  return file.replace(/[(){}+]/g, '\\$&').replace(/[*?[\]]/g, '[$&]');
}

export function foldersOf(files: readonly string[]): Set<string> {
  const folders = new Set(['.']);
  for (const file of files) {
    for (let dir = path.posix.dirname(file); !folders.has(dir); dir = path.posix.dirname(dir)) folders.add(dir);
  }
  return folders;
}

/** The files that Mocha would load, found as Mocha and the shell find them. */
export function selectSpecs(view: PackageView, options: MochaOptions): Selection {
  const notes: Note[] = [];
  const folders = foldersOf(view.files);
  const endings = (wanted: string[]): string => (wanted.length === 1 ? `.${wanted[0]}` : `.{${wanted.join(',')}}`);
  const anyEnding = endings(options.extension);
  const inFolder = (dir: string): string => path.posix.join(dir, options.recursive ? '**' : '', `*${anyEnding}`);

  function globsOf(spec: string): string[] {
    if (view.files.includes(spec)) return [escapeGlob(spec)];
    if (folders.has(spec)) return [inFolder(escapeGlob(spec))];
    if (!MAGIC.test(spec)) {
      const found = options.extension.filter((ending) => view.files.includes(`${spec}.${ending}`));
      if (found.length > 0) return [escapeGlob(spec) + endings(found)];
      // Not a file of the project: it may be built before the tests run.
      const stats = fs.statSync(path.resolve(view.dir, spec), { throwIfNoEntry: false });
      return [(stats?.isFile() ?? path.extname(spec) !== '') ? escapeGlob(spec) : inFolder(escapeGlob(spec))];
    }
    if (!options.shellGlobs.includes(spec) || spec.includes('{')) return [spec];

    const flat = spec.replace(/\*{2,}/g, '*');
    const matches = globMatcher(flat);
    const matchesFolder = [...folders].some(matches);
    // The shell hands a glob that matches nothing to Mocha as it is.
    if (!matchesFolder && !view.files.some(matches)) return [spec];
    const globs = matchesFolder ? [flat, inFolder(flat)] : [flat];
    const [meant, ran] = [globMatcher(spec), globMatcher(globs)];
    const missed = view.files.filter((file) => meant(file) && !ran(file));
    if (missed.length > 0) {
      const message =
        `The shell read ${spec} as ${flat}, so Mocha never ran ${missed.length} of its files, such as ${missed[0]}. ` +
        'The Jest config selects the same files. Widen its testMatch to run them all.';
      notes.push({ code: 'setup-shell-glob', message });
    }
    return globs;
  }

  const globs = unique(options.spec.flatMap(globsOf));
  const [selected, ignored] = [globMatcher(globs), globMatcher(options.ignore)];
  return { files: view.files.filter((file) => selected(file) && !ignored(file)), globs, notes };
}
