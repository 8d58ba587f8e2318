// What will run a file once the migration is done, and what that allows its new code.
import { holdsTests } from '../model/holds-tests';
import type { PackageInfo } from '../model/package-info';
import { OTHER_RUNNERS, type OtherRunner } from '../packages/other-runners';
import { LIBRARIES, RUNNERS, TARGETS, targetNamed } from '../registry';
import { loadsOf } from '../syntax/analysis/modules';
import { memberOn } from '../syntax/ast';
import type { SourceFile } from '../syntax/source-file';

export type FileRunner =
  /** The target's runner, whose globals the file may use. */
  | { kind: 'new' }
  /** Something else, in Node. The file imports what its new code needs. */
  | { kind: 'other' }
  /** Something under which no new code would work. */
  | { kind: 'unsupported'; reason: string; title?: string };

export const NEW_RUNNER: FileRunner = { kind: 'new' };
export const OTHER_RUNNER: FileRunner = { kind: 'other' };

/** The target whose code needs no particular runner. */
export const RUNNERLESS_TARGET = TARGETS.find(({ runner }) => !runner)!.name;

export function fileRunnerOf({ title, obstacle }: OtherRunner): FileRunner {
  if (!obstacle) return OTHER_RUNNER;
  return {
    kind: 'unsupported',
    title,
    reason: `It runs under ${title}${obstacle.startsWith('which') ? ',' : ''} ${obstacle}.`,
  };
}

const OWN_PACKAGES = [...RUNNERS.map(({ name }) => name), targetNamed().name];

/** For a file that nothing is seen to start. */
export function runnerByText(file: SourceFile, packageInfo: PackageInfo): FileRunner {
  const specifiers = loadsOf(file).map(({ specifier }) => specifier);
  if (RUNNERS.some(({ name }) => specifiers.includes(name))) return NEW_RUNNER;
  const isNamed = ({ modules, globals = [] }: OtherRunner): boolean =>
    specifiers.some((specifier) => modules?.test(specifier)) ||
    // The target's older versions have globals of other runners too.
    (globals.some((name) => file.scopes.free(name).some(memberOn)) &&
      !file.text.includes(`${targetNamed().mockObject}.`));
  const isDeclared = ({ packages = [] }: OtherRunner): boolean => packages.some((name) => packageInfo.isDeclared(name));
  const other =
    OTHER_RUNNERS.find(isNamed) ??
    (OWN_PACKAGES.some((name) => packageInfo.isDeclared(name)) ? undefined : OTHER_RUNNERS.find(isDeclared));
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
