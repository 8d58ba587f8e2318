// Tells what starts each file of one package.
import { fileRunnerOf, NEW_RUNNER, OTHER_RUNNER, STAYING_RUNNERS, type FileRunner } from '../../engine/file-runner';
import { holdsTests } from '../../model/holds-tests';
import { type Package } from '../../packages/find-packages';
import { reachedFrom } from '../../packages/local-imports';
import { runnerImportedBy } from '../../packages/other-runners';
import { isTestPath } from '../../packages/test-names';
import { RUNNERS } from '../../registry';
import { OLD_RUNNERS } from '../setup/old-tools';
import { hasNewRunner, type OldRun, type PackageRuns } from './old-runs';
import { entryPointsOf, type Start } from './programs';

const PUBLISHED: FileRunner = {
  kind: 'unsupported',
  reason: "It is the package's own code, which runs outside the tests too.",
};
const SOURCE_FOLDER = /^(src|lib)\//;
const SERVES_TESTS = /test|spec|mock|stub|fixture|helper|setup|support|assert|expect|matcher/i;
const SHARES = /\b(exports?|global|globalThis|window)\b|\.(use|should|extend)\b/;

const usesRunner = (text: string): boolean =>
  holdsTests(text) || RUNNERS.some(({ hint, identity }) => !identity && hint.test(text));

const fileRunnerFrom = ({ runner }: OldRun): FileRunner => ({ kind: 'new', from: runner.name });

const runnerIfStaying = ({ identity }: OldRun['runner']): FileRunner =>
  identity ? fileRunnerOf(identity) : OTHER_RUNNER;

function once<Value>(compute: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= compute());
}

/** What starts the files of one package. Imports are followed only for a file that no moved run names. */
export class PackageStarts {
  /** The moving runs of self-contained runners. */
  readonly leavingRuns: OldRun[];
  private readonly movedFiles: Set<string>;
  private readonly loadedByLeaving = once(() =>
    this.leavingRuns.map((run) => ({ run, loaded: reachedFrom(this.pkg, run.files ?? []) })),
  );
  private readonly loadedByNew = once(() => reachedFrom(this.pkg, this.movedFiles));
  private readonly published = once(() => reachedFrom(this.pkg, entryPointsOf(this.pkg)));
  private readonly claims = once(() => this.findClaims());
  private readonly hasFixtureRuns = once(() => this.anyStartsOldRunner(this.ownCandidates));
  private readonly ofTheRest = once(() => [this.findRunnerOfTheRest()]);

  /** `ownCandidates` are the files that may hold a site. */
  constructor(
    private readonly pkg: Package,
    private readonly runs: PackageRuns,
    private readonly ownCandidates: readonly string[],
  ) {
    this.movedFiles = new Set(runs.oldRuns.flatMap(({ moves, files = [] }) => (moves ? files : [])));
    this.leavingRuns = runs.oldRuns.filter(({ runner, moves }) => runner.identity && moves);
  }

  /** Undefined if nothing here starts the file. */
  runnerOf(file: string): FileRunner | undefined {
    const imported = this.movedFiles.has(file)
      ? runnerImportedBy(this.pkg.read(file) ?? '', STAYING_RUNNERS)
      : undefined;
    const leaving = this.leavingRuns.find(
      ({ runner, files }) => files?.includes(file) && (imported ?? runner.identity) === runner.identity,
    );
    if (leaving) return fileRunnerFrom(leaving);
    if (imported) return fileRunnerOf(imported);
    const claim = this.claims().get(file);
    if (!claim) return this.movedFiles.has(file) ? NEW_RUNNER : undefined;
    const sharing = this.leavingRunLoading(file);
    if (sharing && SERVES_TESTS.test(file)) return fileRunnerFrom(sharing);
    // Only its assertions can be written so as to work under both.
    return this.loadedByNew().has(file) && usesRunner(this.pkg.read(file) ?? '') ? NEW_RUNNER : claim;
  }

  /** For a file of the package's own that is there for its users, and not for its tests. */
  runnerOfOwnCode(file: string): FileRunner | undefined {
    const { pkg } = this;
    const isOwnCode = !SERVES_TESTS.test(file) && (SOURCE_FOLDER.test(file) || this.published().has(file));
    if (!isOwnCode || holdsTests(pkg.read(file) ?? '')) return undefined;
    return pkg.manifest.private ? OTHER_RUNNER : PUBLISHED;
  }

  get startsTests(): boolean {
    return hasNewRunner(this.pkg) || this.runs.oldRuns.length > 0 || this.runs.otherStarts.some(({ runner }) => runner);
  }

  /** For a file that nothing names. */
  guessFor(file: string): FileRunner | undefined {
    const { pkg, movedFiles } = this;
    const text = (): string => pkg.read(file) ?? '';
    const leaving = this.leavingRunLoading(file);
    if (leaving) return fileRunnerFrom(leaving);
    if (movedFiles.size === 0 && /fixture/i.test(file) && this.hasFixtureRuns()) return OTHER_RUNNER;
    const [ofTheRest] = this.ofTheRest();
    if (ofTheRest) return this.loadedByNew().has(file) ? NEW_RUNNER : ofTheRest;
    if (this.hadNoGlobals && !runnerImportedBy(text(), STAYING_RUNNERS)) return OTHER_RUNNER;
    if (movedFiles.size === 0 || isTestPath(file) || this.loadedByNew().has(file)) return undefined;
    // It has no test and gives nothing to others, so it is run by hand.
    return usesRunner(text()) || this.leavingRuns.length > 0 || SHARES.test(text()) ? undefined : OTHER_RUNNER;
  }

  /** All its tests import their runner, so a `describe` or a `suite` elsewhere is some other tool's. */
  private get hadNoGlobals(): boolean {
    const { oldRuns } = this.runs;
    const isImported = ({ runner: { identity } }: OldRun): boolean => !!identity && !identity.packages;
    return this.leavingRuns.length > 0 && oldRuns.every(isImported) && !hasNewRunner(this.pkg);
  }

  private leavingRunLoading(file: string): OldRun | undefined {
    return this.loadedByLeaving().find(({ loaded }) => loaded.has(file))?.run;
  }

  private filesOf({ runner, files }: Start): string[] {
    if (!runner?.modules) return files;
    const isInFolder = (file: string): boolean => runner.folder !== undefined && file.startsWith(`${runner.folder}/`);
    const loadsRunner = (file: string): boolean =>
      [...(this.pkg.read(file) ?? '').matchAll(/\b(?:from|require)\s*\(?['"]([^'".][^'"]*)/g)].some(([, name]) =>
        runner.modules!.test(name!),
      );
    return [
      ...files,
      ...this.ownCandidates.filter((file) => !this.movedFiles.has(file) && (isInFolder(file) || loadsRunner(file))),
    ];
  }

  /** The files that something other than the new runner loads. The most limiting runner counts. */
  private findClaims(): Map<string, FileRunner> {
    const { oldRuns, otherStarts } = this.runs;
    const starts = [
      ...oldRuns.map(({ runner, moves, files = [] }) => ({
        runner: runnerIfStaying(runner),
        files: moves ? [] : files,
      })),
      ...otherStarts.map((start) => ({
        runner: start.runner ? fileRunnerOf(start.runner) : OTHER_RUNNER,
        files: this.filesOf(start),
      })),
    ];
    const claims = new Map<string, FileRunner>();
    for (const { runner, files } of starts)
      for (const file of reachedFrom(this.pkg, files))
        if (claims.get(file)?.kind !== 'unsupported') claims.set(file, runner);
    return claims;
  }

  /** What runs the files that no moved run loads, if something may that does not name them. */
  private findRunnerOfTheRest(): FileRunner | undefined {
    const { pkg } = this;
    const { oldRuns, otherStarts } = this.runs;
    const hasNew = hasNewRunner(pkg) || oldRuns.some(({ moves }) => moves);
    const staying = oldRuns.find(({ moves, files }) => !moves && (!files || !hasNew));
    if (staying) return runnerIfStaying(staying.runner);
    const others = hasNew ? [] : otherStarts.filter(({ runner }) => runner);
    const other = (others.find(({ script }) => script === 'test') ?? others.find(({ runner }) => !runner?.folder))
      ?.runner;
    if (other) return fileRunnerOf(other);
    return this.anyStartsOldRunner([...this.movedFiles]) ? OTHER_RUNNER : undefined;
  }

  /** Tests of a reporter or a plugin start the old runner on fixtures. */
  private anyStartsOldRunner(files: readonly string[]): boolean {
    return OLD_RUNNERS.filter(({ packageName }) => this.pkg.declared.has(packageName)).some(({ startByApi }) =>
      files.some((file) => startByApi?.test(this.pkg.read(file) ?? '')),
    );
  }
}
