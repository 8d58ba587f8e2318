// Vitest's settings for a run's coverage.
import path from 'node:path';
import type { Coverage } from '../../../model/run/coverage';
import { globMatcher } from '../../../packages/globs';
import { unique, type PackageView } from '../../../packages/package-view';
import type { LoadedCode } from '../../../tooling/behaviour/loaded-code';
import { includedGlobs } from '../../shared/config/coverage-globs';
import type { Settings } from '../../shared/config/merge';
import { OWN_FILES } from './include';

/** The other provider sees only what Vite loads, and so no file that is required. */
export const PROVIDER = '@vitest/coverage-v8';

/** Vitest's `include` makes every file that it matches count, loaded or not, and nothing undoes an exclusion. */
export function canSelectAlike(view: PackageView, coverage: Coverage, code: LoadedCode): boolean {
  const { include, includeAgain, exclude, countsUnloaded } = coverage;
  if (includeAgain.some((glob) => view.files.filter(globMatcher(glob, true)).some(globMatcher(exclude, true))))
    return false;
  if (include.length === 0 || countsUnloaded) return true;
  const loaded = new Set(code.files.map((file) => file.path));
  const isExcluded = globMatcher(exclude, true);
  return view.files
    .filter(globMatcher(includedGlobs(coverage), true))
    .every((file) => loaded.has(file) || isExcluded(file));
}

function reportersOf({ reporters, directory = 'coverage', dataFolder }: Coverage): unknown[] {
  if (!dataFolder) return reporters;
  return [...reporters, ['json', { file: path.posix.relative(directory, `${dataFolder}/vitest.json`) }]];
}

export function coverageSettings(coverage: Coverage): Settings {
  const { include, exclude, countsUnloaded, directory, thresholds, isPerFile } = coverage;
  const built = countsUnloaded ? [`${directory ?? 'coverage'}/**`] : [];
  return {
    reporter: reportersOf(coverage),
    ...(directory && { reportsDirectory: directory }),
    ...((countsUnloaded || include.length > 0) && { include: includedGlobs(coverage) }),
    exclude: unique([...exclude, ...built, OWN_FILES]),
    ...(thresholds && { thresholds: { ...thresholds, ...(isPerFile && { perFile: true }) } }),
  };
}
