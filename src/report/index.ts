import type { DialectDocs } from '../model/docs';
import type { Target } from '../model/target';
import type { Report } from '../engine/result';

export const FORMATS = ['text', 'json', 'sarif', 'github', 'gitlab', 'markdown', 'html'] as const;
export type Format = (typeof FORMATS)[number];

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
  /** The terminal's width, for `text`. Lines are wrapped at 120 columns at most. */
  columns?: number;
}

type Render = (report: Report, options: RenderOptions) => string;

/** A run loads only the format that it prints. */
const MODULES: Record<Format, () => { render: Render }> = {
  text: () => require('./text'),
  json: () => require('./json'),
  sarif: () => require('./ci/sarif'),
  github: () => require('./ci/github'),
  gitlab: () => require('./ci/gitlab'),
  markdown: () => require('./markdown'),
  html: () => require('./html'),
};

/** The whole report, ending in a newline unless it is empty. */
export function renderReport(report: Report, format: Format, options: RenderOptions): string {
  if (!FORMATS.includes(format)) throw new Error(`Unknown report format "${format}". Use ${FORMATS.join(', ')}.`);
  const { render } = MODULES[format]();
  return render(report, options);
}
