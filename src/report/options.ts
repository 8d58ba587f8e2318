import type { DialectDocs } from '../model/docs';
import type { Target } from '../model/target';

export interface RenderOptions {
  color: boolean;
  toolVersion: string;
  /** Read by `sarif` and `html` only. */
  docs: readonly DialectDocs[];
  /** Whose title the docs of edges and findings give. Default: the default target. */
  target?: Target;
  /** From the repository's root to the folder of the run, for the formats that a CI service reads. */
  pathPrefix?: string;
  /** Without it, a report that is not `written` counts as a dry run. */
  command?: 'write' | 'dry-run' | 'check';
  /** What the user chose, if anything. `text` then does not suggest the extended ones. */
  matchers?: 'plain' | 'extended';
  /** The terminal's width, for `text`. Lines are wrapped at 120 columns at most. */
  columns?: number;
}
