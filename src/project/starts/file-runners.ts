// Decides the runner of each file of a run from what starts it. Where nothing shows that, the engine goes by its text.
import { join, resolve } from 'node:path';
import { fileRunnerOf, NEW_RUNNER, OTHER_RUNNER, STAYING_RUNNERS, type FileRunner } from '../../engine/file-runner';
import { holdsTests } from '../../model/holds-tests';
import { findPackages, type Package } from '../../packages/find-packages';
import { reachedFrom } from '../../packages/local-imports';
import { runnerImportedBy } from '../../packages/other-runners';
import { isTestPath } from '../../packages/test-names';
import { RUNNERS } from '../../registry';
import { decode } from '../files/encoding';
import { folderWith, isInside, relativePath } from '../files/paths';
import type { Scope } from '../files/scope';
import type { Source } from '../files/sources';
import type { ProjectOptions } from '../options';
import { OLD_RUNNERS } from '../setup/old-tools';
import { hasNewRunner, runsOf, type OldRun, type PackageRuns } from './old-runs';
import { entryPointsOf, type Start } from './programs';
import type { LeavingRun } from './staying';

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
class PackageStarts {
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

/** The folders to look for packages in, each with its files. */
function projectsOf({ projects, folders, targets, bystanders }: Scope): Scope['projects'] {
  if (projects.length > 0) return projects;
  const homes = new Set(folders.flatMap((folder) => folderWith('package.json', folder) ?? []));
  return [...homes].map((folder) => ({
    folder,
    files: [join(folder, 'package.json'), ...[...targets, ...bystanders].filter((file) => isInside(folder, file))],
  }));
}

function runsToDecideBy(pkg: Package, isWorkspaceRoot: boolean, options: ProjectOptions): PackageRuns {
  const { oldRuns, otherStarts } = runsOf(pkg, isWorkspaceRoot, options.runner !== undefined);
  if (options.setup !== false) return { oldRuns, otherStarts };
  // The user moves the scripts by hand, and may so move any whose tests are written for the old runner.
  return {
    oldRuns: oldRuns.map((run) => ({ ...run, moves: run.apiFile === undefined && !run.sharedWith })),
    otherStarts: otherStarts.filter(({ runner }) => !runner || runner.modules),
  };
}

/** Returns what starts each package's files. */
function decideIn(
  packages: Package[],
  sources: Map<string, Source>,
  options: ProjectOptions,
): { pkg: Package; starts: PackageStarts }[] {
  const roots = new Set(packages.map(({ workspace }) => workspace));
  const open = (pkg: Package, files: string[]): string[] =>
    files.filter((file) => sources.has(pkg.prefix + file) && !sources.get(pkg.prefix + file)!.runner);
  const decide = (pkg: Package, files: string[], runnerOf: (file: string) => FileRunner | undefined): void => {
    for (const file of open(pkg, files)) sources.get(pkg.prefix + file)!.runner = runnerOf(file);
  };
  // A package's own scripts count before those of the packages around it.
  const innermostFirst = packages.toReversed().map((pkg) => {
    const runs = runsToDecideBy(pkg, roots.has(pkg), options);
    return { pkg, starts: new PackageStarts(pkg, runs, open(pkg, pkg.ownFiles)) };
  });
  for (const { pkg, starts } of innermostFirst) decide(pkg, pkg.files, (file) => starts.runnerOf(file));

  const guessed = new Set<string>();
  for (const { pkg, starts } of innermostFirst) {
    decide(pkg, pkg.ownFiles, (file) => starts.runnerOfOwnCode(file));
    const files = starts.startsTests ? pkg.files.filter((file) => !guessed.has(pkg.prefix + file)) : [];
    decide(pkg, files, (file) => starts.guessFor(file));
    for (const file of files) guessed.add(pkg.prefix + file);
    const leaving = starts.leavingRuns.map(({ runner }) => runner.name);
    for (const file of open(pkg, pkg.files)) (sources.get(pkg.prefix + file)!.leaving ??= []).push(...leaving);
  }
  return innermostFirst;
}

/** Sets the `runner` of each candidate whose runner the project shows. Returns the runs whose files move whole. */
export function decideFileRunners(scope: Scope, candidates: readonly Source[], options: ProjectOptions): LeavingRun[] {
  return projectsOf(scope).flatMap(({ folder, files }) => {
    const sources = new Map(
      candidates.map((source) => [relativePath(folder, resolve(scope.root, source.path)), source]),
    );
    const packages = findPackages({
      root: folder,
      files: files.map((file) => relativePath(folder, file)),
      textAfter: (path) => (sources.has(path) ? decode(sources.get(path)!.bytes).text : undefined),
    });
    return decideIn(packages, sources, options).flatMap(({ pkg, starts }) => {
      const pathOf = (file: string): string => relativePath(scope.root, join(pkg.dir, file));
      return starts.leavingRuns.map(({ files = [], preloads = [] }) => ({ pkg, files, preloads, pathOf }));
    });
  });
}
