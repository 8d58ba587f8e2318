import path from 'node:path';
import { readLoadTime } from '../../packages/load-time';
import { resolveFile, type Folder } from '../../packages/package-view';
import { evaluate, toStaticConfig, type StaticConfig } from '../../packages/static-config';

export type CompilerKind = 'babel' | 'ts-node' | 'swc' | 'other-typescript' | 'coffee' | 'esm' | 'tsconfig-paths';

/** A hook that compiles or resolves files as Node loads them. Jest has its own loader, and ignores such hooks. */
export interface Compiler {
  kind: CompilerKind;
  module: string;
  /** What a file passed when it registered the hook. */
  options?: StaticConfig;
}

const HOOKS: [CompilerKind, RegExp][] = [
  ['babel', /^(@babel\/register|babel-register|babel(-core)?\/register)(\/|\.js$|$)/],
  ['ts-node', /^ts-node(\/|$)/],
  ['swc', /^@swc(-node)?\/register/],
  ['other-typescript', /^(tsx|esbuild-register|esbuild-runner|sucrase\/register)(\/|$)/],
  ['coffee', /^(iced-)?coffee-?script(\/|$)/],
  ['esm', /^(esm|@std\/esm|reify)$/],
  ['tsconfig-paths', /^tsconfig-paths\/register/],
];
const MAY_REGISTER = /['"](@?babel|ts-node|@swc|tsx|esbuild-r|sucrase|(iced-)?coffee-?script|tsconfig-paths)/;

export function compilerNamed(module: string): Compiler | undefined {
  const kind = HOOKS.find(([, pattern]) => pattern.test(module))?.[0];
  return kind && { kind, module };
}

export interface Registration {
  compilers: Compiler[];
  /** The file does nothing else, so Jest has no need of it. */
  isAll: boolean;
}

/** The hooks that a file registers as it loads, itself or through the local files that it loads for their effects. */
export function registeredBy(folder: Folder, file: string, seen = new Set([file])): Registration {
  const loadTime = readLoadTime(folder.read(file) ?? '', file);
  if (!loadTime) return { compilers: [], isAll: false };
  const { imports, bareImports, calls, assigns } = loadTime;

  const own = imports.flatMap((module): Compiler[] => {
    const compiler = compilerNamed(module);
    const call = calls.find((each) => each.module === module && each.isStatement);
    // A compiler that is merely imported may be the subject of the tests.
    if (!compiler || !(call || bareImports.includes(module) || module.includes('register'))) return [];
    const argument = call?.node.arguments[0];
    return [{ ...compiler, options: argument && toStaticConfig(evaluate(argument)) }];
  });
  const nested = bareImports.flatMap((module) => {
    const local = module.startsWith('.') && resolveFile(folder, path.posix.join(path.posix.dirname(file), module));
    return local && !seen.has(local) ? registeredBy(folder, local, seen.add(local)).compilers : [];
  });
  const isAboutHook = (module = ''): boolean => /^(node:)?path$/.test(module) || compilerNamed(module) !== undefined;
  const isAll =
    own.length > 0 &&
    assigns.length === 0 &&
    imports.every(isAboutHook) &&
    calls.every(({ module }) => isAboutHook(module)) &&
    !/\bexports?\b/.test(folder.read(file) ?? '');
  return { compilers: [...own, ...nested], isAll };
}

/** Under Mocha, a hook that one test file registers serves them all. */
export function registeredByTests(folder: Folder, tests: readonly string[]): Compiler[] {
  const mayRegister = (file: string): boolean => MAY_REGISTER.test(folder.read(file) ?? '');
  return tests.filter(mayRegister).flatMap((file) => registeredBy(folder, file).compilers);
}
