// Prints an assertion as CoffeeScript calls, without parentheses where the author leaves them out.
import {
  callOf,
  contains,
  isCall,
  isFunction,
  isLiteral,
  isOneOf,
  parentOf,
  type Call,
  type Node,
  type Range,
} from '../../syntax/ast';
import { isImplicit, isMultiLine, isOpenEnded } from '../../syntax/coffee/shapes';
import type { Piece } from '../../syntax/edit/edits';
import type { SourceFile } from '../../syntax/source-file';
import { isExpectation, type Assertion } from '../assertion';
import { forEachSource, js, list, sourceOf, type Code } from '../code';
import { breakAfter } from '../print/layout';
import type { LayoutOptions, PrintContext } from '../print/language-printer';
import { Binds } from '../print/precedence';
import { isDisplaced, printExpression } from './expression';

/**
 * What follows a call, and so whether it can do without parentheses: the end of the line, a postfix `if` or loop, what
 * followed the old call, or anything.
 */
export type CallEnding = 'line' | 'postfix' | 'same' | 'other';

/** A call, such that a member can follow it. */
export function closeCall(call: Call, file: SourceFile): Piece[] {
  if (!isImplicit(call)) return [call];
  const { lines } = file;
  const close = isMultiLine(call, file) && lines.indentAt(call.end!) !== lines.indentAt(call.start!);
  const end = `${close ? lines.breakAt(call.start!) : ''})`;
  const gap = /^[ \t]+(?=\S)/.exec(file.text.slice(call.callee.end!, call.end!))?.[0];
  if (!gap) return ['(', call, end];
  const args = { start: call.callee.end! + gap.length, end: call.end! };
  return [{ start: call.start!, end: call.callee.end! }, '(', args, end];
}

/** What follows the callee of an old call whose arguments are these, so that their layout can stay. */
function oldArguments(
  args: readonly Code[],
  indent: string,
  ending: CallEnding,
  scene: PrintContext,
): Range | undefined {
  const {
    site,
    substitutions,
    writer: { file },
  } = scene;
  const first = sourceOf(args[0]);
  const call = first && parentOf(first);
  if (!isCall(call) || !contains(site, call) || call.arguments.length !== args.length) return undefined;
  if (!call.arguments.every((arg, i) => sourceOf(args[i]) === arg && !substitutions?.has(arg))) return undefined;
  const range = { start: call.callee.end!, end: call.end! };
  if (isMultiLine(range, file) && file.lines.indentAt(range.start) !== indent) return undefined;
  if (!isImplicit(call)) return file.text[range.start] === '(' ? range : undefined;
  const fits = ending === 'line' || (ending !== 'other' && call.end === site.end);
  return fits && /\s/.test(file.text[range.start]!) ? range : undefined;
}

const habits = new WeakMap<SourceFile, boolean>();

/** Whether the author leaves parentheses out: by the old call or, if that had no arguments, by the file's other assertions. */
function prefersImplicit(site: Node, file: SourceFile): boolean {
  if (isCall(site) && site.arguments.length > 0) return isImplicit(site);
  if (!habits.has(file)) {
    const members = ['equal', 'eql', 'toBe', 'toEqual', 'to'].flatMap((name) => file.members(name));
    const calls = members.map(callOf).filter((call) => call?.arguments.length);
    habits.set(file, calls.filter(isImplicit).length * 2 >= calls.length);
  }
  return habits.get(file)!;
}

/** The arguments of a call without parentheses, if they can do without. */
function implicitArguments(args: readonly Code[], ending: CallEnding, scene: PrintContext): Piece[] | undefined {
  const {
    site,
    substitutions,
    writer: { file },
  } = scene;
  if (args.length === 0 || (ending !== 'line' && ending !== 'postfix') || !prefersImplicit(site, file))
    return undefined;
  const sources: Node[] = [];
  forEachSource(list(args), (node) => substitutions?.has(node) || sources.push(node));
  // After a space, `- 1` and `/ a/` would read as operators.
  if (sources[0] && /^([-+/][\s=]|<)/.test(file.textOf(sources[0]))) return undefined;
  const sole = args.length === 1 && sources[0] === sourceOf(args[0]) ? sources[0] : undefined;
  if (!sources.some((node) => isMultiLine(node, file))) {
    const mayTakePostfix = args.at(-1)!.type === 'Template' || sources.some(isOpenEnded);
    if (ending === 'postfix' && mayTakePostfix) return undefined;
    return [' ', ...printExpression(list(args), scene, Binds.argument, 'end')];
  }
  if (!sole || ending !== 'line') return undefined;
  if (isDisplaced(sole, site, file)) {
    const isBlock = sole.type === 'ObjectExpression' && isImplicit(sole) && file.lines.startsLine(sole.start!);
    return isBlock ? [file.lines.breakAt(sole.start!), sole] : undefined;
  }
  // A dot that starts a line closes every implicit call on the line before.
  return isFunction(sole) || isLiteral(sole) || isOneOf(sole, 'ArrayExpression', 'ObjectExpression')
    ? [' ', sole]
    : undefined;
}

function printArguments(args: readonly Code[], indent: string, ending: CallEnding, scene: PrintContext): Piece[] {
  const old = oldArguments(args, indent, ending, scene);
  if (old) return [old];
  return (
    implicitArguments(args, ending, scene) ??
    printExpression(js`(${args.length === 1 ? args[0]! : list(args)})`, scene, Binds.argument)
  );
}

/** One assertion, without `await`. */
export function printAssertion(
  assertion: Assertion,
  ending: CallEnding,
  scene: PrintContext,
  options: LayoutOptions,
): Piece[] {
  const { writer, site } = scene;
  const print = (code: Code): Piece[] => printExpression(code, scene, Binds.argument);
  if (!isExpectation(assertion)) {
    const failure = print(js`throw new Error(${assertion.message})`);
    return assertion.when ? ['(', ...failure, ' if ', ...print(assertion.when), ')'] : failure;
  }
  const { subject, via, not, matcher, args, message = options.message } = assertion;
  if (!matcher) return print(subject);
  const indent = writer.file.lines.indentAt(site.start!);
  const gap = breakAfter(options.breaksAfter, site, writer.file);
  // An unindented break only served to close an implicit call.
  const isBroken = gap.replace(/[\r\n]/g, '').length > indent.length;
  // Below a broken chain, new lines would have to be indented from the matcher's line.
  const old = isBroken ? oldArguments(args, gap.replace(/[\r\n]/g, ''), ending, scene) : undefined;
  const rest = old ? [old] : printArguments(args, indent, ending, scene);
  const keepsBreak =
    !!old || rest.every((piece) => !(typeof piece === 'string' ? piece : writer.file.textOf(piece)).includes('\n'));
  return [
    `${writer.api('expect', site)}${options.isSoft ? '.soft' : ''}`,
    ...printArguments(message ? [subject, message] : [subject], indent, 'other', scene),
    `${isBroken && keepsBreak ? gap : ''}${via ? `.${via}` : ''}${not ? '.not' : ''}.${matcher}`,
    ...rest,
  ];
}
