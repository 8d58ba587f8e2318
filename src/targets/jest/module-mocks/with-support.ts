// Says module mocks as calls of the project's support file.
import { array, js, raw, quoted, type Code } from '../../../code/code';
import { printImport } from '../../../code/imports';
import type { ModuleName, ModuleOperation } from '../../../code/module-mocks';
import type { Writer } from '../../../code/writer';
import { isRelative } from '../../../syntax/analysis/modules';
import { someBelow } from '../../../syntax/analysis/walk';
import { contains, isFunction, isLoop, type Node } from '../../../syntax/ast';
import { perObject } from '../../../syntax/per-object';
import type { SourceFile } from '../../../syntax/source-file';
import { statementOf } from './inline';

const PART_OF: Partial<Record<ModuleOperation['kind'], string>> = {
  unmock: 'mock',
  unmockAll: 'mock',
  stop: 'start',
  forget: 'cache',
};

export const partsFor = (operations: readonly ModuleOperation[]): string[] =>
  operations.flatMap((operation) => {
    if (operation.kind === 'loader' && operation.asWritten) return ['loader', 'asWritten'];
    return operation.kind === 'nothing' ? [] : (PART_OF[operation.kind] ?? operation.kind);
  });

function idOf({ code, known, relativeTo }: ModuleName, support: Code): Code {
  if (known !== undefined) return isRelative(known) ? js`require.resolve(${code})` : code;
  const from = relativeTo === undefined ? raw('__filename') : js`require.resolve(${quoted(relativeTo)})`;
  return js`${support}.resolve(${code}, ${from})`;
}

function idsOf(modules: readonly ModuleName[], support: Code): Code {
  const ids = modules.map((module) => idOf(module, support));
  return ids.length === 1 ? ids[0]! : array(ids);
}

function codeFor(operation: ModuleOperation, support: Code): Code {
  switch (operation.kind) {
    case 'mock':
      return js`${support}.mock(${idsOf(operation.modules, support)}, ${operation.value})`;
    case 'unmock':
      return js`${support}.unmock(${idsOf(operation.modules, support)})`;
    case 'start':
      return operation.cleanCache
        ? js`${support}.start({ cleanCache: ${operation.cleanCache} })`
        : js`${support}.start()`;
    case 'forget':
      return js`delete ${support}.cache[${operation.file}]`;
    case 'forgetTree':
    case 'reload':
      return js`${support}.${raw(operation.kind)}(${idOf(operation.module, support)})`;
    case 'cache':
      return js`${support}.cache`;
    case 'loader':
      return operation.asWritten
        ? js`${support}.loaderFor(__filename, ${support}.asWritten)`
        : js`${support}.loaderFor(__filename)`;
    case 'nothing':
      return raw('undefined');
    default:
      return js`${support}.${raw(operation.kind)}()`;
  }
}

/** The variable that holds the support file. The mockers of a file share it. */
const importedIn = perObject<Writer, { name?: string }>(() => ({}));

function importSupport(specifier: string, writer: Writer): string {
  const imported = importedIn(writer);
  if (imported.name) return imported.name;
  const { file, edits, names } = writer;
  imported.name = names.fresh('jestModules');
  const start = file.program.body[0]!.start!;
  const line = printImport({ specifier, names: imported.name, isNamespace: true }, writer);
  edits.insert(
    file.lines.startsLine(start) ? file.lines.startOfLine(start) : start,
    line + file.lines.newlineAt(start),
  );
  return imported.name;
}

/** The start of a statement's line, or of the comments right above it. */
function startAbove(statement: Node, { comments, lines, text }: SourceFile): number {
  let start = statement.start!;
  for (const comment of comments.filter(({ end }) => end! <= start).reverse()) {
    if (!lines.startsLine(comment.start!) || text.slice(comment.end!, start).trim() !== '') break;
    start = comment.start!;
  }
  return lines.startsLine(start) ? lines.startOfLine(start) : start;
}

/** A variable takes the place of an import. It is declared below the others, above the first code that may need it. */
function declareBelowImports(node: Node, pattern: string, value: string, writer: Writer): void {
  const { file } = writer;
  const variables = file
    .textOf(node)
    .match(/[\w$]+/g)!
    .flatMap((name) => file.scopes.bindingsNamed(name));
  const references = variables
    .filter(({ declarations }) => contains(node, declarations[0]!))
    .flatMap(({ references }) => references);
  const user = file.program.body.find(
    (each) => references.some((id) => contains(each, id)) || someBelow(each, isFunction),
  );
  if (!user) return;
  const newline = file.lines.newlineAt(user.start!);
  writer.edits.insert(startAbove(user, file), `const ${pattern} = ${value}${writer.semicolon}${newline}${newline}`);
}

/** Returns the statements that nothing takes the place of. */
export function writeWithSupport(operations: readonly ModuleOperation[], writer: Writer, specifier: string): Node[] {
  const name = importSupport(specifier, writer);
  return operations.flatMap((operation) => {
    const { node } = operation;
    if (operation.kind === 'loader' && operation.declares) {
      const matching = operation.asWritten ? `, ${name}.asWritten` : '';
      declareBelowImports(node, operation.declares, `${name}.loaderFor(__filename${matching})`, writer);
      return node;
    }
    if (operation.kind === 'nothing' && statementOf(node)) return statementOf(node)!;
    const code = codeFor(operation, raw(name));
    const pieces = writer.print(operation.isCallback ? js`() => ${code}` : code, node);
    writer.edits.replaceWith(node, isLoop(node) ? [...pieces, writer.semicolon] : pieces);
    return [];
  });
}
