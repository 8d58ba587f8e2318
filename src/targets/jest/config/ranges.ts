// The versions to ask for, of Jest and of the packages that go with it.
import { majorOf } from '../../../packages/versions';

const JEST_30 = '^30.0.0';
const RANGES: Record<string, string> = {
  '@babel/core': '^7.0.0',
  '@babel/plugin-transform-export-namespace-from': '^7.0.0',
  '@babel/plugin-transform-modules-commonjs': '^7.0.0',
  '@swc/core': '^1.0.0',
  '@swc/jest': '^0.2.39',
  'babel-core': '^6.26.3',
  'coffee-script': '^1.12.7',
  coffeescript: '^2.7.0',
  'iced-coffee-script': '^108.0.0',
  'ts-jest': '^29.4.0',
};

export function rangeOf(name: string, declared: ReadonlyMap<string, string>): string {
  const jestMajor = /^(@jest\/.*|@types\/jest|babel-jest|jest-environment-node)$/.test(name)
    ? majorOf(declared.get('jest'))
    : undefined;
  // The types of Jest 30 need TypeScript 5.
  const newest = (majorOf(declared.get('typescript')) ?? 5) < 5 ? '^29.7.0' : JEST_30;
  if (name === '@types/jest' && !jestMajor && newest !== JEST_30) return '^29.5.0';
  if (name === 'jest-extended') return newest === JEST_30 ? '^6.0.0' : '^4.0.2';
  return RANGES[name] ?? (jestMajor ? `^${jestMajor}.0.0` : newest);
}
