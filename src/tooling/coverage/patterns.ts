// Which files nyc and c8 count: the rules of their package test-exclude.
import type { Coverage } from '../../model/run/coverage';
import { globMatcher } from '../../packages/globs';
import { unique } from '../../packages/package-view';

export const DEFAULT_EXTENSIONS = ['js', 'cjs', 'mjs', 'ts', 'tsx', 'jsx'];

const ENDINGS = `{${DEFAULT_EXTENSIONS.join()}}`;

/** A project's own list takes the place of these. */
export const DEFAULT_EXCLUDES = [
  ...['coverage/**', 'test/**', 'tests/**', 'packages/*/test/**', 'packages/*/tests/**', '**/__tests__/**'],
  ...['**/*.d.ts', `test.${ENDINGS}`, `test-*.${ENDINGS}`, `**/*.test.${ENDINGS}`, `**/*-test.${ENDINGS}`],
  // eslint-disable-next-line local/own-names -- The list is nyc's own.
  ...['**/{ava,babel,nyc}.config.{js,cjs,mjs}', '**/{karma,rollup,webpack}.config.js', '**/.*rc.{js,cjs}'],
];

/** A pattern stands for the files that it matches, and for all below the folders that it matches. */
export function globsFor(pattern: string, files: readonly string[]): string[] {
  const glob = pattern.replace(/^\.\/|\/$/g, '');
  if (glob.endsWith('**')) return [glob];
  const matching = [glob, `${glob}/*/**`, `${glob}/*`].map((each) => files.some(globMatcher(each, true)));
  const [isFile, isFolder] = [matching[0], matching[1] || matching[2]];
  // What is yet to be built is known only by its name.
  if (!isFile && !isFolder) return [/\*$|\.[\w{},]+$/.test(glob) ? glob : `${glob}/**`];
  return unique([...(isFile ? [glob] : []), ...(isFolder ? [`${glob}/**`] : [])]);
}

export function countedBy({ include, exclude, includeAgain, extensions }: Coverage): (file: string) => boolean {
  const [isIncluded, isExcluded, isIncludedAgain] = [include, exclude, includeAgain].map((globs) =>
    globMatcher(globs, true),
  );
  return (file) =>
    extensions.some((ending) => file.endsWith(`.${ending}`)) &&
    (include.length === 0 || isIncluded!(file)) &&
    (!isExcluded!(file) || isIncludedAgain!(file));
}
