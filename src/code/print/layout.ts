// Prints one assertion as JavaScript, with the line breaks of the old one where they can stay.
import { contains, isCall, parentOf, type Node, type Range } from '../../syntax/ast';
import type { Piece } from '../../syntax/edit/edits';
import { shiftLines } from '../../syntax/edit/shift-lines';
import type { SourceFile } from '../../syntax/source-file';
import { isExpectation, type Assertion } from '../assertion';
import { js, list, sourceOf, type Code } from '../code';
import type { LayoutOptions, PrinterHost, Substitutions } from './language-printer';
import { printSubjectChain } from './subject-chain';

const WIDTH = 100;

export function join(items: readonly Piece[][], separator: string): Piece[] {
  const pieces: Piece[] = [];
  for (const item of items) pieces.push(separator, ...item);
  return pieces.slice(1);
}

/** The text between the parentheses of an old call whose arguments are these, so that their layout can stay. */
function oldArguments(args: readonly Code[], site: Node, file: SourceFile): Range | undefined {
  const first = sourceOf(args[0]);
  const call = first && parentOf(first);
  if (!isCall(call) || !contains(site, call) || call.arguments.length !== args.length) return undefined;
  for (let i = 0; i < args.length; i += 1) if (sourceOf(args[i]) !== call.arguments[i]) return undefined;
  const open = file.nextToken(call.callee.end!);
  return file.text[open] === '(' ? { start: open + 1, end: call.end! - 1 } : undefined;
}

/** What stands between the parentheses. */
function printArguments(
  args: readonly Code[],
  site: Node,
  writer: PrinterHost,
  substitutions?: Substitutions,
): Piece[] {
  if (args.length === 0) return [''];
  const { file } = writer;
  const isSubstituted = !!substitutions && args.some((arg) => substitutions.has(sourceOf(arg)!));
  const old = isSubstituted ? undefined : oldArguments(args, site, file);
  if (old) return [old];
  const pieces = writer.print(args.length === 1 ? args[0]! : list(args), site, substitutions);
  const first = isSubstituted ? undefined : sourceOf(args[0]);
  // Lines within an argument cannot be re-indented, as they may be template text. So one that had its own line keeps it.
  const needsOwnLine =
    first &&
    first.start !== site.start &&
    (file.textOf(first).includes('\n') || first.end! - first.start! > WIDTH / 2) &&
    file.lines.startsLine(first.start!);
  if (!needsOwnLine) return pieces;
  return [file.lines.breakAt(first.start!), ...pieces, file.lines.breakAt(parentOf(first)!.end! - 1)];
}

/** The line break that the old chain had after its subject, if any. */
export function breakAfter(subject: Node | undefined, site: Node, { text, lines }: SourceFile): string {
  if (!subject || text.startsWith(').', subject.end!)) return '';
  const gap = /^\)?\s*[\r\n][ \t]*(?=\.)/.exec(text.slice(subject.end!, Math.min(site.end!, subject.end! + 200)))?.[0];
  return gap ? lines.breakAt(subject.end! + gap.length) : '';
}

/** An argument that opened on a later link of the old chain, as in `.toEqual({`, moves left with that link. */
function outdent(argument: Node | undefined, site: Node, writer: PrinterHost): void {
  const { lines, text } = writer.file;
  if (!argument || argument.start! < lines.endOfLine(site.start!)) return;
  const [from, to] = [lines.indentAt(argument.start!), lines.indentAt(site.start!)];
  const opensOnLink = text[lines.startOfLine(argument.start!) + from.length] === '.';
  if (opensOnLink && from.length > to.length) shiftLines(argument, from, to, writer);
}

/** One assertion, without `await` or a semicolon. */
export function printAssertion(
  assertion: Assertion,
  site: Node,
  writer: PrinterHost,
  options: LayoutOptions = {},
): Piece[] {
  const { substitutions, breaksAfter, isSoft } = options;
  if (!isExpectation(assertion)) {
    const failure = js`throw new Error(${assertion.message})`;
    const head = assertion.when ? [...writer.print(js`if (${assertion.when})`, site, substitutions), ' '] : [];
    return [...head, ...writer.print(failure, site, substitutions)];
  }
  const { subject, via, not, matcher, args, message = options.message } = assertion;
  if (!matcher) return writer.print(subject, site, substitutions);
  const open = `${writer.api('expect', site)}${isSoft ? '.soft' : ''}(`;
  const links = `${via ? `.${via}` : ''}${not ? '.not' : ''}.${matcher}(`;
  const expected = printArguments(args, site, writer, substitutions);
  const leads = !message && !substitutions && breaksAfter?.start === site.start && sourceOf(subject) === breaksAfter;
  const subjectChain = leads && printSubjectChain(breaksAfter!, [open, ')', links, ...expected, ');'], writer);
  if (subjectChain) {
    outdent(sourceOf(args.at(-1)), site, writer);
    return [open, ...subjectChain, `)${links}`, ...expected, ')'];
  }
  const received = printArguments(message ? [subject, message] : [subject], site, writer, substitutions);
  const lineBreak = breakAfter(breaksAfter, site, writer.file);
  if (!lineBreak) outdent(sourceOf(args.at(-1)), site, writer);
  const chain = `)${lineBreak}${links}`;
  // A spread is slow, and few sites need it.
  if (received.length === 1 && expected.length === 1) return [open, received[0]!, chain, expected[0]!, ')'];
  return [open, ...received, chain, ...expected, ')'];
}
