// Writes a short `include` and `exclude` that select exactly the old tests.
import type { TestFiles } from '../../../model/run/run-config';
import { escapeGlob, globMatcher } from '../../../packages/globs';
import type { PackageView } from '../../../packages/package-view';
import { selectTests } from '../../shared/config/selection';

/** The glob for the files that are about to be written. */
export const OWN_FILES = 'vitest.*';

export const matchesOwnFile = (matches: (file: string) => boolean): boolean =>
  ['vitest.config.js', 'vitest.runner.mjs', 'vitest.process.cjs'].some((file) => matches(file));

/** Vitest leaves out of coverage what `include` matches. A negated glob there would leave out every other file. */
export function selectionFor(
  view: PackageView,
  { globs: given, ignored, tests, links = [] }: TestFiles,
): { include: string[]; exclude?: string[] } {
  // An exclusion beats every glob, so one that would catch a test gives way to the names of files.
  const ignoreGlobs = ignored.filter((glob) => !tests.some(globMatcher(glob, true)));
  const { globs, folders, files } = selectTests(view, given, tests, { isIgnored: globMatcher(ignoreGlobs, true) });
  const isMatched = globMatcher(globs, true);
  const exclusions = [
    ...ignoreGlobs,
    ...[...folders].map((folder) => `${escapeGlob(folder)}/**`),
    ...[...files].map(escapeGlob),
    ...links.filter((link) => isMatched(link)).map(escapeGlob),
    ...(matchesOwnFile(isMatched) ? [OWN_FILES] : []),
  ];
  const include = [...globs, ...tests.filter((file) => !isMatched(file)).map(escapeGlob)];
  return exclusions.length > 0 ? { include, exclude: ['**/node_modules/**', ...exclusions] } : { include };
}
