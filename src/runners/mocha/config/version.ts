// How the package's own version of Mocha reads its options.
import { installedFrom, versionFrom } from '../../../packages/installed';
import type { PackageView } from '../../../packages/package-view';

export interface VersionTraits {
  /** `test/mocha.opts`. */
  readsOptsFile: boolean;
  /** The words of that file stand before those of the command line. */
  putsOptsFirst: boolean;
  /** The names of its config files, the preferred one first. Without any, it ignores package.json too. */
  configNames: string[];
  /** `MOCHA_OPTIONS`. */
  readsVariable: boolean;
  defaultExtensions: string[];
  /** `--watch-extensions` is another name of `--extension`. */
  watchExtensionsSelect: boolean;
  exitsByDefault: boolean;
  /** Earlier versions leave an unhandled rejection to Node, which throws it. */
  ignoresRejections: boolean;
  /** `--grep /a/i` is a pattern with flags. */
  readsGrepFlags: boolean;
  /** A glob that starts with `./` gives paths that do, and `--ignore` is matched against those. */
  globKeepsDot: boolean;
}

export const MOCHA_CONFIGS = ['cjs', 'js', 'mjs', 'yaml', 'yml', 'jsonc', 'json'].map((ending) => `.mocharc.${ending}`);

/** Where the version is not known, every source of options counts. */
export function traitsOf({ dir, declared }: PackageView): VersionTraits {
  const range = declared.get('mocha');
  const version = versionFrom(dir, 'mocha', range);
  const [major, lowestMinor] = version ?? [Infinity, 0];
  // An install takes the newest version that the range allows.
  const minor = range?.startsWith('^') && !installedFrom(dir, 'mocha') ? Infinity : lowestMinor;
  return {
    readsOptsFile: major < 8 || !version,
    putsOptsFirst: major < 6,
    configNames: major < 6 ? [] : MOCHA_CONFIGS.filter((name) => major >= 12 || !name.endsWith('.mjs')),
    readsVariable: major > 10 || (major === 10 && minor >= 4),
    defaultExtensions: major < 7 ? ['js'] : ['js', 'cjs', 'mjs'],
    watchExtensionsSelect: major === 6,
    exitsByDefault: major < 4,
    ignoresRejections: major > 8 || (major === 8 && minor >= 2),
    readsGrepFlags: major >= 3,
    globKeepsDot: major < 11,
  };
}
