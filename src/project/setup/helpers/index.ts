// Tidies the helpers through which tests reached an old library. Most projects have none, and load no more than this.
import { holdsTests } from '../../../model/holds-tests';
import type { Package } from '../../../packages/find-packages';
import { hasTestName, isTestPath } from '../../../packages/test-names';
import type { Draft } from '../draft';
import { libraryOf } from '../old-tools';
import type { SetupInput } from '../types';

/** `leftOut`: the libraries that this run does not move. */
export function tidyHelpers(
  packages: readonly Package[],
  leftOut: readonly string[],
  input: SetupInput,
  draft: Draft,
): void {
  for (const pkg of packages) {
    const moving = [...pkg.declared, ...(pkg.workspace?.declared ?? [])].flatMap(([name, range]) => {
      const library = libraryOf(name, range);
      return library && !leftOut.includes(library.name) ? { name, library } : [];
    });
    // A package may publish a helper for the tests of others.
    const published = JSON.stringify([pkg.manifest.main, pkg.manifest.exports]);
    const mayBeHelper = (file: string): boolean =>
      /\.[cm]?[jt]sx?$/.test(file) && isTestPath(file) && !hasTestName(file) && !published.includes(file);
    for (const file of moving.length > 0 ? pkg.ownFiles.filter(mayBeHelper) : []) {
      const text = draft.read(pkg.prefix + file) ?? '';
      if (!text.includes('export')) continue;
      const loaded = moving.filter(({ name }) => text.includes(`'${name}'`) || text.includes(`"${name}"`));
      if (loaded.length === 0 || holdsTests(text)) continue;
      const { dropSpareExports } = require('./spare-exports') as typeof import('./spare-exports');
      dropSpareExports(pkg.prefix + file, [...new Set(loaded.map(({ library }) => library))], packages, input, draft);
    }
  }
}
