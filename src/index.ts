// The package's functions and types. See docs/library.md.
import { checkChoices } from './choices';
import { migrateText } from './engine/migrate-text';
import type { RewriteOptions } from './engine/options';
import type { FileReport, Report } from './engine/result';
import * as project from './project';
import type { ProjectOptions } from './project/options';
import type { VerifyOptions } from './verify';

export type { DialectName, TargetName } from './registry';
export type { Category } from './model/site';
export type { Edge } from './model/edges';
export type { RewriteOptions } from './engine/options';
export type {
  ChangeCause,
  ChangedTest,
  EvidenceSource,
  ExitCodes,
  FileReport,
  Finding,
  Grade,
  RepairReport,
  Report,
  SiteReport,
  StayingPackage,
  Summary,
  TestFiles,
  Verification,
} from './engine/result';
export { MigrationError } from './project/errors';
export type { ProjectOptions } from './project/options';
export type { VerifyOptions } from './verify';

export interface SourceOptions extends RewriteOptions {
  /** Its extension decides the syntax. The file is not read. Default: `test.js`. */
  path?: string;
}

export interface SourceResult extends FileReport {
  /** The migrated text, or the old one if nothing changed or the migration failed. */
  code: string;
}

/** Migrates one text, by what it shows itself. A text that does not parse gets the status `failed`. */
export function migrateSource(source: string, { path = 'test.js', ...options }: SourceOptions = {}): SourceResult {
  if (typeof source !== 'string') throw new TypeError(`migrateSource needs the text of ${path} as a string.`);
  const { report, output } = migrateText(path, source, checkChoices(options));
  return { ...report, code: output ?? source };
}

/** Does what the command does, and resolves to its report. */
export const migrateProject = async (options: ProjectOptions = {}): Promise<Report> =>
  project.migrateProject(checkChoices(options));

/**
 * As `migrateProject`, but it runs the project's tests in a copy: to rewrite by the values that reach each site, and to
 * compare every test's outcome before and after. The report's `verification` has the result.
 */
export const verifyProject = async (options: VerifyOptions = {}): Promise<Report> =>
  (require('./verify') as typeof import('./verify')).verifyProject(checkChoices(options));
