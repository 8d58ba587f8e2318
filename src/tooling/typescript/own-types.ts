// Has TypeScript load the types that a new runner brings in its own package, and not in one under `@types`.
import path from 'node:path';
import { holdsTests } from '../../model/holds-tests';
import type { Compiler, SetupWriter } from '../../model/run/run-config';
import type { Package } from '../../packages/find-packages';
import { installedFrom, manifestAt, versionFrom } from '../../packages/installed';
import { extendList, setJson } from '../../packages/json-edit';
import { pathInDependency } from '../../packages/package-manager';
import { readFromDisk, toList, unique } from '../../packages/package-view';
import { isSource } from '../../packages/usage';
import { sectionOf, tsconfigFileOf, tsconfigSection } from '../compilers/tsconfig';

type Types = SetupWriter['types'];

interface Move {
  pkg: Package;
  compilers: readonly Compiler[];
  /** The packages that go. */
  removed: readonly string[];
  types: Types;
  /** The old runner had no globals, so no list had to name its types. */
  wasImported: boolean;
}

const IS_MODULE = /^(export|import)\b/m;
const ADDS_GLOBALS = /^\s*(declare (global|module)|export as namespace|\/\/\/\s*<reference path)\b/m;

/** Types that only an import reaches need not be listed. */
function mayDeclareGlobals(pkg: Package, name: string): boolean {
  const folder = installedFrom(pkg.dir, name);
  const text = folder && readFromDisk(path.join(folder, String(manifestAt(folder)?.types || 'index.d.ts')));
  return !text || !IS_MODULE.test(text) || ADDS_GLOBALS.test(text);
}

/** What TypeScript loads while there is no list, and a list would hide. */
function foundWithoutList({ pkg, removed }: Move, typeRoots: unknown): string[] {
  const roots = toList(typeRoots ?? 'node_modules/@types').map((root) => path.posix.join(root, '/'));
  const installed = unique([...pkg.declared.keys(), ...(installedFrom(pkg.dir, '@types/node') ? ['@types/node'] : [])])
    .filter((name) => name.startsWith('@types/') && !removed.includes(name) && mayDeclareGlobals(pkg, name))
    .map((name) => name.slice('@types/'.length));
  const own = roots.flatMap((root) =>
    pkg.files.flatMap(
      (file) => (file.startsWith(root) && /^([^/]+)\/index\.d\.ts$/.exec(file.slice(root.length))?.[1]) || [],
    ),
  );
  return [...(roots.some((root) => root.endsWith('node_modules/@types/')) ? installed : []), ...own];
}

const needsGlobals = (text: string, { packageName }: Types): boolean =>
  (holdsTests(text) || /\b(expect|(before|after)(All|Each))\(/.test(text)) &&
  !RegExp(`\\bfrom ['"]${packageName}['"]`).test(text);

const usesGlobals = (pkg: Package, types: Types): boolean =>
  pkg.ownFiles.some((file) => isSource(file) && needsGlobals(pkg.read(file) ?? '', types));

/** The text of the tsconfig that a run's compiler uses. */
export function withOwnTypes(text: string, move: Move): string {
  const { pkg, compilers, types, wasImported } = move;
  const options = tsconfigSection(pkg, compilers, 'compilerOptions');
  const isFoundAlone = types.packageName.startsWith('@types/');
  // Since version 6, no list is an empty list.
  const [major = 0] = versionFrom(pkg.dir, 'typescript', pkg.declared.get('typescript')) ?? [];
  const hasList = options.types !== undefined || major >= 6;
  if (isFoundAlone && !(wasImported && hasList)) return text;
  const listed = hasList ? toList(options.types) : foundWithoutList(move, options.typeRoots);
  // A list that never had the old runner's types is not for the tests.
  const isForTests = options.types === undefined || compilers.length > 0 || wasImported;
  if (isForTests && !listed.includes(types.tsconfigName) && usesGlobals(pkg, types))
    text = extendList(text, ['compilerOptions', 'types'], listed, [types.tsconfigName]);
  return isFoundAlone ? text : withoutLibCheck(text, options);
}

/**
 * Without a list, TypeScript loads every package under `@types`, also those that the new runner brings along for itself.
 * A compiler before version 5 cannot even parse some of them. `hasOwnTypes`: the runner's own are installed.
 */
export function withoutNewerTypes(text: string, move: Move, hasOwnTypes: boolean): string {
  const { pkg, compilers, types } = move;
  const [major = Infinity] = versionFrom(pkg.dir, 'typescript', pkg.declared.get('typescript')) ?? [];
  if (major >= 5 || !types.packageName.startsWith('@types/')) return text;
  const options = tsconfigSection(pkg, compilers, 'compilerOptions');
  const listed = unique([...foundWithoutList(move, options.typeRoots), ...(hasOwnTypes ? [types.tsconfigName] : [])]);
  if (options.types === undefined) text = setJson(text, ['compilerOptions', 'types'], listed);
  return hasOwnTypes ? withoutLibCheck(text, options) : text;
}

/** Such types compile only with the newest settings. */
const withoutLibCheck = (text: string, options: Record<string, unknown>): string =>
  options.skipLibCheck === true ? text : setJson(text, ['compilerOptions', 'skipLibCheck'], true);

/** For any tsconfig. Where `typeRoots` is set, TypeScript looks for the listed types nowhere else. */
export function withListedTypesFound(text: string, file: string, pkg: Package, types: Types): string {
  if (types.packageName.startsWith('@types/')) return text;
  const options = sectionOf(pkg, file, 'compilerOptions');
  if (!toList(options.types).includes(types.tsconfigName)) return text;
  const roots = toList(options.typeRoots);
  const modules = path.posix.relative(path.posix.dirname(file), pathInDependency(pkg, types.packageName, '..'));
  if (roots.length > 0 && !roots.some((root) => path.posix.join(root, '.') === modules))
    text = extendList(text, ['compilerOptions', 'typeRoots'], roots, [modules]);
  return withoutLibCheck(text, options);
}

/**
 * The text of a TypeScript file, with a reference to the types if something checks it that is not given them: ts-node
 * without a tsconfig, or the tsconfig of the file's own folders.
 */
export function withTypesReferenced(text: string, file: string, { pkg, compilers, types }: Move): string {
  const reference = `/// <reference types="${types.tsconfigName}" />`;
  if (types.packageName.startsWith('@types/') || !needsGlobals(text, types)) return text;
  const folders = [...file.matchAll(/\//g)].map(({ index }) => file.slice(0, index + 1));
  const nearest = folders.map((folder) => `${folder}tsconfig.json`).findLast((each) => pkg.read(each) !== undefined);
  const ofHook = compilers.some(({ kind }) => kind === 'ts-node') ? tsconfigFileOf(pkg, compilers) : undefined;
  const lacksTypes = (tsconfig: string | undefined): boolean =>
    tsconfig !== undefined && !toList(sectionOf(pkg, tsconfig, 'compilerOptions').types).includes(types.tsconfigName);
  if (![nearest, ofHook].some(lacksTypes) || text.includes(types.tsconfigName)) return text;
  return text.replace(/^\uFEFF?(#!.*\r?\n)?/, (start) => start + reference + (text.includes('\r\n') ? '\r\n' : '\n'));
}
