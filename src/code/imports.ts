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
    : writer.printer.require(clause, from);
  return statement + writer.semicolon;
}

export interface ImportContext {
  /** Node runs the file as an ES module, where `jest` is no global. */
  isNativeModule: boolean;
  /** It is written with `import`, whatever it is compiled to. */
  usesImports: boolean;
  /** The global `expect` will still be an old library's. */
  isExpectTaken: boolean;
  /** Whether a global of that name is still mentioned once the file is migrated. */
  isMentioned(name: string): boolean;
}
