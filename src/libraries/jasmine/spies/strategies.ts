// Rewrites `spy.and.…`. As with a mock's implementation, each strategy takes the place of the one before.
import { array, js, list, raw, type Code } from '../../../code/code';
import type { Writer } from '../../../code/writer';
import { isWithin, Kind } from '../../../evidence/kinds';
import type { Edge } from '../../../model/edges';
import type { Site } from '../../../model/site';
import { runnerRoleOf } from '../../../syntax/analysis/value-use';
import { closest, hasSpread, isCall, isFunction, lastName, uncast, type Node } from '../../../syntax/ast';
import { isCoffee } from '../../../syntax/coffee/shapes';
import { looksLikeText } from '../rules/contents';
import { sitesOf, type JasmineContext } from '../sites';
import type { Spies, Strategy } from './find';
import { doesNothing } from './makers';
import type { Originals } from './originals';

const { edit, keep } = sitesOf('mock');

const RENAMED = new Map([
  ['returnValue', 'mockReturnValue'],
  ['resolveTo', 'mockResolvedValue'],
  ['rejectWith', 'mockRejectedValue'],
  ['callFake', 'mockImplementation'],
]);

/** Puts a mock's method in the place of `and.name`, and keeps a line break within it. */
function rename({ and, member }: Strategy, method: string, { edits, file }: Writer): void {
  const dot = file.text.lastIndexOf('.', and.property.start!);
  const breaksAfter = file.text.slice(and.end!, member.property.start!).includes('\n') && !file.lines.startsLine(dot);
  if (breaksAfter) edits.remove({ start: dot, end: and.end! });
  edits.replace({ start: (breaksAfter ? member : and).property.start!, end: member.end! }, method);
}

function rewrite(strategy: Strategy, method: string, args: Code, writer: Writer): void {
  const { member, call } = strategy;
  rename(strategy, method, writer);
  writer.edits.replace({ start: member.end!, end: call.end! }, '(', ...writer.print(args, call), ')');
}

function remove({ and, call }: Strategy, { edits, file }: Writer): void {
  const dot = file.text.lastIndexOf('.', and.property.start!);
  const hasComment = file.commentsIn({ start: and.object.end!, end: dot }).length > 0;
  edits.remove({ start: hasComment ? dot : file.text.slice(0, dot).trimEnd().length, end: call.end! });
}

/** What `throwError` throws: an Error with a text for its message, and anything else as it is. */
export function thrownBy(value: Node | undefined, { syntax, major }: JasmineContext): { error: Code; edges: Edge[] } {
  if (!value) return { error: js`new Error()`, edges: [] };
  const kinds = syntax.kindsOf(value) & ~Kind.undefined;
  const made = uncast(value);
  const name = lastName(isCall(made) || made.type === 'NewExpression' ? made.callee : made) ?? '';
  const wrapped = js`new Error(${value})`;
  if (kinds === Kind.string) return { error: wrapped, edges: [] };
  if (kinds === Kind.error || (made.type === 'NewExpression' && name.endsWith('Error')))
    return { error: value, edges: [] };
  if (isWithin(kinds, Kind.plain | (Kind.primitive & ~Kind.string)))
    return { error: major > 2 ? value : wrapped, edges: [] };
  return { error: looksLikeText(value) ? wrapped : value, edges: ['thrown-value'] };
}

const testAround = (node: Node): Node | undefined =>
  closest(node, (fn) => isFunction(fn) && /^[xf]?it$/.test(runnerRoleOf(fn) ?? ''));

/** A mock's values for single calls outlast the next strategy, so those serve only where none follows. */
function mayBeReplaced(strategy: Strategy, spies: Spies): boolean {
  const test = testAround(strategy.call);
  const follows = (other: Strategy): boolean =>
    test ? testAround(other.call) === test && other.call.end! > strategy.call.end! : !other.maker;
  return spies.othersFor(strategy).some(follows);
}

function returnValues(strategy: Strategy, spies: Spies, writer: Writer): void {
  const { call, maker } = strategy;
  const values = call.arguments;
  if (values.length === 0 || hasSpread(values) || mayBeReplaced(strategy, spies))
    return rewrite(strategy, 'mockImplementation', js`Array.prototype.shift.bind(${array(values)})`, writer);
  const { file, edits } = writer;
  const isSilent = maker?.use.origin === 'jasmine.createSpy' && spies.chainedTo(maker.call).length === 1;
  const nothing = isSilent ? [] : [js`mockImplementation(${doesNothing(file, false)})`];
  const links = [...nothing, ...values.map((value) => js`mockReturnValueOnce(${value})`)];
  const isLong = links.length > 2 && !isCoffee(file);
  const gap = isLong ? file.lines.breakAt(call.start!) + file.lines.indentUnit : '';
  const dot = file.text.lastIndexOf('.', strategy.and.property.start!);
  const start = file.text.slice(0, dot).trimEnd().length;
  const isAfterComment = file.commentsIn({ start: strategy.and.object.end!, end: dot }).length > 0;
  const pieces = links.flatMap((link) => [`${gap}.`, ...writer.print(link, call)]);
  edits.replace({ start: isAfterComment ? dot : start, end: call.end! }, ...pieces);
}

/** The function of a mock that is called with `new` cannot be an arrow. */
function functionThat(word: 'return' | 'throw', value: Code, isConstructed: boolean, writer: Writer): Code {
  const { file, semicolon } = writer;
  const cast = isConstructed && file.isTypeScript ? ' as never' : '';
  return js([`${isConstructed ? 'function ()' : '() =>'} { ${word} `, `${semicolon} }${cast}`], value);
}

export function strategySite(strategy: Strategy, spies: Spies, originals: Originals): Site {
  const { name, call, spy, maker } = strategy;
  const { context } = spies;
  const { file } = context;
  const [value] = call.arguments;
  const isConstructed = spies.isConstructed(spy) && !isCoffee(file);
  const by = (apply: (writer: Writer) => void, edges?: Edge[]): Site => edit(call, name, apply, { edges });
  const running = (fn: (writer: Writer) => Code, edges?: Edge[]): Site =>
    by((writer) => rewrite(strategy, 'mockImplementation', fn(writer), writer), edges);

  if (name === 'returnValues') return by((writer) => returnValues(strategy, spies, writer));
  if (name === 'stub') return running(() => doesNothing(file, isConstructed));
  if (name === 'callThrough') {
    const isFirst = maker && spies.chainedTo(spy)[0] === strategy;
    if (isFirst) return by((writer) => remove(strategy, writer));
    const original = originals.of(spy);
    const reason = 'A mock forgets the real method, and the spyOn is not in sight. Chain callThrough to that call.';
    return original ? running(original) : keep(call, name, reason);
  }
  if (hasSpread(call.arguments)) return keep(call, name, 'Its arguments are not written out.');
  if (name === 'throwError') {
    const { error, edges } = thrownBy(value, context);
    if (!isCoffee(file)) return running((writer) => functionThat('throw', error, isConstructed, writer), edges);
    if (!value) return keep(call, name, 'It has nothing to throw.');
    return by((writer) => {
      rename(strategy, 'mockImplementation', writer);
      if (error !== value) writer.replace(value, error);
      writer.printer.throwWhenCalled(value, writer);
    }, edges);
  }
  if (name === 'returnValue' && isConstructed && value)
    return running((writer) => functionThat('return', value, true, writer));
  const method = RENAMED.get(name)!;
  if (call.arguments.length === 1) return by((writer) => rename(strategy, method, writer));
  return by((writer) => rewrite(strategy, method, list([value ?? raw('undefined')]), writer));
}
