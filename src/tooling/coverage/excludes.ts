// Keeps the files that a migration adds out of what the old coverage tool counts.
import type { Coverage } from '../../model/run/coverage';
import { extendList, nodeAt } from '../../packages/json-edit';
import type { PackageView } from '../../packages/package-view';

const JSON_CONFIG = /^[^/]*(rc|\.json)$/;
const EXCLUDE_FLAG = /^(-x|--exclude)(=|$)/;

/** The tool's words, and the new text of its config if the globs go there. A list of excludes replaces the default one. */
export function withExcludes(
  view: PackageView,
  { command = [], configFiles: [file], exclude }: Coverage,
  globs: readonly string[],
): { command: string[]; edits?: Map<string, string> } {
  const withFlags = (list: readonly string[]): { command: string[] } => ({
    command: [...command, ...list.map((glob) => `--exclude=${glob}`)],
  });
  if (command.some((word) => EXCLUDE_FLAG.test(word))) return withFlags(globs);
  const text = file !== undefined && JSON_CONFIG.test(file) ? view.read(file) : undefined;
  if (file === undefined || text === undefined || nodeAt(text, [])?.type !== 'object')
    return withFlags([...exclude, ...globs]);
  return { command, edits: new Map([[file, extendList(text, ['exclude'], exclude, globs)]]) };
}
