// Follows the relative imports of a package's files by their text, which is far quicker than a parse.
import path from 'node:path';
import { resolveFile, type FolderView } from './package-view';

const ANY_IMPORT = /\b(?:require|import|from)\s*\(?\s*['"`](\.\.?(?:\/[^'"`\n]*)?)['"`]/g;
/** One that starts at the margin, and so runs as its file loads. */
export const IMPORT_AT_LOAD =
  /^(?!import type|\/[/*])(?=\S)[^\n(]*?\b(?:require|import|from)\s*\(?\s*['"](\.\.?(?:\/[^'"\n]*)?)['"]/gm;

/** The file that a relative specifier in `importer` names. */
export const localFileOf = (folder: FolderView, importer: string, specifier: string | undefined): string | undefined =>
  specifier?.startsWith('.')
    ? resolveFile(folder, path.posix.join(path.posix.dirname(importer), specifier))
    : undefined;

/** The files, and all that they load. */
export function reachedFrom(folder: FolderView, roots: Iterable<string>, imports = ANY_IMPORT): Set<string> {
  const reached = new Set(roots);
  const tried = new Set<string>();
  for (const file of reached) {
    for (const [, specifier] of folder.read(file)?.matchAll(imports) ?? []) {
      const target = path.posix.join(path.posix.dirname(file), specifier!);
      if (tried.has(target) || target.includes('node_modules/')) continue;
      tried.add(target);
      const found = resolveFile(folder, target);
      if (found) reached.add(found);
    }
  }
  return reached;
}
