// Works out which files stay on a self-contained runner. A file that stays needs all that it loads as it is.
import type { Package } from '../../packages/find-packages';
import { reachedFrom } from '../../packages/local-imports';
import { perObject } from '../../syntax/per-object';
import type { Source } from '../files/sources';
import type { Migrated } from '../migrator';

/** A run of a self-contained runner that is to move. Its paths start from the package. */
export interface LeavingRun {
  pkg: Package;
  files: readonly string[];
  /** Those that it loads before every test. */
  preloads: readonly string[];
  /** The file's path from the root of the run. */
  pathOf(file: string): string;
}

/** Each test of a run with all that it needs, by paths from the root. */
const loadsByTest = perObject(({ pkg, files, preloads, pathOf }: LeavingRun): [string, string[]][] => {
  const tests = files.filter((file) => !preloads.includes(file));
  // A run that cannot be split loads all its files for each test.
  return (tests.length > 0 ? tests : files.slice(0, 1)).map((test) => [pathOf(test), [...reachedFrom(pkg, [test, ...preloads])].map(pathOf)]);
});

const cannotMove = ({ runner }: Source, { stays, report }: Migrated): boolean =>
  runner?.kind === 'new' && !!runner.from && (!!stays || report.status === 'failed' || report.status === 'skipped');

/**
 * Keeps each changed file that a staying test loads, and each test that loads a staying file, until nothing changes.
 * `unread` are the files that the run leaves out. Returns the paths of all that stay.
 */
export function settleStaying(
  runs: readonly LeavingRun[],
  outcomes: Map<Source, Migrated>,
  unread: ReadonlySet<string>,
  migrate: (source: Source) => Migrated,
): Set<string> {
  const named = runs.flatMap(({ files, pathOf }) => files.map(pathOf));
  const staying = new Set([
    ...named.filter((path) => unread.has(path)),
    ...[...outcomes].filter(([source, outcome]) => cannotMove(source, outcome)).map(([{ path }]) => path),
  ]);
  if (staying.size === 0) return staying;

  const sources = new Map([...outcomes.keys()].map((source) => [source.path, source]));
  function keep(path: string, staysBecause: string): void {
    staying.add(path);
    const source = sources.get(path);
    if (source?.runner?.kind !== 'new' || !source.runner.from) return;
    source.runner = { ...source.runner, staysBecause };
    outcomes.set(source, migrate(source));
  }
  const changes = (path: string): boolean => sources.has(path) && !!outcomes.get(sources.get(path)!)!.output;

  // The set grows as it is walked.
  for (const cause of staying) {
    for (const [test, loads] of runs.flatMap(loadsByTest).filter(([, loads]) => loads.includes(cause))) {
      if (!staying.has(test)) keep(test, `It needs ${cause}, which stays.`);
      for (const path of loads.filter((each) => !staying.has(each) && changes(each)))
        keep(path, `${test} stays, and needs it as it is.`);
    }
  }
  return staying;
}
