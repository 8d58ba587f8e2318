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

/** Which files load which. It reads each file once, so keep one for many questions about a folder that does not change. */
export class ImportGraph {
  private readonly importsByFile = new Map<string, string[]>();
  private readonly filesByTarget = new Map<string, string | undefined>();

  constructor(
    private readonly folder: FolderView,
    private readonly pattern = ANY_IMPORT,
  ) {}

  /** The files, and all that they load. */
  reachedFrom(roots: Iterable<string>): Set<string> {
    const reached = new Set(roots);
    for (const file of reached) for (const imported of this.importsOf(file)) reached.add(imported);
    return reached;
  }

  private importsOf(file: string): string[] {
    if (!this.importsByFile.has(file)) {
      const matches = [...(this.folder.read(file)?.matchAll(this.pattern) ?? [])];
      const targets = matches.map(([, specifier]) => path.posix.join(path.posix.dirname(file), specifier!));
      this.importsByFile.set(
        file,
        targets.flatMap((target) => this.fileAt(target) ?? []),
      );
    }
    return this.importsByFile.get(file)!;
  }

  private fileAt(target: string): string | undefined {
    if (target.includes('node_modules/')) return undefined;
    if (!this.filesByTarget.has(target)) this.filesByTarget.set(target, resolveFile(this.folder, target));
    return this.filesByTarget.get(target);
  }
}

/** The files, and all that they load. */
export const reachedFrom = (folder: FolderView, roots: Iterable<string>, imports = ANY_IMPORT): Set<string> =>
  new ImportGraph(folder, imports).reachedFrom(roots);
