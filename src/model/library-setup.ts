// What a library means to a project's set-up, beyond the packages that it owns.

/** Whether any source file of the package, as it will be after the migration, passes the test. */
export type SourceSearch = (test: (text: string) => boolean) => boolean;

export interface LibrarySetup {
  /** What people call it: in a file's path, in another tool's config, and as a variable. */
  keyword: string;
  /** The global namespace that `@types/<keyword>` declares. */
  typesNamespace?: string;
  /** Whether a module that the old runner preloads is one of the library's, and no file needs it any more. */
  isSparePreload?(module: string, anySource: SourceSearch): boolean;
  /** Regular expressions for the names of its packages that are ES modules only, if a file still loads them. */
  moduleOnlyPackages?(majorOf: (packageName: string) => number | undefined, anySource: SourceSearch): string[];
}
