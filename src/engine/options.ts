// What a caller tells the engine.
import type { Site } from '../model/site';
import { targetNamed, type DialectName, type TargetName } from '../registry';
import type { PackageInfo } from '../model/package-info';
import type { TypeEvidence } from '../evidence/types';
import type { OutputOptions } from '../code/target-api';
import type { Language } from '../syntax/parse/language';
import type { SourceFile } from '../syntax/source-file';
import type { Decision } from './choose';
import type { FileRunner } from './file-runner';

/** How to rewrite. Plain data, so that it can be sent to a worker. */
export interface RewriteOptions extends Partial<OutputOptions> {
  /** Where the migration ends. */
  runner?: TargetName;
  /** Keep every site that is not `exact`. */
  exact?: boolean;
  /** What kept expect@1 and moodswing sites run on: the old library (default) or the shim. */
  keepWith?: 'legacy' | 'compat';
  /** Put a unified diff in the report of a changed file. */
  diff?: boolean;
  /** Default: all of them, but for those that move only on request. */
  dialects?: readonly DialectName[];
  /** The dialects to move besides, of those that move only on request. */
  also?: readonly DialectName[];
}

/** What the engine can learn beyond the text itself. */
export interface ProjectContext {
  packageInfo?: PackageInfo;
  types?: TypeEvidence;
  /** A front end in place of the one that the file's name implies. */
  language?: Language;
  /** What `firstHinted` gave for this text, with the same options. */
  firstHinted?: DialectName;
  /** What will run the file, if the project shows that. */
  fileRunner?: FileRunner;
  /** It ran under the target before, so a global that nothing is seen to set is the target's. */
  isTargetsFile?: boolean;
  /** The self-contained runners that its package's scripts leave. Absent where no scripts were read. */
  leaving?: readonly DialectName[];
  /** The tokens of the shared set-up that other files will still rely on. */
  needed?: Pick<ReadonlySet<string>, 'has'>;
  /** Lets evidence from a run overrule what syntax and types decided about a site. */
  review?(site: Site, decision: Decision, file: SourceFile): Decision;
}

export const outputOptionsOf = ({ globals = 'use', messages, runner }: RewriteOptions): OutputOptions => ({
  globals,
  messages: messages ?? targetNamed(runner).messages ?? 'comment',
});
