// The versions that dependency ranges name.

/** Written out, as semver has no types of its own and a user's compiler reads this file's declarations. */
interface SemVer {
  major: number;
  minor: number;
  patch: number;
  version: string;
  compare(other: string): number;
}

const coerce = (text: string): SemVer | null =>
  (require('semver/functions/coerce') as typeof import('semver/functions/coerce'))(text);

/** The lowest version that a range names, as in `^4.1` or `npm:chai@4`. */
export function lowestVersionIn(range: string | undefined): SemVer | undefined {
  const version = /^(?:npm:.+@)?[\s^~>=v]*(\d.*)/.exec(range ?? '')?.[1];
  return (version && coerce(version)) || undefined;
}

/** Undefined for a range that names no version of the package itself, such as `*`, a URL or an alias. */
export const majorOf = (range = ''): number | undefined =>
  /^[\s^~=<>v]*\d/.test(range) ? coerce(range)?.major : undefined;

/** Whether the lowest version of a range is that one or later. */
export const isAtLeast = (range: string | undefined, version: string): boolean =>
  (lowestVersionIn(range)?.compare(version) ?? -1) >= 0;
