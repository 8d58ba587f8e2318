// How a file reaches Vitest's functions. The package cannot be required without a repair, so CommonJS uses the globals where it can.
import type { ApiNames } from '../../code/api-names';
import type { ApiUse, Import, ImportContext } from '../../code/target-api';
import type { Node } from '../../syntax/ast';

export const PACKAGE = 'vitest';

const GLOBALS = 'afterAll afterEach beforeAll beforeEach describe expect it suite test vi'.split(' ');

const MODULES = /^vitest$/;

export function localName(name: string, at: Node, apis: ApiNames): string {
  if (!apis.isHidden(name, at)) return apis.ownName(name);
  if (apis.isLoadedFrom(name, at, MODULES)) return name;
  if (!apis.usesImports) return `globalThis.${name}`;
  return apis.freshName(name, `vitest${name[0]!.toUpperCase()}${name.slice(1)}`);
}

export function importsFor({ apis, options }: ApiUse, context: ImportContext): Import[] {
  // An ES module with nothing to migrate may be Vitest's already, and stays as it is.
  const importsAll = options.globals === 'import' || (context.isNativeModule && apis.used.size > 0);
  const wanted = new Map(apis.used);
  if (importsAll) for (const name of GLOBALS) if (context.isMentioned(name)) wanted.set(name, name);
  const names = [...wanted]
    .filter(([local, name]) => importsAll || local !== name || (name === 'expect' && context.isExpectTaken))
    .map(([local, name]) => [name, local] as const);
  return names.length > 0 ? [{ specifier: PACKAGE, names: names.sort() }] : [];
}
