// Writes a short `testMatch` that selects exactly the old tests.
import path from 'node:path';
import { append } from '../../../syntax/lists';
import type { PackageView } from '../../../packages/package-view';
import { escapeGlob, foldersOf, globMatcher } from '../../../packages/globs';
import { testSuffixOf } from '../../../packages/test-names';

/** Up to this many helpers are excluded by name. */
const FEW = 3;

const anywhere = (glob: string): string => (glob.startsWith('**/') ? glob : `**/${glob}`);
const rooted = (glob: string): string => `<rootDir>/${glob}`;

/** When every test ends in the same way, such as `.spec.js`, the globs can say so and list no helper. */
function narrowed(globs: string[], wanted: string[]): string[] {
  const suffix = testSuffixOf(wanted[0] ?? '');
  if (!suffix || !wanted.every((file) => file.endsWith(suffix))) return globs;
  return globs.map((glob) => glob.replace(/(?<=^|\/)\*(\.\w+|\.\{[\w,]+\})?$/, `*${suffix}`));
}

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
  const wantedFiles = new Set(wanted);
  // A folder that also lies above the project would exclude every test.
  const hidesProject = (glob: string): boolean => glob.endsWith('*') && globMatcher(anywhere(glob), true)(`${dir}/_/_`);
  const ignoreGlobs = ignore.filter((glob) => !hidesProject(glob));
  const isIgnored = globMatcher(ignoreGlobs.map(anywhere), true);
  const surplusOf = (globs: string[]): string[] =>
    view.files.filter(globMatcher(globs, true)).filter((file) => !wantedFiles.has(file) && !isIgnored(file));
  const globs = surplusOf(specGlobs).length > FEW ? narrowed(specGlobs, wanted) : specGlobs;

  // A folder with several helpers and no test is excluded whole, so that the config stays short.
  const testFolders = foldersOf(wanted);
  const groups = new Map<string, string[]>();
  for (const file of surplusOf(globs)) {
    const parts = file.split('/');
    const depth = parts.findIndex((_, index) => index > 0 && !testFolders.has(parts.slice(0, index).join('/')));
    const group = depth < 0 || wanted.length === 0 ? file : parts.slice(0, depth).join('/');
    append(groups, group, file);
  }
  const [folders, files] = [new Set<string>(), new Set<string>()];
  for (const [group, members] of groups) {
    if (members.length > 1 && !hidesProject(`${escapeGlob(group)}/**`)) folders.add(group);
    else for (const member of members) files.add(member);
  }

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
