// How a run measures coverage, in terms that belong to no tool. Paths are relative to the package, with `/`.
import type { Note } from './setup-notes';

export interface Coverage {
  /** The words that start the old tool, up to the command that it measures. */
  command?: string[];
  /** It is measured by V8, and not by instrumenting the code. */
  usesV8: boolean;
  /** The project's own compiler or build instruments the code, and the tool only gathers the counts. */
  isPreinstrumented: boolean;
  reporters: string[];
  directory?: string;
  /** Where other commands look for the run's counts, as Istanbul's JSON. */
  dataFolder?: string;
  /** Globs for files. A file counts if it is included, and is not excluded or is included again. Empty for all files. */
  include: string[];
  exclude: string[];
  includeAgain: string[];
  /** The endings of the files that count, without dots. */
  extensions: string[];
  /** Files that no test loads count too. */
  countsUnloaded: boolean;
  /** The least percentage for each metric, if the run fails below them. */
  thresholds?: Record<string, number>;
  /** The thresholds hold for each file, and not for their sum. */
  isPerFile: boolean;
  /** The modules that the tool loads before the runner. */
  preloads: string[];
  /** The config files that were read. */
  configFiles: string[];
  notes: Note[];
}
