// Finds the files that Mocha would load.
import fs from 'node:fs';
import path from 'node:path';
import type { TestFiles } from '../../../model/run-config';
import { escapeGlob, foldersOf, globMatcher } from '../../../packages/globs';
import type { MochaOptions } from './options';
import { unique, type PackageView } from '../../../packages/package-view';

export interface Selection {
  /** What Mocha loads as specs. */
  files: string[];
  /** Globs for those files and for the ones that will join them. */
  globs: string[];
  missedByShell: TestFiles['missedByShell'];
}

const MAGIC = /[*?[\]{}]|[!+@]\(/;

/** The files that Mocha would load, found as Mocha and the shell find them. */
export function selectSpecs(view: PackageView, options: MochaOptions): Selection {
  const missedByShell: Selection['missedByShell'] = [];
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
    if (missed.length > 0) missedByShell.push({ written: spec, expanded: flat, files: missed });
    return globs;
  }

  const globs = unique(options.spec.flatMap(globsOf));
  const [selected, ignored] = [globMatcher(globs), globMatcher(options.ignore)];
  return { files: view.files.filter((file) => selected(file) && !ignored(file)), globs, missedByShell };
}
