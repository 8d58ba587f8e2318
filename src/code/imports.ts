// Prints an `import` or a `require`, whichever the file uses.
import { usesImports } from './module-style';
import type { Import } from './target-api';
import type { Writer } from './writer';

export { usesImports };

export function printImport({ specifier, names, isNamespace, syntax }: Import, writer: Writer): string {
  const isModule = syntax === 'module' || usesImports(writer.file);
  const pair = ([imported, local]: readonly [string, string]): string =>
    imported === local ? local : `${imported}${isModule ? ' as ' : ': '}${local}`;
  const clause = typeof names === 'string' ? names : `{ ${names.map(pair).join(', ')} }`;
  const from = writer.quote(specifier);
  if (names.length === 0) return (isModule ? `import ${from}` : `require(${from})`) + writer.semicolon;
  if (syntax === 'es5' && typeof names !== 'string') {
    const lines = names.map(([imported, local]) => `var ${local} = require(${from}).${imported}${writer.semicolon}`);
    return lines.join(writer.file.lines.newlineAt(0));
  }
  const statement = isModule
    ? `import ${isNamespace ? '* as ' : ''}${clause} from ${from}`
    : writer.printer.require(clause, from);
  return statement + writer.semicolon;
}
