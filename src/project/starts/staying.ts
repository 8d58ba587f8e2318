// Works out which files stay on a self-contained runner. A file that stays needs all that it loads as it is.
import type { Package } from '../../packages/find-packages';
import { ImportGraph } from '../../packages/local-imports';
import type { Source } from '../files/sources';
import type { Migrated } from '../migrator';
import { canBeCopied, copyOf, filesOfCopies, type HelperCopy } from './helper-copies';

/** A run of a self-contained runner that is to move. Its paths start from the package. */
export interface LeavingRun {
  pkg: Package;
  files: readonly string[];
  /** Those that it loads before every test. */
  preloads: readonly string[];
  /** The file's path from the root of the run. */
  pathOf(file: string): string;
}

const cannotMove = ({ runner }: Source, { stays, report }: Migrated): boolean =>
  runner?.kind === 'new' && !!runner.from && (!!stays || report.status === 'failed' || report.status === 'skipped');

const testsOf = ({ files, preloads }: LeavingRun): string[] => files.filter((file) => !preloads.includes(file));

/** Its paths start from the root of the run. */
export class StayingFiles {
  readonly paths: Set<string>;
  /** The new runner's version of each helper that the old one goes on loading, by the helper's path. */
  readonly copies = new Map<string, HelperCopy>();
  private readonly sources: Map<string, Source>;
  /** Each test, with all that it must share with the other tests. */
  private loads: [test: string, loads: string[]][] | undefined;

  /** `unread` are the files that the run leaves out. `targetName` goes into the names of copies. */
  constructor(
    private readonly runs: readonly LeavingRun[],
    private readonly outcomes: Map<Source, Migrated>,
    unread: ReadonlySet<string>,
    private readonly targetName: string,
    private readonly migrate: (source: Source) => Migrated,
  ) {
    this.sources = new Map([...outcomes.keys()].map((source) => [source.path, source]));
    this.paths = new Set(runs.flatMap(({ files, pathOf }) => files.map(pathOf)).filter((path) => unread.has(path)));
  }

  /** Keeps each changed file that a staying test loads, and each test that loads a staying file, until nothing changes. */
  settle(): void {
    const { paths } = this;
    for (const [source, outcome] of this.outcomes)
      if (cannotMove(source, outcome) && !this.copies.has(source.path)) paths.add(source.path);
    if (paths.size === 0) return;
    const loads = (this.loads ??= this.runs.flatMap((run) => this.loadsIn(run)));
    // The set grows as it is walked.
    for (const cause of paths) {
      for (const [test, shared] of loads.filter(([, files]) => files.includes(cause))) {
        if (!paths.has(test)) this.keep(test, `It needs ${cause}, which stays.`);
        for (const path of shared.filter((each) => !paths.has(each) && this.outputOf(each)))
          this.keep(path, `${test} stays, and needs it as it is.`);
      }
    }
    for (const run of this.runs) this.settleHelpers(run);
  }

  newFiles(withDiff: boolean): ReturnType<typeof filesOfCopies> {
    return filesOfCopies(this.copies.values(), withDiff);
  }

  private outputOf(path: string): Uint8Array | undefined {
    const source = this.sources.get(path);
    return source && this.outcomes.get(source)!.output;
  }

  /** A helper that each runner loads by itself ties no two tests together, if the new runner can have a copy. */
  private loadsIn(run: LeavingRun): [string, string[]][] {
    const { pkg, files, preloads, pathOf } = run;
    const tests = testsOf(run);
    const imports = new ImportGraph(pkg);
    // A run that cannot be split loads all its files for each test.
    if (tests.length === 0)
      return files.slice(0, 1).map((file) => [pathOf(file), [...imports.reachedFrom(files)].map(pathOf)]);
    const isSettled = (file: string): boolean => !this.outputOf(pathOf(file)) && !this.paths.has(pathOf(file));
    const needsOnlySettled = (helper: string): boolean =>
      [...imports.reachedFrom([helper])].every((file) => file === helper || isSettled(file));
    const shared = preloads.filter((helper) => {
      const output = this.outputOf(pathOf(helper));
      if (!output || !canBeCopied(output) || !needsOnlySettled(helper)) return true;
      const copy =
        this.copies.get(pathOf(helper)) ?? copyOf(helper, output, run, this.targetName, this.copies.values());
      this.copies.set(pathOf(helper), copy);
      return false;
    });
    return tests.map((test) => [pathOf(test), [...imports.reachedFrom([test, ...shared])].map(pathOf)]);
  }

  private settleHelpers(run: LeavingRun): void {
    const tests = testsOf(run).map(run.pathOf);
    const staying = tests.find((test) => this.paths.has(test));
    for (const helper of staying ? run.preloads.map(run.pathOf) : []) {
      const copy = this.copies.get(helper);
      if (!copy || copy.isUsed) continue;
      copy.isUsed = tests.some((test) => !this.paths.has(test));
      const served = copy.isUsed && !copy.isEmpty ? ` The tests that move get a copy: ${copy.path}.` : '';
      this.keep(helper, `${staying} stays, and needs it as it is.${served}`);
    }
  }

  private keep(path: string, staysBecause: string): void {
    this.paths.add(path);
    const source = this.sources.get(path);
    if (source?.runner?.kind !== 'new' || !source.runner.from) return;
    source.runner = { ...source.runner, staysBecause };
    this.outcomes.set(source, this.migrate(source));
  }
}
