// Finds the hooks, such as ts-node or @babel/register, that compile files as Node loads them.
import path from 'node:path';
import type { Compiler, CompilerKind } from '../../model/run/run-config';
import { readLoadTime } from '../../packages/load-time';
import { resolveFile, type FolderView } from '../../packages/package-view';
import { evaluate, toStaticConfig } from '../../packages/static-config';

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

interface RegisteredCompilers {
  compilers: Compiler[];
  /** The file does nothing else, so the new runner has no need of it. */
  doesNothingElse: boolean;
}

/** The hooks that a file registers as it loads, itself or through the local files that it loads for their effects. */
function registeredBy(folder: FolderView, file: string, seen = new Set([file])): RegisteredCompilers {
  const loadTime = readLoadTime(folder.read(file) ?? '', file);
  if (!loadTime) return { compilers: [], doesNothingElse: false };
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
  const doesNothingElse =
    own.length > 0 &&
    assigns.length === 0 &&
    imports.every(isAboutHook) &&
    calls.every(({ module }) => isAboutHook(module)) &&
    !/\bexports?\b/.test(folder.read(file) ?? '');
  return { compilers: [...own, ...nested], doesNothingElse };
}

/** In one process, a hook that one test file registers serves them all. */
export function registeredByTests(folder: FolderView, tests: readonly string[]): Compiler[] {
  const mayRegister = (file: string): boolean => MAY_REGISTER.test(folder.read(file) ?? '');
  return tests.filter(mayRegister).flatMap((file) => registeredBy(folder, file).compilers);
}

/** Sorts what is loaded before the tests into compilers and the rest. A file can be both. */
export function splitPreloads(
  folder: FolderView,
  preloads: readonly string[],
): { compilers: Compiler[]; modules: string[] } {
  const compilers: Compiler[] = [];
  const modules: string[] = [];
  for (const module of preloads) {
    const named = compilerNamed(module);
    const inFile = module.startsWith('.') ? registeredBy(folder, module.replace(/^\.\//, '')) : undefined;
    compilers.push(...(named ? [named] : (inFile?.compilers ?? [])));
    if (!named && !inFile?.doesNothingElse) modules.push(module);
  }
  return { compilers, modules };
}

/** ts-node, tsconfig-paths and tsx also take their settings from the variables that a script sets, and from a launcher's `project`. */
export function withScriptSettings(compiler: Compiler, script: string, launcherProject?: unknown): Compiler {
  const tsxProject = /\b(?:TSX_TSCONFIG_PATH=|tsx --tsconfig[= ])['"]?([^\s'"]+)/.exec(script)?.[1];
  if (tsxProject && /^tsx\b/.test(compiler.module))
    return { ...compiler, options: { values: { project: tsxProject }, computed: [] } };
  if (compiler.kind !== 'ts-node' && compiler.kind !== 'tsconfig-paths') return compiler;
  const project = /\bTS_NODE_PROJECT=['"]?([^\s'"]+)/.exec(script)?.[1] ?? launcherProject;
  const values = {
    ...(project ? { project } : {}),
    ...(/\bTS_NODE_TRANSPILE_ONLY=['"]?(true|1)/.test(script) && { transpileOnly: true }),
    ...compiler.options?.values,
  };
  return { ...compiler, options: { values, computed: compiler.options?.computed ?? [] } };
}
