// What a library means to a project's set-up, beyond the packages that it owns.
import type { Node } from '../../syntax/ast';
import type { SourceFile } from '../../syntax/source-file';

/** Whether any source file of the package, as it will be after the migration, passes the test. */
export type SourceSearch = (test: (text: string) => boolean) => boolean;

/** Code that changes a library for every file of the process, as installing a plugin does. */
export interface Installation {
  /** The same for all code that has the same effect. */
  key: string;
  /** An expression, or an import. */
  node: Node;
  isNeededBy(text: string): boolean;
}

export interface LibrarySetup {
  /** What people call it: in a file's path, in another tool's config, and as a variable. */
  keyword: string;
  /** The global namespace that `@types/<keyword>` declares. */
  typesNamespace?: string;
  /** How one file may set it up for others. */
  sharing?: {
    isUsedIn(text: string): boolean;
    /** A text that does not match has no installation, and is not parsed. */
    mayInstall: RegExp;
    installationsIn(file: SourceFile): Installation[];
  };
  /** A getter that it adds to every object, and whether a text may read that on an object. */
  getter?: { name: string; isReadIn(text: string): boolean };
  /** Whether a module that the old runner preloads is one of the library's, and no file needs it any more. */
  isSparePreload?(module: string, anySource: SourceSearch): boolean;
  /** Regular expressions for the names of its packages that are ES modules only, if a file still loads them. */
  moduleOnlyPackages?(majorOf: (packageName: string) => number | undefined, anySource: SourceSearch): string[];
}
