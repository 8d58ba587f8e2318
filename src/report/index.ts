// Renders a report in one of the formats.
import type { Report } from '../engine/result';
import type { RenderOptions } from './options';

export const FORMATS = ['text', 'json', 'sarif', 'github', 'gitlab', 'markdown', 'html'] as const;
export type Format = (typeof FORMATS)[number];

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
