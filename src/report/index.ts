import type { DialectDocs } from '../model/docs';
import type { Report } from '../engine/result';

export const FORMATS = ['text', 'json', 'sarif', 'github', 'gitlab', 'markdown', 'html'] as const;
export type Format = (typeof FORMATS)[number];

export interface RenderOptions {
  color: boolean;
  toolVersion: string;
  /** Read by `sarif` and `html` only. */
  docs: readonly DialectDocs[];
  /** From the repository's root to the folder of the run, for the formats that a CI service reads. */
  pathPrefix?: string;
  /** Without it, a report that is not `written` counts as a dry run. */
  command?: 'write' | 'dry-run' | 'check';
  /** The terminal's width, for `text`. Lines are wrapped at 120 columns at most. */
  columns?: number;
}

type Render = (report: Report, options: RenderOptions) => string;

/** The whole report, ending in a newline unless it is empty. */
export function renderReport(report: Report, format: Format, options: RenderOptions): string {
  if (!FORMATS.includes(format)) throw new Error(`Unknown report format "${format}". Use ${FORMATS.join(', ')}.`);
  // Each format is the module of its name, so a run loads only the one that it prints.
  const { render } = require(`./${format}`) as { render: Render };
  return render(report, options);
}
