// Every run of an old runner in a package, and whether it moves to the new one.
import { holdsTests } from '../../model/holds-tests';
import type { Package } from '../../packages/find-packages';
import { reachedFrom } from '../../packages/local-imports';
import { declaredIn, scriptsOf } from '../../packages/package-view';
import { scriptsOfTest, type RunCommand } from '../../packages/commands/run-commands';
import { isTestPath } from '../../packages/test-names';
import { targetNamed } from '../../registry';
import { isSourcePath } from '../../syntax/parse/language';
import { karmaFilesOf } from '../setup/karma';
import { commandsOf, OLD_RUNNERS, type OldRunner } from '../setup/old-tools';
import { startsOf, type Start } from './programs';

export interface OldRun {
  runner: OldRunner;
  script: string;
  /** Absent where no script starts the runner directly. */
  command?: RunCommand;
  /** The file that starts the runner through its API. */
  apiFile?: string;
  /** The command or config of the tool that has the runner built in. */
  host?: string;
  /** The files that it is told to load. Absent if they cannot be known. */
  files?: string[];
  /** Those of them that it loads before every test. */
  preloads?: string[];
  moves: boolean;
  /** The script whose run stays, and keeps this one from moving, as they share files. */
  heldBy?: string;
  /** The title of another runner that has its files too, and so keeps it from moving. */
  sharedWith?: string;
}

export interface PackageRuns {
  oldRuns: OldRun[];
  otherStarts: Start[];
}

const NEW_PACKAGE = targetNamed().name;

export const hasNewRunner = (pkg: Package): boolean => pkg.declared.has(NEW_PACKAGE);

const STARTS_TEST_PROGRAM = /\bnode\s+[^-\s]\S*(test|spec)|\bnode\s+(test|spec)/i;

function runsByApi(pkg: Package, runner: OldRunner, starts: readonly Start[]): OldRun[] {
  const { startByApi } = runner;
  if (!startByApi || !pkg.declared.has(runner.packageName)) return [];
  const startsRunner = (file: string): boolean => startByApi.test(pkg.read(file) ?? '');
  const followed = starts.flatMap(({ runner: other, script, files }) => {
    if (other || script === undefined) return [];
    const apiFile = [...reachedFrom(pkg, files)].find(startsRunner);
    return apiFile ? { runner, script, apiFile, moves: false } : [];
  });
  if (followed.length > 0) return followed;

  // The program may be built first, or hand the file to another, as the tests of an editor's extension do.
  const script = [...scriptsOf(pkg.manifest)].find(([, text]) => STARTS_TEST_PROGRAM.test(text))?.[0];
  const isLauncher = (file: string): boolean =>
    isSourcePath(file) && isTestPath(file) && startsRunner(file) && !holdsTests(pkg.read(file) ?? '');
  const apiFile = script === undefined ? undefined : pkg.ownFiles.find(isLauncher);
  return script !== undefined && apiFile ? [{ runner, script, apiFile, moves: false }] : [];
}

function runsByHost(pkg: Package, runner: OldRunner, scripts: Map<string, string>): OldRun[] {
  const inScripts = [...scripts].flatMap(([script, text]) => {
    const host = runner.hostCommand?.exec(text)?.[0];
    return host ? { runner, script, host, moves: false } : [];
  });
  // Such a tool is often started by hand.
  const config =
    !/^$|no test specified/.test(scripts.get('test') ?? '') || hasNewRunner(pkg)
      ? undefined
      : pkg.ownFiles.find((file) => runner.hostConfig?.test(file));
  return inScripts.length === 0 && config ? [{ runner, script: 'test', host: config, moves: false }] : inScripts;
}

/** `npm test` must go on working, so what it leaves on the old runner stays there for the other scripts too. */
function holdBack(runs: OldRun[], ofTest: ReadonlySet<string>): void {
  for (const held of runs.filter(({ moves, script }) => !moves && ofTest.has(script))) {
    const heldFiles = held.files && new Set(held.files);
    for (const run of runs) {
      if (run.runner !== held.runner && !heldFiles) continue;
      if (!run.moves || (heldFiles && !run.files?.some((file) => heldFiles.has(file)))) continue;
      run.moves = false;
      run.heldBy = held.script;
    }
  }
}

/**
 * The runners that a package means to leave. A self-contained one is left if `npm test` starts it, or if the user has
 * named a target and it is the only runner there is.
 */
function runnersLeftBy(pkg: Package, ofTest: ReadonlySet<string>, isTargetGiven: boolean): OldRunner[] {
  const scripts = scriptsOf(pkg.manifest);
  const own = declaredIn(pkg.manifest);
  const isDeclared = ({ packageName, identity }: OldRunner): boolean =>
    (identity?.packages ?? [packageName]).some((name) => own.has(name));
  const isSole = (runner: OldRunner): boolean =>
    !hasNewRunner(pkg) && OLD_RUNNERS.every((each) => isDeclared(each) === (each === runner));
  return OLD_RUNNERS.filter(
    (runner) =>
      !runner.identity ||
      runner.findCommands(scripts, pkg).some(({ script }) => ofTest.has(script)) ||
      (isTargetGiven && isSole(runner)),
  );
}

/** Its assertions cannot be written so as to work under both runners, so a run stays if a browser has its files too. */
function holdForBrowsers(runs: OldRun[], starts: readonly Start[]): void {
  for (const run of runs.filter(({ runner, moves }) => runner.identity && moves)) {
    const hasIt = ({ runner, files }: Start): boolean =>
      !!runner?.commands.includes(run.command?.program ?? '') || files.some((file) => run.files?.includes(file));
    const holder = starts.find(
      (start) => start.runner?.obstacle && start.runner !== run.runner.identity && hasIt(start),
    );
    if (!holder) continue;
    run.moves = false;
    run.sharedWith = holder.runner!.title;
  }
}

/** A start that a moving run of a self-contained runner accounts for, as its config file or `node test/index.js`. */
function isPartOf({ runner, script, files }: Start, run: OldRun): boolean {
  if (!run.runner.identity) return false;
  if (runner) return runner === run.runner.identity;
  return script === run.script && files.every((file) => run.files?.includes(file));
}

/** `isTargetGiven`: the user has said where the tests are to end. */
export function runsOf(pkg: Package, isWorkspaceRoot: boolean, isTargetGiven: boolean): PackageRuns {
  const scripts = scriptsOf(pkg.manifest);
  const ofTest = scriptsOfTest(scripts);
  const runners = runnersLeftBy(pkg, ofTest, isTargetGiven);
  const programs = runners.flatMap((runner) => [...commandsOf(runner), ...runner.launcherPackages]);
  const otherStarts = startsOf(pkg, [...programs, NEW_PACKAGE]);
  // Make, Grunt or nothing at all may start a runner that is declared.
  const mayStartElsewhere =
    !isWorkspaceRoot &&
    !hasNewRunner(pkg) &&
    !runners.some(({ identity }) => identity) &&
    karmaFilesOf(pkg).length === 0 &&
    !otherStarts.some(({ runner, script }) => runner && script === 'test');

  const oldRuns = runners.flatMap((runner): OldRun[] => {
    const runOf = (command?: RunCommand): OldRun => {
      const { files, preloads, canMove } = runner.outline(pkg, command);
      return { runner, script: command?.script ?? 'test', command, files, preloads, moves: canMove };
    };
    const seen = [
      ...runner.findCommands(scripts, pkg).map(runOf),
      ...runsByApi(pkg, runner, otherStarts),
      ...runsByHost(pkg, runner, scripts),
    ];
    if (seen.length > 0) return seen;
    if (runner.identity) return [runOf()].filter(({ files }) => files?.length);
    return mayStartElsewhere && declaredIn(pkg.manifest).has(runner.packageName) ? [runOf()] : [];
  });
  // A file may be named as a config is, and be none.
  const isInUse = ({ runner, script }: Start): boolean =>
    script !== undefined || !!runner?.commands.some((name) => pkg.declared.has(name));
  if (!isTargetGiven) holdForBrowsers(oldRuns, otherStarts.filter(isInUse));
  holdBack(oldRuns, ofTest);
  return { oldRuns, otherStarts: otherStarts.filter((start) => !oldRuns.some((run) => isPartOf(start, run))) };
}
