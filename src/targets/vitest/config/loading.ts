// Decides whether Node or Vite loads a run's files, and what is loaded before them.
import type { Compiler, RunConfig } from '../../../model/run/run-config';
import { unique, type PackageView } from '../../../packages/package-view';
import { packageOf } from '../../../packages/usage';
import type { LoadedCode } from '../../../tooling/behaviour/loaded-code';
import { moduleFileTester } from '../../../tooling/behaviour/module-type';
import { pathAliasesOf } from '../../../tooling/compilers/tsconfig';
import { mergeSettings, type Settings } from '../../shared/config/merge';
import { canDeclare } from './ranges';

export interface Loading {
  byVite: boolean;
  /** What runs is not the text of the files, as the project's own hooks compile them. */
  hasHooks: boolean;
  /** The modules that are loaded before the tests, in order. */
  modules: string[];
  settings: Settings;
  /** What must be installed, if it is not declared. */
  packages: string[];
  preloadedPackages: string[];
}

const TYPESCRIPT = /\.([cm]?ts|tsx)$/;
/** CommonJS, which Vite would load a second time, and decorators, which each compiler treats in its own way. */
const NEEDS_NODE = /(?<![.\w$])(require\b|createRequire\b|module\.exports\b|exports\.\w+\s*=)|^\s*(@\w|export\s*=)/m;

/** Vite compiles plain TypeScript modules as the old hook did. For all else, Node with the old hooks is the surer way. */
function suitsVite(view: PackageView, run: RunConfig, code: LoadedCode): boolean {
  const { compilers } = run;
  // That hook works only when Node or the old runner starts it.
  if (compilers.some(({ kind }) => kind === 'esm')) return true;
  const aliases = pathAliasesOf(view, compilers);
  const hasAliases = !!aliases && code.localLoads.some(({ specifier }) => !specifier.startsWith('.'));
  // Vite would import what was compiled to `require`, and so load a package's other build.
  const isModule = moduleFileTester(view);
  const requiresPackage = code.packageLoads.some(
    ({ file, specifier }) => specifier !== 'vitest' && !isModule(file.path),
  );
  return (
    run.files.tests.some((file) => TYPESCRIPT.test(file)) &&
    compilers.every(({ kind, options }) => kind === 'other-typescript' && !options) &&
    run.loaders.length === 0 &&
    !hasAliases &&
    !requiresPackage &&
    !code.fileWith(NEEDS_NODE)
  );
}

/** babel-node is read as the hook of Babel 7, also where it is that of Babel 6. */
const inOwnVersion = (view: PackageView, module: string): string =>
  module === '@babel/register' && view.declared.has('babel-cli') && !view.declared.has(module)
    ? 'babel-register'
    : module;

/** What a launcher told ts-node. */
function variablesFor({ kind, options }: Compiler): Settings {
  if (kind !== 'ts-node') return {};
  const { project, transpileOnly } = options?.values ?? {};
  return {
    ...(project ? { TS_NODE_PROJECT: project } : {}),
    ...(transpileOnly ? { TS_NODE_TRANSPILE_ONLY: 'true' } : {}),
  };
}

const isPackage = (module: string): boolean => !module.startsWith('.');

export function planLoading(view: PackageView, run: RunConfig, code: LoadedCode): Loading {
  if (suitsVite(view, run, code)) {
    const modules = run.setupModules;
    const preloadedPackages = modules.filter(isPackage);
    return { byVite: true, hasHooks: false, modules, settings: {}, packages: [], preloadedPackages };
  }

  const named = run.preloads.map(({ module }) => module);
  const modules = run.preloads.flatMap(({ module, isLoader }) => (isLoader ? [] : inOwnVersion(view, module)));
  const loaders = run.preloads.filter(({ isLoader }) => isLoader).map(({ module }) => `--loader=${module}`);
  const env = mergeSettings(...run.compilers.filter(({ module }) => named.includes(module)).map(variablesFor));
  return {
    byVite: false,
    hasHooks: run.compilers.length + loaders.length > 0,
    modules: unique(modules),
    settings: {
      experimental: { viteModuleRunner: false, nodeLoader: false },
      ...(loaders.length > 0 && { execArgv: loaders }),
      ...(Object.keys(env).length > 0 && { env }),
    },
    packages: modules.map(packageOf).filter(canDeclare),
    preloadedPackages: [...modules, ...named].filter(isPackage),
  };
}
