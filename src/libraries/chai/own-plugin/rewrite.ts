// Writes a plugin's words as the matchers that `expect.extend` takes.
import { js, type Code } from '../../../code/code';
import type { Writer } from '../../../code/writer';
import { Kind } from '../../../evidence/kinds';
import type { Context } from '../../../model/site';
import { isWrittenOnce } from '../../../syntax/analysis/variables';
import { someBelow } from '../../../syntax/analysis/walk';
import { contains, parentOf, type FunctionNode, type Node } from '../../../syntax/ast';
import type { Piece } from '../../../syntax/edit/edits';
import { removeStatements } from '../../../syntax/edit/prune';
import { shiftLines } from '../../../syntax/edit/shift-lines';
import type { SourceFile } from '../../../syntax/source-file';
import type { OwnPlugin } from './definitions';
import type { OwnWord } from './word';

const PLACEHOLDER = /#\{(this|exp|act)\}/;

/** The name in a function's opening `const value = this._obj`, which can be its parameter instead. */
function declaredSubject({ fn, subjects }: OwnWord, file: SourceFile): string | undefined {
  const [first] = fn.body.body;
  if (first?.type !== 'VariableDeclaration' || first.declarations.length > 1 || subjects.length > 1) return undefined;
  const { id, init } = first.declarations[0]!;
  return init === subjects[0] && id.type === 'Identifier' && isWrittenOnce(file.scopes.bindingOf(id)!)
    ? id.name
    : undefined;
}

function nameSubject(word: OwnWord, { file, edits, names }: Writer): string {
  const declared = declaredSubject(word, file);
  if (declared) {
    removeStatements(word.fn.body.body.slice(0, 1), file, edits);
    return declared;
  }
  const name = names.parameter('received', word.fn);
  for (const subject of word.subjects) edits.replace(subject, name);
  return name;
}

/** Moves a function's lines one level to the right, but for those within its verdict, which is written anew. */
function indentBody(word: OwnWord, writer: Writer): void {
  const { lines } = writer.file;
  const { body } = word.fn;
  const statements = body.body.slice(declaredSubject(word, writer.file) ? 1 : 0);
  for (const statement of statements.slice(0, -1)) shiftLines(statement, '', lines.indentUnit, writer);
  for (const start of [...statements.map((statement) => statement.start!), body.end! - 1])
    if (lines.startsLine(start)) writer.edits.insert(start, lines.indentUnit);
}

/** Turns each text in a message that has chai's `#{this}`, `#{exp}` or `#{act}` into a template that shows the value. */
function fillPlaceholders(message: Node, values: Record<string, Piece>, { file, edits }: Writer): void {
  someBelow(message, (node) => {
    const isString = node.type === 'StringLiteral';
    if (!(isString || node.type === 'TemplateElement') || !PLACEHOLDER.test(file.textOf(node))) return false;
    const written = file.textOf(node);
    const asTemplate = (): string =>
      `\`${written.slice(1, -1).replace(/\\[^]|`|\$\{/g, (found) => (found[0] === '\\' ? found : `\\${found}`))}\``;
    const parts = (isString ? asTemplate() : written).split(PLACEHOLDER);
    const shown = (name: string): Piece[] => ['${this.utils.stringify(', values[name]!, ')}'];
    edits.replace(node, ...parts.flatMap((part, i) => (i % 2 === 0 ? [part] : shown(part))));
    return false;
  });
}

function returnVerdict(word: OwnWord, subject: string, writer: Writer, { syntax }: Context): void {
  const { verdict, addition, subjects } = word;
  const { lines } = writer.file;
  const [condition, message, negated, expected, actual] = verdict.arguments as Node[];
  // These two are printed within the message, where the edits that name the subject do not reach.
  const shown = (value: Node): Piece => (subjects.includes(value) ? subject : value);
  const values = {
    this: subject,
    exp: expected ? shown(expected) : 'undefined',
    act: actual ? shown(actual) : subject,
  };
  for (const each of negated ? [message!, negated] : [message!]) fillPlaceholders(each, values, writer);

  const pass: Code = syntax.kindsOf(condition!) === Kind.boolean ? condition! : js`Boolean(${condition!})`;
  const isAlone = lines.startsLine(verdict.start!);
  // A word that is added outside any function moves into an object, one level to the right.
  const shift = parentOf(parentOf(addition)!)!.type === 'Program' ? lines.indentUnit : '';
  const outside = isAlone ? lines.breakAt(verdict.start!) + shift : ' ';
  const inside = isAlone ? outside + lines.indentUnit : ' ';
  const deeper = isAlone ? inside + lines.indentUnit : ' ';
  const branch = isAlone ? deeper + lines.indentUnit : ' ';
  const text = negated ? [`${deeper}this.isNot${branch}? `, negated, `${branch}: `, message!] : [' ', message!];
  const head = [`return {${inside}pass: `, ...writer.print(pass, verdict), `,${inside}message: () =>`];
  writer.edits.replace(verdict, ...head, ...text, `${outside}}`);
}

function asMethod(word: OwnWord, writer: Writer, context: Context): Piece[] {
  const { matcher, fn } = word;
  const subject = nameSubject(word, writer);
  returnVerdict(word, subject, writer, context);
  return [`${matcher}(${subject}`, ...fn.params.flatMap((param) => [', ', param]), ') ', fn.body];
}

const PARAMETER_TAG = /^[ \t]*\*[ \t]*@param\b(?:(?!\*\/).)*\r?\n|(?<=\/\*\*)[ \t]*@param\b(?:(?!\*\/).)*(?=\*\/)/gm;

/** The function becomes an object. The types of its parameters would also keep chai's package. */
function dropParameterTags(fn: FunctionNode, { file, edits }: Writer): void {
  const { body } = file.program;
  const index = body.findIndex((statement) => contains(statement, fn));
  const start = body[index]!.start!;
  const comment = file.commentsIn({ start: body[index - 1]?.end ?? 0, end: start }).at(-1);
  if (!comment || file.lines.lineOf(fn.start!) !== file.lines.lineOf(comment.end!) + 1) return;
  const written = file.text.slice(comment.start!, comment.end!);
  const rest = written.replace(PARAMETER_TAG, '');
  if (rest === written) return;
  const range = { start: comment.start!, end: comment.end! };
  if (/[^\s/*]/.test(rest)) edits.replace(range, rest.replace(/(\r?\n[ \t]*\*)+(?=\r?\n[ \t]*\*\/$)/, ''));
  else edits.remove({ ...range, end: start });
}

function rewriteFunction(fn: FunctionNode, { words, aliases }: OwnPlugin, writer: Writer, context: Context): void {
  const { file, edits, semicolon } = writer;
  const directives = fn.body.type === 'BlockStatement' ? (fn.body.directives ?? []) : [];
  removeStatements([...directives, ...aliases], file, edits);
  dropParameterTags(fn, writer);
  const last = words.at(-1);
  for (const word of words) {
    edits.replace(parentOf(word.addition)!, ...asMethod(word, writer, context), word === last ? '' : ',');
  }
  if (fn.type !== 'FunctionDeclaration') return edits.replace(fn, fn.body);
  const isExported = parentOf(fn)!.type === 'ExportDefaultDeclaration';
  edits.replace(fn, isExported ? '' : `const ${fn.id!.name} = `, fn.body, semicolon);
}

export function rewritePlugin(plugin: OwnPlugin, writer: Writer, context: Context): void {
  const { node, words } = plugin;
  if (node.type !== 'ExpressionStatement') return rewriteFunction(node, plugin, writer, context);
  const [word] = words as [OwnWord];
  const { lines } = writer.file;
  const outside = lines.breakAt(node.start!);
  const method = asMethod(word, writer, context);
  indentBody(word, writer);
  writer.edits.replace(
    word.addition,
    `${writer.api('expect', node)}.extend({${outside}${lines.indentUnit}`,
    ...method,
    `${outside}})`,
  );
}
