// Writes a short `testMatch` that selects exactly the old tests.
import path from 'node:path';
import type { PackageView } from '../../../packages/package-view';
import { escapeGlob, globMatcher } from '../../../packages/globs';
import { selectTests } from '../../shared/config/selection';

const anywhere = (glob: string): string => (glob.startsWith('**/') ? glob : `**/${glob}`);
const rooted = (glob: string): string => `<rootDir>/${glob}`;

/** The file and each of its tails: `a/b.js` and `b.js`. */
function tailsOf(file: string): string[] {
  return file.split('/').map((_, index, parts) => parts.slice(index).join('/'));
}

/**
 * A `testMatch` for exactly the wanted files. Jest matches absolute paths, dotfiles included, and its last matching
 * pattern decides. `<rootDir>` is not expanded after `!`, so an exclusion starts with `**`.
 */
export function toTestMatch(view: PackageView, specGlobs: string[], ignore: string[], wanted: string[]): string[] {
  const dir = view.dir.replaceAll(path.sep, '/');
  // A folder that also lies above the project would exclude every test.
  const hidesProject = (glob: string): boolean => glob.endsWith('*') && globMatcher(anywhere(glob), true)(`${dir}/_/_`);
  const ignoreGlobs = ignore.filter((glob) => !hidesProject(glob));
  const isIgnored = globMatcher(ignoreGlobs.map(anywhere), true);
  const mayExclude = (folder: string): boolean => !hidesProject(`${escapeGlob(folder)}/**`);
  const { globs, folders, files } = selectTests(view, specGlobs, wanted, { isIgnored, mayExclude });

  // An exclusion matches at any depth, so it may catch a test with the same tail, which is then named again.
  const isInFolder = (folder: string): boolean =>
    folder.includes('/', 1) &&
    (tailsOf(folder).some((tail) => folders.has(tail)) || isInFolder(path.posix.dirname(folder)));
  const isExcluded = (file: string): boolean =>
    isIgnored(file) ||
    tailsOf(file).some((tail) => files.has(tail)) ||
    (folders.size > 0 && isInFolder(path.posix.dirname(file)));
  const isMatched = globMatcher(globs, true);
  const missing = wanted.filter((file) => !isMatched(file) || isExcluded(`${dir}/${file}`));
  const exclusions = [
    ...ignoreGlobs,
    ...[...folders].map((folder) => `${escapeGlob(folder)}/**`),
    ...[...files].map(escapeGlob),
  ];
  return [
    ...globs.map(rooted),
    ...exclusions.map((glob) => `!${anywhere(glob)}`),
    ...missing.map(escapeGlob).map(rooted),
  ];
}
