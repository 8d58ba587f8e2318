// Matching and writing globs for a package's files.
import path from 'node:path';

export function globMatcher(globs: string | string[], dot = false): (file: string) => boolean {
  const isMatch = (require('picomatch') as typeof import('picomatch'))(globs, { dot });
  return (file) => isMatch(file);
}

/** Some characters go in classes, as a runner may take a backslash before them for a Windows separator. */
export function escapeGlob(file: string): string {
  return file.replace(/[(){}+]/g, '\\$&').replace(/[*?[\]]/g, '[$&]');
}

export function foldersOf(files: readonly string[]): Set<string> {
  const folders = new Set(['.']);
  for (const file of files) {
    for (let dir = path.posix.dirname(file); !folders.has(dir); dir = path.posix.dirname(dir)) folders.add(dir);
  }
  return folders;
}
