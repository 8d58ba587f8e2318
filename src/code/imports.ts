import { isEsModuleSyntax } from '../syntax/analysis/modules';
import type { SourceFile } from '../syntax/source-file';
import type { Writer } from './writer';

export interface Import {
  specifier: string;
  /** Pairs of an export and its local name, or one local name for the whole module. */
  names: readonly (readonly [imported: string, local: string])[] | string;
  /** In an ES module, the whole module is its namespace and not its default export. */
  isNamespace?: boolean;
}

const JEST_GLOBALS =
  'afterAll afterEach beforeAll beforeEach describe fdescribe fit it jest test xdescribe xit xtest'.split(' ');

export const usesImports = (file: SourceFile): boolean =>
  /\.m[jt]s$/.test(file.path) ||
  file.index.moduleSyntax.some(isEsModuleSyntax) ||
  (file.isTypeScript && !file.path.endsWith('.cts'));

export function printImport({ specifier, names, isNamespace }: Import, writer: Writer): string {
  const isModule = usesImports(writer.file);
  const pair = ([imported, local]: readonly [string, string]): string =>
    imported === local ? local : `${imported}${isModule ? ' as ' : ': '}${local}`;
  const clause = typeof names === 'string' ? names : `{ ${names.map(pair).join(', ')} }`;
  const from = writer.quote(specifier);
  const statement = isModule
    ? `import ${isNamespace ? '* as ' : ''}${clause} from ${from}`
    : writer.notation.require(clause, from);
  return statement + writer.semicolon;
}

export interface ImportContext {
  /** Node runs the file as an ES module, where `jest` is no global. */
  isNativeModule: boolean;
  /** The global `expect` will still be an old library's. */
  isExpectTaken: boolean;
  /** Whether a global of that name is still mentioned once the file is migrated. */
  isMentioned(name: string): boolean;
}

/** The imports that new code needs in order to reach Jest. */
export function jestImports({ apis, target, file }: Writer, context: ImportContext): Import[] {
  if (target.runner === 'mocha') {
    return [...apis].map(([local, name]) =>
      name === 'jest'
        ? { specifier: 'jest-mock', names: local, isNamespace: true }
        : { specifier: 'expect', names: [[name, local]] },
    );
  }
  const wanted = new Map(apis);
  if (target.globals === 'import') {
    for (const name of [...JEST_GLOBALS, 'expect']) if (context.isMentioned(name)) wanted.set(name, name);
  }
  const isNeeded = (local: string, name: string): boolean => {
    if (local !== name) return true;
    // Jest passes `jest` to a CommonJS file as a parameter, so a `const` of that name would not compile.
    if (name === 'jest') return context.isNativeModule || (target.globals === 'import' && usesImports(file));
    return target.globals === 'import' || (name === 'expect' && context.isExpectTaken);
  };
  const names = [...wanted]
    .filter(([local, name]) => isNeeded(local, name))
    .map(([local, name]) => [name, local] as const);
  return names.length > 0 ? [{ specifier: '@jest/globals', names: names.sort() }] : [];
}
