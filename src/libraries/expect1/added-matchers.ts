// The names of the matchers that calls of `expect.extend` add.
import { posix } from 'node:path';
import { parseShared, type PackageInfo } from '../../model/package-info';
import { isRelative, moduleBehind } from '../../syntax/analysis/modules';
import { callOf, keyName, lastName, type Call, type Node } from '../../syntax/ast';
import { EXTENSIONS } from '../../syntax/parse/language';
import { perObject } from '../../syntax/per-object';
import type { SourceFile } from '../../syntax/source-file';

/** How a module defines a matcher: as a method, a property, an export or a function. */
const DEFINITION = /(?:(?<![.\w])|(?<=exports\.))to[A-Z]\w*/g;

function namesInModule(table: Node, file: SourceFile, packageInfo: PackageInfo): string[] {
  const specifier = moduleBehind(table, file)?.specifier;
  if (specifier === undefined || !isRelative(specifier)) return [];
  const base = posix.join(posix.dirname(file.path), specifier);
  for (const path of [base, ...EXTENSIONS.flatMap((extension) => [base + extension, `${base}/index${extension}`])]) {
    const text = packageInfo.read?.(path);
    if (text !== undefined) return text.match(DEFINITION) ?? [];
  }
  return [];
}

function namesInTable(table: Node, file: SourceFile, packageInfo: PackageInfo): string[] {
  const value = file.valueOf(table);
  if (value.type !== 'ObjectExpression') return namesInModule(table, file, packageInfo);
  return value.properties.flatMap((each) =>
    each.type === 'SpreadElement' ? namesInModule(each.argument, file, packageInfo) : (keyName(each) ?? []),
  );
}

/** Those that are written out in the call's file, or in a module of the project. */
export const namesAddedBy = ({ arguments: [table] }: Call, file: SourceFile, packageInfo: PackageInfo): string[] =>
  table ? namesInTable(table, file, packageInfo) : [];

function namesAddedIn(file: SourceFile, packageInfo: PackageInfo): string[] {
  return file.members('extend').flatMap((member) => {
    const call = callOf(member);
    const owner = `${lastName(member.object)} ${moduleBehind(member.object, file)?.specifier}`;
    return call && /expect/i.test(owner) ? namesAddedBy(call, file, packageInfo) : [];
  });
}

const addedAround = perObject(
  (packageInfo: PackageInfo) =>
    new Set(
      packageInfo.shared.flatMap((shared) => {
        const file = shared.text.includes('.extend') ? parseShared(shared) : undefined;
        return file ? namesAddedIn(file, packageInfo) : [];
      }),
    ),
);

/** What this file and its package's set-up add to any `expect`. It is known before the library is traced. */
export function addedNames(file: SourceFile, packageInfo: PackageInfo): ReadonlySet<string> {
  const own = namesAddedIn(file, packageInfo);
  return own.length > 0 ? new Set([...own, ...addedAround(packageInfo)]) : addedAround(packageInfo);
}
