// How a file reaches Jest's globals: by their own names, or from `@jest/globals`.
import type { ApiNames } from '../../code/api-names';
import type { ApiUse, Import, ImportContext } from '../../code/target-api';
import type { Node } from '../../syntax/ast';

const GLOBALS =
  'afterAll afterEach beforeAll beforeEach describe fdescribe fit it jest test xdescribe xit xtest expect'.split(' ');

const MODULES = /^(@jest\/globals|expect)$/;

/** Jest passes `jest` to a CommonJS file as a parameter. */
export const reservedNames = ['jest'];

export function localName(name: string, at: Node, apis: ApiNames): string {
  const alias = (): string => (name === 'jest' ? 'jestObject' : `jest${name[0]!.toUpperCase()}${name.slice(1)}`);
  return apis.ownNameOrAlias(name, at, MODULES, alias);
}

export function importsFor({ apis, options }: ApiUse, context: ImportContext): Import[] {
  const importsAll = options.globals === 'import';
  const wanted = new Map(apis.used);
  if (importsAll) for (const name of GLOBALS) if (context.isMentioned(name)) wanted.set(name, name);
  const isNeeded = (local: string, name: string): boolean => {
    if (local !== name) return true;
    // Jest passes `jest` to a CommonJS file as a parameter, so a `const` of that name would not compile.
    if (name === 'jest') return context.isNativeModule || (importsAll && context.usesImports);
    return importsAll || (name === 'expect' && context.isExpectTaken);
  };
  const names = [...wanted]
    .filter(([local, name]) => isNeeded(local, name))
    .map(([local, name]) => [name, local] as const);
  return names.length > 0 ? [{ specifier: '@jest/globals', names: names.sort() }] : [];
}
