// Tests that TypeScript compiles into a folder which git ignores are known only by their globs and their sources.
import type { TestFiles } from '../../model/run/run-config';
import { globMatcher } from '../../packages/globs';
import type { PackageView } from '../../packages/package-view';
import { isTestPath } from '../../packages/test-names';

/** The sources that `out/test/*.js` is likely to be made from, such as `src/test/a.ts`. */
export function sourcesOfBuiltTests(view: PackageView, { tests, globs }: TestFiles): string[] {
  if (tests.some((file) => view.files.includes(file))) return [];
  const patterns = globs.map((glob) =>
    glob.replace(/^[^/]+\//, '**/').replace(/\.([cm]?js|\{[\w,]+\})$/, '.{ts,tsx,cts,mts}'),
  );
  const isSource = (file: string): boolean => /(?<!\.d)\.[cm]?tsx?$/.test(file) && isTestPath(file);
  return view.files.filter(isSource).filter(globMatcher(patterns));
}
