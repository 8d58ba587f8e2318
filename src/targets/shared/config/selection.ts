// Finds few globs and exclusions that select exactly the old tests.
import { foldersOf, globMatcher } from '../../../packages/globs';
import type { PackageView } from '../../../packages/package-view';
import { testSuffixOf } from '../../../packages/test-names';
import { append } from '../../../syntax/lists';

interface Selection {
  globs: string[];
  /** What the globs match, and must be left out. */
  folders: Set<string>;
  files: Set<string>;
}

interface Limits {
  /** The file is left out already. */
  isIgnored(file: string): boolean;
  mayExclude?(folder: string): boolean;
}

/** Up to this many helpers are excluded by name. */
const FEW = 3;

/** When every test ends in the same way, such as `.spec.js`, the globs can say so and list no helper. */
function narrowed(globs: string[], wanted: string[]): string[] {
  const suffix = testSuffixOf(wanted[0] ?? '');
  if (!suffix || !wanted.every((file) => file.endsWith(suffix))) return globs;
  return globs.map((glob) => glob.replace(/(?<=^|\/)\*(\.\w+|\.\{[\w,]+\})?$/, `*${suffix}`));
}

export function selectTests(
  view: PackageView,
  specGlobs: string[],
  wanted: string[],
  { isIgnored, mayExclude = () => true }: Limits,
): Selection {
  const wantedFiles = new Set(wanted);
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
    if (members.length > 1 && mayExclude(group)) folders.add(group);
    else for (const member of members) files.add(member);
  }
  return { globs, folders, files };
}
