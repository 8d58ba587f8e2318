// `toStrictEqual` tells an object without a prototype from a plain one, and some old runners did not.
import type { NewRun, RunConfig } from '../../../model/run/run-config';
import type { LoadedCode } from '../../../tooling/behaviour/loaded-code';

/** Code that makes such an object, or has JavaScript or Node make one. */
const MAKES_BARE_OBJECT =
  /\bObject\.(create\(null|groupBy\(|setPrototypeOf\([^()]*, null\))|\b__proto__: null|\bquerystring\.parse\(|\bparseArgs\(|\.groups\b/;

const textFor = (runnerTitle: string): string =>
  `// As in ${runnerTitle}, toStrictEqual takes an object without a prototype for a plain one.
const isPlain = (value) => Boolean(value) && [null, Object.prototype].includes(Object.getPrototypeOf(value));

function acceptBareObjects(actual, expected, testers) {
  // Only toStrictEqual has this tester. The comparison starts anew with a milder one in its place.
  const byType = testers.find(({ name }) => name === 'typeEquality');
  if (!byType) return undefined;
  const unlessPlain = (a, b) => (isPlain(a) && isPlain(b) ? undefined : byType(a, b));
  const milder = testers.map((tester) => (tester === byType ? unlessPlain : tester));
  return this.equals(actual, expected, milder, true);
}

expect.addEqualityTesters([acceptBareObjects]);
`;

/** The setup file at `path` and its line in the report, if the run needs the repair. */
export function bareObjectsIn(
  { takesBareForPlain, runnerTitle }: RunConfig,
  code: LoadedCode,
  path: string,
): { summary: NonNullable<NewRun['repairs']>[number]; file: { path: string; text: string } } | undefined {
  const maker = takesBareForPlain && code.fileWith(MAKES_BARE_OBJECT);
  if (!maker || !code.fileWith(/\.toStrictEqual\(/, code.testSide)) return undefined;
  return {
    summary: {
      code: 'bare-objects',
      what: `${path} lets toStrictEqual take an object without a prototype for a plain one`,
      why: `${runnerTitle} did so, and ${maker.path} makes such objects.`,
    },
    file: { path, text: textFor(runnerTitle) },
  };
}
