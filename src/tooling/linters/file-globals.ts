// Declares a new runner's globals in a file, where no config does: in the comments that it has, or else by an import.
import { isBuiltin } from 'node:module';
import { usesImports } from '../../code/imports';
import type { RunnerLinting, TargetLinting } from '../../model/run/linting';
import { loadsOf } from '../../syntax/analysis/modules';
import { contains, isDeclaration } from '../../syntax/ast';
import { Edits } from '../../syntax/edit/edits';
import type { SourceFile } from '../../syntax/source-file';
import { lintCommentsIn, nameOf, setItems, type LintComment } from './comments';
import { oldOnlyGlobals } from './environment';
import type { LintSettings } from './settings';

export interface FileMove {
  from: RunnerLinting;
  to: TargetLinting;
  settings: readonly LintSettings[];
  /** Whether the linters accepted that global before. */
  wasAccepted(name: string): boolean;
}

export const usesGlobal = (file: SourceFile, name: string): boolean => file.scopes.free(name).length > 0;

const FIRST_LINE = /^\uFEFF?(#!.*\r?\n)?/;
/** A block comment or some line comments, with a blank line below. */
const OPENING_COMMENT = /^(\/\*((?!\*\/)[^])*\*\/\r?\n|(\/\/.*\r?\n)+)\r?\n/;

/** Puts a comment at the top, below a `#!` line and a licence. */
export function insertComment(text: string, file: SourceFile, edits: Edits): void {
  const start = FIRST_LINE.exec(file.text)![0].length;
  const opening = OPENING_COMMENT.exec(file.text.slice(start))?.[0] ?? '';
  const offset = start + (/copyright|licen[cs]e/i.test(opening) ? opening.length : 0);
  edits.insert(offset, `/* ${text} */${file.lines.newlineAt(0)}`);
}

function insertImport(names: readonly string[], module: string, file: SourceFile, edits: Edits): void {
  const { body } = file.program;
  const loads = loadsOf(file);
  const same = loads.find(({ specifier }) => specifier === module);
  const statement = same && body.find((each) => contains(each, same.node));
  const brace = statement && /^(?:import|const|let|var)\s*\{\s*/.exec(file.textOf(statement));
  if (brace) return edits.insert(statement.start! + brace[0].length, `${names.join(', ')}, `);

  const quote = file.index.singleQuoteLead >= 0 ? "'" : '"';
  const semicolon = body.some((each) => file.text[each.end! - 1] === ';') ? ';' : '';
  const isTight = /^(import|const) \{\w/m.test(file.text);
  const clause = isTight ? `{${names.join(', ')}}` : `{ ${names.join(', ')} }`;
  const from = quote + module + quote;
  const line = usesImports(file) ? `import ${clause} from ${from}` : `const ${clause} = require(${from})`;
  // Packages come after Node's own modules.
  const loadsBuiltIn = (index: number): boolean =>
    isDeclaration(body[index]) && loads.some((load) => contains(body[index]!, load.node) && isBuiltin(load.specifier));
  const next = body.find((_, index) => !loadsBuiltIn(index)) ?? body[0]!;
  const previous = body[body.indexOf(next) - 1];
  const newline = file.lines.newlineAt(next.start!);
  if (previous && file.lines.endsLine(previous.end!))
    return edits.insert(file.lines.endOfLine(previous.end!), line + semicolon + newline);
  const isHeader = isDeclaration(next) && loads.some(({ node }) => contains(next, node));
  const guard = !semicolon && /[([`]/.test(file.text[next.start!]!) ? ';' : '';
  // A comment about the next line must stay above it.
  const lead = lintCommentsIn(file).find(
    ({ keyword, comment }) => keyword.endsWith('next-line') && comment.end! < next.start!,
  );
  edits.insert(lead?.comment.start ?? next.start!, line + semicolon + guard + newline + (isHeader ? '' : newline));
}

/** Returns whether a comment now names the new environment. */
function moveEnvironment(comments: readonly LintComment[], move: FileMove, file: SourceFile, edits: Edits): boolean {
  const { from, to } = move;
  if (to.inGlobalsSince) return false;
  const environments = comments.filter(({ keyword }) => keyword === 'eslint-env');
  const hasNew = environments.some(({ items }) => items.includes(to.name));
  const old = environments.find(({ items }) => items.includes(from.name));
  if (!old) return hasNew;
  const names = [
    ...(oldOnlyGlobals(move).some((name) => usesGlobal(file, name)) ? [from.name] : []),
    ...(hasNew ? [] : [to.name]),
  ];
  setItems(
    old,
    old.items.flatMap((item) => (item === from.name ? names : item)),
    file,
    edits,
  );
  return true;
}

export function withGlobalsDeclared(file: SourceFile, move: FileMove): string {
  const { from, to, settings } = move;
  const edits = new Edits(file.text);
  const comments = lintCommentsIn(file);
  const hasComment = moveEnvironment(comments, move, file, edits);
  const hasEnvironment = ({ kind, isFlat, environments }: LintSettings): boolean =>
    environments.has(to.name) || (hasComment && !isFlat && kind !== 'jshint');
  const isCovered = settings.length > 0 ? settings.every(hasEnvironment) : hasComment;
  const lists = comments.filter(({ keyword }) => keyword.startsWith('global'));
  const listed = lists.flatMap(({ items }) => items.map(nameOf));
  const list = lists.find(({ items }) => items.some((item) => from.globals.includes(nameOf(item))));
  const lacks = (name: string, each: LintSettings): boolean =>
    each.checksGlobals && !hasEnvironment(each) && !each.globals.has(name);
  // A comment that lists the old globals is kept complete, for whichever linter or editor reads it.
  const isMissing = (name: string): boolean =>
    (list && !isCovered) || (!move.wasAccepted(name) && settings.some((each) => lacks(name, each)));
  const missing = to.globals.filter((name) => usesGlobal(file, name) && !listed.includes(name) && isMissing(name));

  // A linter objects to a declared global that is unused, and to one that the environment has too.
  const isSpare = (name: string): boolean =>
    to.globals.includes(name) ? isCovered : from.globals.includes(name) && !usesGlobal(file, name);
  for (const each of lists) {
    const kept = each.items.filter((item) => !isSpare(nameOf(item)));
    setItems(each, each === list ? [...kept, ...missing] : kept, file, edits);
  }
  if (list || missing.length === 0) return edits.toString();

  const isModule = usesImports(file);
  const isOldSyntax = !isModule && /^var /m.test(file.text) && !/\b(const|let) |=>/.test(file.text);
  const canImport = !!to.module && !isOldSyntax && !settings.some(({ kind }) => kind === 'jshint');
  // CommonJS cannot declare a parameter of its module again. In TypeScript, the imported one has other types than the global.
  const mayImportParameters = isModule && !file.isTypeScript;
  const imported = missing.filter((name) => canImport && (mayImportParameters || !to.parameters.includes(name))).sort();
  const commented = missing.filter((name) => !imported.includes(name));
  if (commented.length > 0) insertComment(`global ${commented.join(', ')}`, file, edits);
  if (to.module && imported.length > 0) insertImport(imported, to.module, file, edits);
  return edits.toString();
}
