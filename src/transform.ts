// Makes the jscodeshift transforms of transforms/.
import type { DialectName } from './registry';
import type { RewriteOptions } from './engine/options';
import { migrateInProject } from './project/single-file';

/** What jscodeshift calls. The engine does its own parsing, so the `--parser` flag does not matter. */
export type Transform = (
  file: { path?: string; source: string },
  api?: { report?(message: string): void },
  options?: Record<string, unknown>,
) => string;

const CHOICES = {
  runner: ['jest', 'mocha'],
  globals: ['use', 'import'],
  messages: ['comment', 'keep', 'drop'],
  keepWith: ['legacy', 'compat'],
};

function optionsFrom(flags: Record<string, unknown>): RewriteOptions {
  const given: Record<string, unknown> = { ...flags, keepWith: flags.keepWith ?? flags['keep-with'] };
  const options: Record<string, unknown> = { exact: given.exact === true };
  if (typeof given.types === 'boolean') options.types = given.types;
  for (const [name, choices] of Object.entries(CHOICES)) {
    if (given[name] === undefined) continue;
    if (!choices.includes(given[name] as string))
      throw new Error(`--${name} takes ${choices.join(' or ')}, not "${String(given[name])}".`);
    options[name] = given[name];
  }
  return options;
}

/** A jscodeshift transform for some dialects, or for all. */
export function transformFor(dialects?: readonly DialectName[]): Transform {
  return ({ path = 'test.js', source }, api, flags = {}) => {
    const { report, output } = migrateInProject(path, source, { ...optionsFrom(flags), ...(dialects && { dialects }) });
    if (report.status === 'failed') throw new Error(`${path}${report.line ? `:${report.line}` : ''}: ${report.reason}`);
    for (const { grade, line, reason, edges } of report.sites) {
      if (grade !== 'exact') api?.report?.(`line ${line}: ${grade}: ${reason ?? edges!.join(', ')}`);
    }
    for (const { line, code, message } of report.findings) api?.report?.(`line ${line}: ${code}: ${message}`);
    return output ?? source;
  };
}
