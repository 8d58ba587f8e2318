// The report as annotations of GitHub Actions.
import type { Report } from '../../engine/result';
import { visible } from '../escape';
import type { RenderOptions } from '../options';
import { noticesOf, type Level, type Notice } from './notices';

const COMMANDS: Record<Level, string> = { error: 'error', warning: 'warning', note: 'notice' };

/** GitHub shows the first ten annotations of a severity. The rest can still be read in the log. */
export function render(report: Report, options: RenderOptions): string {
  return noticesOf(report, options).map(annotation).join('');
}

function annotation({ level, path, region, rule, site, message }: Notice): string {
  const { line, column, endLine = line, endColumn } = region;
  const properties = {
    file: path,
    line,
    endLine,
    // The runner accepts columns only for a range on one line.
    ...(endLine === line && { col: column, endColumn }),
    title: `migrate-expect: ${site ? `${site.grade} ${rule}` : rule}`,
  };
  const list = Object.entries(properties)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}=${escape(String(value), /[%\r\n:,]/g)}`);
  return `::${COMMANDS[level]} ${list.join(',')}::${escape(message, /[%\r\n]/g)}\n`;
}

function escape(text: string, special: RegExp): string {
  return visible(text.replace(special, encodeURIComponent));
}
