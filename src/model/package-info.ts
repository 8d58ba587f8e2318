// What a file's package shows: versions, dependencies and the files that set things up.
import { posix } from 'node:path';
import { EXTENSIONS } from '../syntax/parse/language';
import { isRelative } from '../syntax/analysis/modules';
import { ParseError } from '../syntax/parse/parse-error';
import { perObject } from '../syntax/per-object';
import { SourceFile } from '../syntax/source-file';

export type Version = readonly [major: number, minor: number, patch: number];

/** A file that may set something up for others: a global, a plugin, a re-export. */
export interface SharedFile {
  path: string;
  text: string;
}

/** What a file's package shows. Files of one package get the same object, so facts about it can be cached. */
export interface PackageInfo {
  /** The version that is installed or declared. */
  versionOf(packageName: string): Version | undefined;
  isDeclared(packageName: string): boolean;
  /** Its package.json says `"type": "module"`. */
  isModule: boolean;
  shared: readonly SharedFile[];
  /** Its folder, from the root of the run. Absent where a text is migrated with no package around it. */
  folder?: string;
  /** A file's text, by its path from the root of the run. */
  read?(path: string): string | undefined;
  /** Whether one of its scripts, or the config of an old runner, holds that text, such as the name of a module to preload. */
  runOptionsName?(text: string): boolean;
  /** The run can write new files beside the ones that it changes. */
  mayAddFiles?: boolean;
  /** The run may write the new runner's config. A transform does not, nor a run over some paths or under `--no-setup`. */
  maySetUp?: boolean;
}

export const NO_PACKAGE: PackageInfo = {
  versionOf: () => undefined,
  isDeclared: () => false,
  isModule: false,
  shared: [],
};

/** Undefined for a file that does not parse, which is reported in its own right. */
export const parseShared = perObject(({ path, text }: SharedFile): SourceFile | undefined => {
  try {
    return new SourceFile(path, text);
  } catch (error) {
    if (error instanceof ParseError) return undefined;
    throw error;
  }
});

const withoutExtension = (path: string): string =>
  EXTENSIONS.includes(posix.extname(path)) ? path.slice(0, path.lastIndexOf('.')) : path;

const byModulePath = perObject(
  ({ shared }: PackageInfo) => new Map(shared.map((file) => [withoutExtension(file.path), file])),
);

/** The shared file that a relative import names. */
export function sharedModule(specifier: string, importer: string, packageInfo: PackageInfo): SharedFile | undefined {
  if (packageInfo.shared.length === 0 || !isRelative(specifier)) return undefined;
  const path = withoutExtension(posix.join(posix.dirname(importer), specifier));
  const files = byModulePath(packageInfo);
  return files.get(path) ?? files.get(posix.join(path, 'index'));
}
