// Finds and reads the project's modules that a test loads. It runs none of them.
import { isBuiltin } from 'node:module';
import { posix } from 'node:path';
import { quoted } from '../../../code/code';
import type { ModuleName } from '../../../code/module-mocks';
import type { Place } from '../../../model/library/bindings';
import { parseShared, type PackageInfo, type SharedFile } from '../../../model/package-info';
import { resolveFile } from '../../../packages/package-view';
import { packageOf } from '../../../packages/usage';
import { isRelative, loadsOf } from '../../../syntax/analysis/modules';
import { callOf, stringValue, type Node } from '../../../syntax/ast';
import { isSourcePath } from '../../../syntax/parse/language';
import { perObject } from '../../../syntax/per-object';
import type { SourceFile } from '../../../syntax/source-file';

const textsIn = perObject<PackageInfo, Map<string, SharedFile | undefined>>(() => new Map());

function fileAt(path: string, packageInfo: PackageInfo): SharedFile | undefined {
  const texts = textsIn(packageInfo);
  if (!texts.has(path)) {
    const text = packageInfo.read?.(path);
    texts.set(path, text === undefined ? undefined : { path, text });
  }
  return texts.get(path);
}

/** Undefined for data, and for what does not parse. */
export function parsedModule(path: string | undefined, { packageInfo }: Place): SourceFile | undefined {
  const file = path !== undefined && isSourcePath(path) ? fileAt(path, packageInfo) : undefined;
  return file && parseShared(file);
}

function mainOf(folder: string, packageInfo: PackageInfo): string | undefined {
  const main = /"main"\s*:\s*"([^"]+)"/.exec(fileAt(posix.join(folder, 'package.json'), packageInfo)?.text ?? '')?.[1];
  return main && posix.join(folder, main);
}

/** The path of the file that a relative specifier names in the file `from`. */
export function pathOf(specifier: string, from: string, { packageInfo }: Place): string | undefined {
  if (!isRelative(specifier)) return undefined;
  const base = posix.join(posix.dirname(from), specifier);
  const folder = { dir: '.', read: (path: string) => fileAt(path, packageInfo)?.text };
  return resolveFile(folder, mainOf(base, packageInfo) ?? base) ?? resolveFile(folder, `${base}.json`);
}

/** How the file at hand would name what the file `from` names by that specifier. */
export function specifierHere(specifier: string, from: string, { file }: Place): string {
  if (!isRelative(specifier)) return specifier;
  const path = posix.relative(posix.dirname(file.path), posix.join(posix.dirname(from), specifier));
  return isRelative(path) ? path : `./${path}`;
}

export function exists(specifier: string, place: Place): boolean {
  if (isRelative(specifier)) return pathOf(specifier, place.file.path, place) !== undefined;
  return isBuiltin(specifier) || (specifier === packageOf(specifier) && place.packageInfo.isDeclared(specifier));
}

/** A module that the file at hand names, by an expression or by a text. */
export function moduleNamed(name: Node | string, place: Place): ModuleName {
  const text = typeof name === 'string' ? name : stringValue(name);
  const code = typeof name === 'string' ? quoted(name) : name;
  return { code, known: text !== undefined && exists(text, place) ? text : undefined };
}

/** The text of a specifier, which may stand in a constant. */
export const specifierIn = (node: Node | undefined, file: SourceFile): string | undefined =>
  node && stringValue(file.valueOf(node));

/** What a file requires. A name that is computed is undefined. */
export function specifiersOf(file: SourceFile): (string | undefined)[] {
  const calls = (file.index.identifiers.get('require') ?? []).flatMap((id) => callOf(id) ?? []);
  const computed = calls.filter(({ arguments: [name] }) => stringValue(name) === undefined);
  return [
    ...loadsOf(file).map(({ specifier }) => specifier),
    ...computed.map(({ arguments: [name] }) => specifierIn(name, file)),
  ];
}

/** A file, and the project's modules that it loads, directly or not. */
export function modulesFrom(start: SourceFile, place: Place): SourceFile[] {
  const found = new Map([[start.path, start]]);
  for (const file of found.values()) {
    for (const specifier of specifiersOf(file)) {
      const next = parsedModule(pathOf(specifier ?? '', file.path, place), place);
      if (next && !found.has(next.path)) found.set(next.path, next);
    }
  }
  return [...found.values()];
}

/** `if (!module.parent) app.listen()` */
export const asksForParent = (file: SourceFile): boolean =>
  file.members('parent').some(({ object }) => file.scopes.isGlobal(object, 'module'));
