// Writes a short `include` that selects exactly the old tests.
import type { TestFiles } from '../../../model/run-config';
import { escapeGlob, globMatcher } from '../../../packages/globs';
import type { PackageView } from '../../../packages/package-view';
import { selectTests } from '../../shared/config/selection';

/** Globs for the files that are about to be written, each with a file that it matches. */
export const OWN_FILES = { 'vitest.*': 'vitest.config.js', '.vitest/**': '.vitest/runner.mjs' };

export function includeFor(view: PackageView, { globs: given, ignored, tests }: TestFiles): string[] {
  // An exclusion beats every glob, so one that would catch a test gives way to the names of files.
  const ignoreGlobs = ignored.filter((glob) => !tests.some(globMatcher(glob, true)));
  const { globs, folders, files } = selectTests(view, given, tests, { isIgnored: globMatcher(ignoreGlobs, true) });
  const isMatched = globMatcher(globs, true);
  const exclusions = [
    ...ignoreGlobs,
    ...[...folders].map((folder) => `${escapeGlob(folder)}/**`),
    ...[...files].map(escapeGlob),
    ...Object.entries(OWN_FILES).flatMap(([glob, sample]) => (isMatched(sample) ? glob : [])),
  ];
  return [
    ...globs,
    ...tests.filter((file) => !isMatched(file)).map(escapeGlob),
    ...exclusions.map((glob) => `!${glob}`),
  ];
}
