// Globs for the files whose coverage counts.
import type { Coverage } from '../../../model/run/coverage';

/** Keeps a glob for any file to the endings that count. */
export function withEndings(glob: string, { extensions }: Coverage): string {
  const ending = extensions.length > 1 ? `{${extensions.join()}}` : extensions[0];
  return glob.endsWith('*') ? `${glob.replace(/\*\*$/, '**/*')}.${ending}` : glob;
}

export const includedGlobs = (coverage: Coverage): string[] =>
  (coverage.include.length > 0 ? coverage.include : ['**']).map((glob) => withEndings(glob, coverage));
