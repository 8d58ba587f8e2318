// The options of a run over a project.
import type { RewriteOptions } from '../engine/options';

export interface ProjectOptions extends RewriteOptions {
  /** The folder that paths start from. Default: the current one. */
  cwd?: string;
  /** Files and folders. Default: all of `cwd`. */
  paths?: readonly string[];
  /** Globs of files to leave alone. */
  ignore?: readonly string[];
  /** Write nothing. */
  dryRun?: boolean;
  /** Write although the tree is dirty or not under git. */
  force?: boolean;
  /** False leaves package.json and the runner's config alone. */
  setup?: boolean;
  /** False does not run the project's formatter on the changed files. */
  formatter?: boolean;
  /** Use types as evidence: for JavaScript too (true), or never (false). Default: for TypeScript. */
  types?: boolean;
  /** Parse with the project's own Babel config, which runs its code. */
  babelConfig?: boolean;
  /** In bytes. */
  maxFileSize?: number;
  /** How many threads may work. Default: as many as repay their start. */
  jobs?: number;
  onProgress?(done: number, total: number): void;
}

/** What only the command line asks for. */
export interface RunOptions extends ProjectOptions {
  /** The report will only be printed as JSON: see `PackedReport`. */
  packsSites?: boolean;
  /** Called once the files are read, with those that may hold a site, before any is parsed. */
  onRead?(files: readonly { path: string; bytes: Uint8Array }[]): void;
}

export const DEFAULT_MAX_FILE_SIZE = 10_000_000;
