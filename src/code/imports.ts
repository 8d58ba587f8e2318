// Prints an `import` or a `require`, whichever the file uses.
import { usesImports } from './module-style';
import type { Import } from './target-api';
import type { Writer } from './writer';

export { usesImports };

export function printImport({ specifier, names, isNamespace }: Import, writer: Writer): string {
  const isModule = usesImports(writer.file);
  const pair = ([imported, local]: readonly [string, string]): string =>
    imported === local ? local : `${imported}${isModule ? ' as ' : ': '}${local}`;
  const clause = typeof names === 'string' ? names : `{ ${names.map(pair).join(', ')} }`;
  const from = writer.quote(specifier);
  if (names.length === 0) return (isModule ? `import ${from}` : `require(${from})`) + writer.semicolon;
  const statement = isModule
    ? `import ${isNamespace ? '* as ' : ''}${clause} from ${from}`
    : writer.printer.require(clause, from);
  return statement + writer.semicolon;
}
