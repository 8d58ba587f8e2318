// Karma runs tests in a browser, so its set-up stays, and the old runners with it.
import { TARGET } from '../../code/target-api';
import type { Note } from '../../model/run/setup-notes';
import type { Package } from '../../packages/find-packages';
import { KARMA_CONFIG } from '../../packages/other-runners';
import { declaredIn } from '../../packages/package-view';
import { LIBRARY_SETUPS, OLD_RUNNERS } from './old-tools';

/** The files that show that the package uses Karma. */
export function karmaFilesOf({ ownFiles, manifest }: Package): string[] {
  const configs = ownFiles.filter((file) => KARMA_CONFIG.test(file));
  return configs.length === 0 && declaredIn(manifest).has('karma') ? ['package.json'] : configs;
}

export function karmaNotes(pkg: Package, files: readonly string[]): Note[] {
  const words = [...OLD_RUNNERS.map(({ packageName }) => packageName), ...LIBRARY_SETUPS.map(({ keyword }) => keyword)];
  const message = `Karma's set-up is left as it is, and so are the files that only Karma runs. Those that have moved to ${TARGET} no longer run in a browser.`;
  return files
    .filter((file) => words.some((word) => pkg.read(file)?.includes(word)))
    .map((path) => ({ code: 'setup-karma', path, near: path === 'package.json' ? '"karma' : 'frameworks', message }));
}
