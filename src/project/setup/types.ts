import type { Finding } from '../../engine/result';

export interface SetupInput {
  /** Absolute. */
  root: string;
  /** Every file of the project that is not ignored, dotfiles too: relative, with `/`, and none in node_modules. */
  files: readonly string[];
  /** A file's text as it will be after the migration. */
  textAfter(path: string): string | undefined;
  runner: 'jest' | 'mocha';
}

export interface SetupChange {
  path: string;
  /** Undefined for a new file. */
  before: string | undefined;
  after: string;
}

export type SetupFinding = Finding & { path: string };

export interface SetupPlan {
  changes: SetupChange[];
  findings: SetupFinding[];
  nextSteps: string[];
}
