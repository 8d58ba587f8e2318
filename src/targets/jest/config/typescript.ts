// Jest's transformer and module paths for TypeScript.
import path from 'node:path';
import type { Compiler } from '../../../model/run-config';
import { withOptions } from './print';
import { isRecord, relativeTo, toList, type PackageView } from '../../../packages/package-view';
import { staticValues } from '../../../packages/static-config';
import type { Note } from '../../../model/setup-notes';
import { majorOf } from '../../../packages/versions';

/** The part of a plan for transforms that TypeScript reads and adds to. */
interface TypeScriptPlan {
  usesEsm: boolean;
  packages: string[];
  notes: Note[];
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
  const shared = staticValues(view.read('tsconfig.json'), 'tsconfig.json')['ts-node'];
  const settings = { ...(isRecord(shared) ? shared : {}), ...compiler?.options?.values };
  const checksTypes =
    compiler?.kind === 'ts-node' && !compiler.module.includes('transpile') && !settings.transpileOnly && !settings.swc;
  const tsconfig = settings.project ? `<rootDir>/${relativeTo(view, String(settings.project))}` : undefined;
  const options = Object.entries({
    tsconfig: tsconfig ?? settings.compilerOptions,
    diagnostics: checksTypes ? undefined : false,
    useESM: plan.usesEsm || undefined,
  });
  return withOptions('ts-jest', Object.fromEntries(options.filter(([, value]) => value !== undefined)));
}

/** The `paths` and `baseUrl` of tsconfig.json, as Jest's settings. */
export function aliasesOf(view: PackageView): { mapper: Record<string, string[]>; modulePaths?: string[] } {
  const { compilerOptions } = staticValues(view.read('tsconfig.json'), 'tsconfig.json');
  const { paths, baseUrl } = isRecord(compilerOptions) ? compilerOptions : ({} as Record<string, unknown>);
  const rooted = (target: string): string => path.posix.join('<rootDir>/_', '..', String(baseUrl ?? '.'), target);
  const entries = Object.entries(isRecord(paths) ? paths : {}).filter(([alias]) => alias !== '*');
  const mapper = entries.map(([alias, targets]) => [
    `^${alias.replace(/[$.+?()[\]{}|^]/g, '\\$&').replace('*', '(.*)')}$`,
    toList(targets).map((target) => rooted(target).replace('*', '$$1')),
  ]);
  return { mapper: Object.fromEntries(mapper), modulePaths: baseUrl === undefined ? undefined : [rooted('.')] };
}
