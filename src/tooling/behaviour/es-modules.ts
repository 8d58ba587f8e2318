// Where CommonJS code reaches ES modules: by `import()`, or by `require`, which Node allows from 20.19 on.
import path from 'node:path';
import type { CompilerKind, RunConfig } from '../../model/run/run-config';
import { unique, type PackageView } from '../../packages/package-view';
import { packageOf } from '../../packages/usage';
import { tsconfigSection } from '../compilers/tsconfig';
import { codeAt, dependencyFrom, entryOf, isModuleFile, loadsFrom, withDependencies } from './dependencies';
import type { Dependency } from './dependencies';
import type { LoadedCode } from './loaded-code';
import { COMPUTED_LOAD, DYNAMIC_IMPORT, namesIn, type Load } from './loads';
import { hasModuleSyntax, moduleFileTester } from './module-type';

export interface RequiredModules {
  packages: Dependency[];
  /** The project's own files that no compiler turns into CommonJS. */
  files: string[];
  /** Some package that these import offers nothing to `require`. */
  hasImportOnlyPackage: boolean;
}

const TYPED = /\.[cm]?tsx?$/;
/** How a compiler is kept from rewriting an `import()`. */
const HIDDEN_IMPORT = /\b(Function|eval)\([^\n]*\bimport\(/;
const FILES_PER_PACKAGE = 200;

const hasCompiler = ({ compilers }: RunConfig, ...kinds: CompilerKind[]): boolean =>
  compilers.some(({ kind }) => kinds.includes(kind));

/** Whether a compiler turns the file's `import()` into `require`. */
function compilesDynamicImport(view: PackageView, run: RunConfig, file: string): boolean {
  if (hasCompiler(run, 'babel') && [...view.declared.keys()].some((name) => /preset-env|dynamic-import/.test(name)))
    return true;
  if (!TYPED.test(file)) return false;
  const { module, isolatedModules } = tsconfigSection(view, run.compilers, 'compilerOptions');
  return !(isolatedModules && /^node/i.test(String(module)));
}

function installedPackages(view: PackageView, loads: Load[]): { specifier: string; dependency: Dependency }[] {
  const distinct = new Map(loads.map((load) => [load.specifier, load]));
  return [...distinct.values()].flatMap(({ specifier, file }) => {
    const dependency = dependencyFrom(path.resolve(view.dir, file.path, '..'), specifier);
    return dependency ? [{ specifier, dependency }] : [];
  });
}

/** The first of the project's files, or else of the packages that they load, that calls Node's own `import()`. */
export function dynamicImporter(view: PackageView, run: RunConfig, code: LoadedCode): string | undefined {
  const own = code.files.find(
    (file) => file.has(HIDDEN_IMPORT) || (file.has(DYNAMIC_IMPORT) && !compilesDynamicImport(view, run, file.path)),
  );
  if (own) return own.path;
  return installedPackages(view, code.packageLoads).find(({ specifier, dependency }) => {
    const entry = entryOf(dependency, specifier);
    return entry && !isModuleFile(entry) && codeAt(entry).has(DYNAMIC_IMPORT);
  })?.specifier;
}

function isModulePackage(dependency: Dependency, specifier?: string): boolean {
  const entry = entryOf(dependency, specifier);
  return entry !== undefined && isModuleFile(entry);
}

/** A computed `require` may be given any package that its file names, from any package.json that it names. */
function namedInComputedLoads(view: PackageView, code: LoadedCode): Dependency[] {
  return code.files
    .filter((file) => file.has(COMPUTED_LOAD))
    .flatMap((file) => {
      const names = unique(namesIn(file).map(({ specifier }) => specifier));
      const dir = path.resolve(view.dir, file.path, '..');
      const folders = names.filter((name) => name.startsWith('./')).map((name) => name.replace(/package\.json$/, ''));
      const declaredOrNested = [
        ...names.filter((name) => view.declared.has(name)).map((name) => dependencyFrom(dir, name)),
        ...folders.flatMap((folder) => {
          const nested = path.join(dir, folder);
          const found = names.filter((name) => /^[@\w]/.test(name)).map((name) => dependencyFrom(nested, name));
          return found.filter((dependency) => dependency?.dir.startsWith(nested));
        }),
      ];
      const imported = code.packageLoads.filter((load) => load.file === file && load.kind === 'dynamic');
      return declaredOrNested
        .filter((dependency) => dependency !== undefined)
        .filter(({ name }) => !imported.some(({ specifier }) => specifier === name));
    });
}

/** The ES modules that a CommonJS package requires, of those that it depends on. */
function requiredBy(dependency: Dependency): Dependency[] {
  const entry = entryOf(dependency);
  if (!entry || isModuleFile(entry)) return [];
  const modules = Object.keys(dependency.manifest.dependencies ?? {})
    .flatMap((name) => dependencyFrom(dependency.dir, name) ?? [])
    .filter((each) => isModulePackage(each));
  if (modules.length === 0) return [];
  const required = [...loadsFrom(entry, FILES_PER_PACKAGE)].filter(({ kind }) => kind === 'require');
  return modules.filter(({ name }) => required.some(({ specifier }) => packageOf(specifier) === name));
}

export function requiredModules(view: PackageView, run: RunConfig, code: LoadedCode): RequiredModules {
  const isModule = moduleFileTester(view);
  const isRequire = ({ kind, file }: Load): boolean =>
    kind === 'require' ||
    (!isModule(file.path) &&
      (kind === 'static' || TYPED.test(file.path) || compilesDynamicImport(view, run, file.path)));
  const direct = installedPackages(view, code.packageLoads.filter(isRequire));
  const loaded = installedPackages(view, code.packageLoads).map(({ dependency }) => dependency);
  const packages = [
    ...direct
      .filter(({ dependency, specifier }) => isModulePackage(dependency, specifier))
      .map((each) => each.dependency),
    ...namedInComputedLoads(view, code).filter((dependency) => isModulePackage(dependency)),
    ...withDependencies(loaded).flatMap(requiredBy),
  ];

  const compilesScripts = hasCompiler(run, 'babel', 'esm');
  const isUncompiledModule = (file: string): boolean =>
    file.endsWith('.mjs') ||
    (file.endsWith('.js') && !compilesScripts && (isModule(file) || hasModuleSyntax(view.read(file) ?? '', file)));
  // A file with `import` declarations that is no module by its name is compiled anyway, with all other scripts.
  const targets = code.localLoads.filter(
    (load) =>
      isRequire(load) && (load.kind !== 'static' || !load.file.path.endsWith('.js') || load.target.endsWith('.mjs')),
  );
  return {
    packages,
    files: unique(targets.map(({ target }) => target)).filter(isUncompiledModule),
    hasImportOnlyPackage: withDependencies(packages).some(
      (dependency) => !entryOf(dependency) && entryOf(dependency, dependency.name, 'import'),
    ),
  };
}
