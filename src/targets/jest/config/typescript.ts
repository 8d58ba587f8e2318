// Jest's transformer and module paths for TypeScript.
import path from 'node:path';
import type { Compiler } from '../../../model/run/run-config';
import { withOptions } from './print';
import { relativeTo, unique, type PackageView } from '../../../packages/package-view';
import type { LoadedCode } from '../../../tooling/behaviour/loaded-code';
import { tsconfigSection, type PathAliases } from '../../../tooling/compilers/tsconfig';
import type { Note } from '../../../model/run/setup-notes';
import { majorOf } from '../../../packages/versions';

/** The part of a plan for transforms that TypeScript reads and adds to. */
interface TypeScriptPlan {
  usesEsm: boolean;
  packages: string[];
  notes: Note[];
}

/** ts-jest's warning, for each file, that it picks the module format itself. */
const HYBRID_MODULES = 151002;

function diagnosticsFor(view: PackageView, compiler: Compiler | undefined, checksTypes: boolean): unknown {
  const { module, isolatedModules } = tsconfigSection(view, compiler ? [compiler] : [], 'compilerOptions');
  if (isolatedModules || !/^node/i.test(String(module))) return checksTypes ? undefined : false;
  return { ignoreCodes: [HYBRID_MODULES], ...(!checksTypes && { exclude: ['**'] }) };
}

export function planTypeScript(view: PackageView, compiler: Compiler | undefined, plan: TypeScriptPlan): unknown {
  if (compiler?.kind === 'swc' || (compiler?.kind !== 'ts-node' && !view.declared.has('typescript'))) {
    plan.packages.push('@swc/core', '@swc/jest');
    return '@swc/jest';
  }
  plan.packages.push('ts-jest');
  if ((majorOf(view.declared.get('typescript')) ?? Infinity) < 4) {
    plan.notes.push({ code: 'setup-transform', message: 'ts-jest needs TypeScript 4.3 or later. Upgrade it.' });
  }
  const shared = compiler?.kind === 'ts-node' ? tsconfigSection(view, [compiler], 'ts-node') : {};
  const settings = { ...shared, ...compiler?.options?.values };
  const checksTypes =
    compiler?.kind === 'ts-node' && !compiler.module.includes('transpile') && !settings.transpileOnly && !settings.swc;
  const tsconfig = settings.project ? `<rootDir>/${relativeTo(view, String(settings.project))}` : undefined;
  // The old hook ran a file with type errors. With this option, ts-jest would get no code for it.
  const stopsOnErrors =
    !checksTypes && tsconfigSection(view, compiler ? [compiler] : [], 'compilerOptions').noEmitOnError;
  const options = Object.entries({
    tsconfig:
      tsconfig ??
      (stopsOnErrors ? { ...(settings.compilerOptions as object), noEmitOnError: false } : settings.compilerOptions),
    diagnostics: diagnosticsFor(view, compiler, checksTypes),
    useESM: plan.usesEsm || undefined,
  });
  return withOptions('ts-jest', Object.fromEntries(options.filter(([, value]) => value !== undefined)));
}

/** The `paths` and `baseUrl` of a tsconfig, as Jest's settings. */
export function settingsForAliases(
  { paths, baseUrl }: PathAliases,
  code: LoadedCode,
): { mapper: Record<string, string[]>; modulePaths: string[] } {
  const rooted = (target: string): string => (target === '.' ? '<rootDir>' : `<rootDir>/${target.replace(/\/$/, '')}`);
  const { '*': catchAll = [], ...named } = paths;
  // TypeScript lets `@/a.js` name a.ts.
  const namesOutput = code.localLoads.some(
    ({ specifier, target }) => /^[^.].*\.js$/.test(specifier) && /\.tsx?$/.test(target),
  );
  const mapper = Object.entries(named).map(([alias, targets]) => {
    const pattern = alias.replace(/[$.+?()[\]{}|^]/g, '\\$&');
    const wildcard = namesOutput && alias.endsWith('*') ? '(.*?)(?:\\.js)?' : '(.*)';
    return [`^${pattern.replace('*', wildcard)}$`, targets.map((target) => rooted(target).replace('*', '$$1'))];
  });
  // A mapper for every name would also take Node's modules and relative paths.
  const folders = catchAll
    .filter((target) => path.posix.basename(target) === '*')
    .map((target) => path.posix.dirname(target))
    .filter((folder) => !folder.split('/').includes('node_modules'));
  const modulePaths = unique([...folders, ...(baseUrl === undefined ? [] : [baseUrl])].map(rooted));
  return { mapper: Object.fromEntries(mapper), modulePaths };
}
