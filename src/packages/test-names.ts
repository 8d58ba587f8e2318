// What a file's name or folder says about whether it holds tests.

/** `.spec.js` for `a.spec.js`, and `_Test.ts` for `a_Test.ts`. */
export const testSuffixOf = (path: string): string | undefined => /[._-](test|spec)s?\.\w+$/i.exec(path)?.[0];

/** Only in lower case: `a.spec.js`, but not `a-Spec.js`. */
export const hasPlainTestSuffix = (path: string): boolean => /[._-](test|spec)s?\.\w+$/.test(path);

/** A file or folder on the path is named for tests, or with one of the other words, such as a runner's name. */
export function isTestPath(path: string, ...otherWords: string[]): boolean {
  const words = ['test', 'spec', 'e2e', ...otherWords];
  const parts = path.toLowerCase().split(/[/._-]/);
  return words.some((word) => parts.includes(word) || parts.includes(`${word}s`));
}

const TEST_PREFIX = /^test[._-](?!helper|setup|util)./i;
const HELPER_NAME = /^_|helper|setup|common|support|util|fixture|bootstrap|mock|stub|hook|global|init|env|config/i;

/** `a.spec.js` or `test-a.js`. The folder does not count. */
export function hasTestName(path: string): boolean {
  const name = path.slice(path.lastIndexOf('/') + 1);
  return testSuffixOf(name) !== undefined || TEST_PREFIX.test(name);
}

/** The file or its folder is named as a helper is, and the file is not named as a test. */
export function hasHelperName(path: string): boolean {
  return (
    !hasTestName(path) &&
    path
      .split('/')
      .slice(-2)
      .some((part) => HELPER_NAME.test(part))
  );
}

const DATA_FOLDER = /(^|\/)(tests?|specs?|[^/]*fixtures?[^/]*|testdata|__\w+__|templates?|vendor|bower_components)\//i;

/** A package.json in such a folder is test data, unless a workspace lists it. */
export const isInDataFolder = (path: string): boolean => DATA_FOLDER.test(path);
