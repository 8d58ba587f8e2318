// What will run a file once the migration is done, and what that allows its new code.
import { holdsTests } from '../model/holds-tests';
import type { PackageInfo } from '../model/package-info';
import type { Runner } from '../model/runner';
import { OTHER_RUNNERS, type OtherRunner } from '../packages/other-runners';
import { LIBRARIES, RUNNERS, TARGETS, targetNamed, type DialectName } from '../registry';
import { loadsOf } from '../syntax/analysis/modules';
import { memberOn } from '../syntax/ast';
import type { SourceFile } from '../syntax/source-file';

export type FileRunner =
  /**
   * The target's runner, whose globals the file may use. `from` names the self-contained runner that it is written
   * for, if any. `staysBecause` is set if another file keeps it there.
   */
  | { kind: 'new'; from?: DialectName; staysBecause?: string }
  /** Something else, in Node. The file imports what its new code needs. */
  | { kind: 'other' }
  /** Something under which no new code would work. */
  | { kind: 'unsupported'; reason: string; title?: string };

export const NEW_RUNNER: FileRunner = { kind: 'new' };
export const OTHER_RUNNER: FileRunner = { kind: 'other' };

/** The target whose code needs no particular runner. */
export const RUNNERLESS_TARGET = TARGETS.find(({ runner }) => !runner)!.name;

/** An old runner that has its own assertions. */
export type SelfContainedRunner = Runner<DialectName> & { identity: OtherRunner };

const ALL_RUNNERS: readonly Runner<DialectName>[] = RUNNERS;

export const SELF_CONTAINED = ALL_RUNNERS.filter((runner): runner is SelfContainedRunner => !!runner.identity);

export const selfContainedNamed = (name: string | undefined): SelfContainedRunner | undefined =>
  SELF_CONTAINED.find((runner) => runner.name === name);

/** Every runner on which a file may be left. */
export const STAYING_RUNNERS = [...OTHER_RUNNERS, ...SELF_CONTAINED.map(({ identity }) => identity)];

export function fileRunnerOf({ title, obstacle }: OtherRunner): FileRunner {
  if (!obstacle) return OTHER_RUNNER;
  return {
    kind: 'unsupported',
    title,
    reason: `It runs under ${title}${obstacle.startsWith('which') ? ',' : ''} ${obstacle}.`,
  };
}

const GENERAL_RUNNERS = ALL_RUNNERS.filter(({ identity }) => !identity).map(({ name }) => name);
const OWN_PACKAGES = [...GENERAL_RUNNERS, targetNamed().name];

/** Where no script shows which runners a package means to leave: any, unless it has one that would run its tests. */
export function leavingByDefault(packageInfo: PackageInfo): DialectName[] {
  const others = [...OWN_PACKAGES, ...OTHER_RUNNERS.flatMap(({ commands }) => commands)];
  return others.some((name) => packageInfo.isDeclared(name)) ? [] : SELF_CONTAINED.map(({ name }) => name);
}

/** For a file that nothing is seen to start. `isLeft` tells which self-contained runners the files are to leave. */
export function runnerByText(
  file: SourceFile,
  packageInfo: PackageInfo,
  isLeft: (name: DialectName) => boolean,
): FileRunner {
  const specifiers = loadsOf(file).map(({ specifier }) => specifier);
  if (GENERAL_RUNNERS.some((name) => specifiers.includes(name))) return NEW_RUNNER;
  const isNamed = ({ modules, globals = [] }: OtherRunner): boolean =>
    specifiers.some((specifier) => modules?.test(specifier)) ||
    // The target's older versions have globals of other runners too.
    (globals.some((name) => file.scopes.free(name).some(memberOn)) &&
      !file.text.includes(`${targetNamed().mockObject}.`));
  const isDeclared = ({ packages = [] }: OtherRunner): boolean => packages.some((name) => packageInfo.isDeclared(name));
  const other =
    STAYING_RUNNERS.find(isNamed) ??
    (OWN_PACKAGES.some((name) => packageInfo.isDeclared(name)) ? undefined : STAYING_RUNNERS.find(isDeclared));
  const from = SELF_CONTAINED.find(({ identity }) => identity === other)?.name;
  if (from && isLeft(from)) return { kind: 'new', from };
  if (other) return fileRunnerOf(other);
  return file.text.startsWith('#!') && !holdsTests(file.text) ? OTHER_RUNNER : NEW_RUNNER;
}

/** Why a file outside the new runner cannot import `expect`, if that name belongs to an old library. */
export function obstacleToImport(packageInfo: PackageInfo): string | undefined {
  const major = packageInfo.isDeclared('expect') ? packageInfo.versionOf('expect')?.[0] : undefined;
  const owner = major === undefined ? undefined : LIBRARIES.find((library) => library.ownsPackage('expect', major));
  return (
    owner && `The new runner will not load it, and the package \`expect\` that it would import is still ${owner.title}.`
  );
}
