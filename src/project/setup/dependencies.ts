import { compilerNamed } from '../../tooling/compilers';
import { declaredIn, majorOf, type Manifest } from '../../packages/package-view';

const JEST_30 = '^30.0.0';
const RANGES: Record<string, string> = {
  '@babel/core': '^7.0.0',
  '@babel/plugin-transform-modules-commonjs': '^7.0.0',
  '@swc/core': '^1.0.0',
  '@swc/jest': '^0.2.39',
  'babel-core': '^6.26.3',
  'coffee-script': '^1.12.7',
  coffeescript: '^2.7.0',
  'iced-coffee-script': '^108.0.0',
  'ts-jest': '^29.4.0',
};

const ASSERTION_LIBRARY = /^(chai|moodswing|expect-jsx|chai-[\w-]+|(?!karma-|eslint-)[\w-]+-chai)$/;
const RUNNER_TOOL = /^(mocha|ts-mocha|nyc|c8|istanbul|babel-istanbul|isparta)$/;

export function rangeFor(name: string, declared: ReadonlyMap<string, string>): string {
  if (name === 'migrate-expect') return `^${(require('../../../package.json') as { version: string }).version}`;
  const jestMajor = /^(@jest\/globals|@types\/jest|babel-jest)$/.test(name) ? majorOf(declared.get('jest')) : undefined;
  // The types of Jest 30 need TypeScript 5.
  const newest = (majorOf(declared.get('typescript')) ?? 5) < 5 ? '^29.7.0' : JEST_30;
  if (name === '@types/jest' && !jestMajor && newest !== JEST_30) return '^29.5.0';
  return RANGES[name] ?? (jestMajor ? `^${jestMajor}.0.0` : newest);
}

/** Jest took over the name `expect` at version 21. */
export function isOldExpect(range: string | undefined): boolean {
  return (majorOf(range) ?? Infinity) < 21;
}

export function isOldLibrary(name: string, range: string): boolean {
  return ASSERTION_LIBRARY.test(name) || (name === 'expect' && isOldExpect(range));
}

/** Packages that exist to be loaded by a test runner. A compiler such as ts-node has other uses. */
export function isRunnerTool(name: string): boolean {
  return (
    RUNNER_TOOL.test(name) ||
    (name.endsWith('register') && compilerNamed(name) !== undefined && name !== 'babel-register')
  );
}

/**
 * Of the candidates, the development dependencies that nothing uses, with their types. A library stays for the sake of
 * a plugin that stays, such as mocha for karma-mocha.
 */
export function unusedDependencies(
  manifest: Manifest,
  isCandidate: (name: string, range: string) => boolean,
  isUsed: (name: string) => boolean,
): string[] {
  const development = Object.entries(manifest.devDependencies ?? {});
  const unused = development
    .filter(([name, range]) => isCandidate(name, String(range)) && !isUsed(name))
    .map(([name]) => name)
    .filter((name) => !Object.hasOwn(manifest.peerDependencies ?? {}, name));
  const staying = [...declaredIn(manifest).keys()].filter(
    (name) => !unused.includes(name) && !/eslint|^@types\//.test(name),
  );
  const hasPlugin = (name: string): boolean =>
    staying.some(
      (other) => other.split(/[-/]/).includes(name) && (isUsed(other) || /^(karma|grunt|gulp)-/.test(other)),
    );
  const gone = unused.filter((name) => !hasPlugin(name));
  const types = gone.map((name) => `@types/${name}`).filter((name) => development.some(([other]) => other === name));
  return [...gone, ...types.filter((name) => !isUsed(name))];
}
