// Decides the runner of each file of a run from what starts it. Where nothing shows that, the engine goes by its text.
import { join, resolve } from 'node:path';
import { type FileRunner } from '../../engine/file-runner';
import { findPackages, type Package } from '../../packages/find-packages';
import { decode } from '../files/encoding';
import { folderWith, isInside, relativePath } from '../files/paths';
import type { Scope } from '../files/scope';
import type { Source } from '../files/sources';
import type { ProjectOptions } from '../options';
import { runsOf, type PackageRuns } from './old-runs';
import type { LeavingRun } from './staying';
import { PackageStarts } from './package-starts';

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
