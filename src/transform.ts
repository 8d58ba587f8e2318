// Makes the jscodeshift transforms of transforms/.
import { checkChoices, CHOICES, namesIn, requireChoice } from './choices';
import type { DialectName } from './registry';
import type { RewriteOptions } from './engine/options';
import { migrateInProject } from './project/single-file';

/** What jscodeshift calls. The engine does its own parsing, so the `--parser` flag does not matter. */
export type Transform = (
  file: { path?: string; source: string },
  api?: { report?(message: string): void },
  options?: Record<string, unknown>,
) => string;

function optionsFrom(flags: Record<string, unknown>): RewriteOptions {
  const given: Record<string, unknown> = { ...flags, keepWith: flags.keepWith ?? flags['keep-with'] };
  const options: Record<string, unknown> = { exact: given.exact === true, also: namesIn(given.also) };
  if (typeof given.types === 'boolean') options.types = given.types;
  for (const [name, choices] of Object.entries(CHOICES)) {
    if (given[name] === undefined) continue;
    requireChoice(`--${name}`, given[name], choices);
    options[name] = given[name];
  }
  return checkChoices(options);
}

/** A jscodeshift transform for some dialects, or for all. */
export function transformFor(dialects?: readonly DialectName[]): Transform {
  checkChoices({ dialects });
  return ({ path = 'test.js', source }, api, flags = {}) => {
    const { report, output } = migrateInProject(path, source, { ...optionsFrom(flags), ...(dialects && { dialects }) });
    if (report.status === 'failed') throw new Error(`${path}${report.line ? `:${report.line}` : ''}: ${report.reason}`);
    for (const { grade, line, reason, edges, mayWeaken } of report.sites) {
      const detail = reason ?? `${edges?.join(', ')}${mayWeaken ? ' (may weaken)' : ''}`;
      if (grade !== 'exact') api?.report?.(`line ${line}: ${grade}: ${detail}`);
    }
    for (const { line, code, message } of report.findings) api?.report?.(`line ${line}: ${code}: ${message}`);
    return output ?? source;
  };
}
