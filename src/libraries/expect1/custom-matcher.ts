// Rewrites the body of one custom matcher.
import type * as t from '@babel/types';
import { Kind } from '../../evidence/kinds';
import { js, type Code } from '../../code/code';
import { TARGET_MATCHERS } from '../../code/matchers';
import type { Writer } from '../../code/writer';
import {
  closest,
  hasSpread,
  isFunction,
  keyName,
  memberName,
  memberOn,
  stringValue,
  type Call,
  type Node,
} from '../../syntax/ast';
import { isCoffee } from '../../syntax/coffee/shapes';
import { onlyFormats } from '../../syntax/analysis/effects';
import type { Piece } from '../../syntax/edit/edits';
import { removeStatements } from '../../syntax/edit/prune';
import { someBelow } from '../../syntax/analysis/walk';
import type { Use } from '../../model/library/bindings';
import type { Context } from '../../model/site';
import { MATCHERS } from './rules';

/** A matcher that reads `this.actual` and throws when it fails, as it may in Jest too. */
export interface CustomMatcher {
  name: string;
  fn: t.FunctionExpression | t.ObjectMethod;
  actuals: Node[];
  /** The `expect.assert` that it ends in, which becomes its verdict. */
  verdict: { call: Call; use: Use } | undefined;
  last: Node;
  returnsThis: Node | undefined;
}

const ownsThis = (node: Node): boolean => isFunction(node) && node.type !== 'ArrowFunctionExpression';

function isPlainAssert({ arguments: args }: Call, syntax: Context['syntax']): boolean {
  const [, message, ...values] = args;
  const isText =
    stringValue(message) !== undefined || (!!message && syntax.kindsOf(message) === Kind.string && values.length === 0);
  return isText && !hasSpread(args) && args.slice(1).every(onlyFormats);
}

/** `asserts` has the calls of `expect.assert`. Undefined if the matcher has no faithful form in Jest. */
export function readMatcher(
  property: Node,
  asserts: ReadonlyMap<Node, Use>,
  { file, syntax }: Context,
): CustomMatcher | undefined {
  const name = keyName(property);
  const fn = property.type === 'ObjectProperty' ? property.value : property;
  if (!name || isCoffee(file) || TARGET_MATCHERS.has(name) || MATCHERS.has(name)) return undefined;
  if (fn.type !== 'FunctionExpression' && !(fn.type === 'ObjectMethod' && fn.kind === 'method')) return undefined;
  const statements = [...fn.body.body];
  const end = statements.at(-1);
  const returnsThis =
    end?.type === 'ReturnStatement' && end.argument?.type === 'ThisExpression' ? statements.pop() : undefined;
  const last = statements.at(-1);
  if (!last || fn.async || fn.generator) return undefined;
  const call = last.type === 'ExpressionStatement' ? (last.expression as Call) : undefined;
  const use = call && asserts.get(call);
  const verdict = use && isPlainAssert(call, syntax) ? { call, use } : undefined;
  const actuals: Node[] = [];
  const isObstacle = (node: Node): boolean => {
    if (node.type === 'ReturnStatement') return closest(node, isFunction) === fn;
    if (node.type !== 'ThisExpression')
      return node.type === 'Identifier' && node.name === 'arguments' && file.scopes.isGlobal(node, 'arguments');
    const member = memberOn(node);
    return !member || memberName(member) !== 'actual' || !actuals.push(member);
  };
  if (statements.some((statement) => someBelow(statement, isObstacle, (node) => !ownsThis(node)))) return undefined;
  return { name, fn, actuals, verdict, last, returnsThis };
}

/** The message as a template, with each `%s` filled in. */
function messagePieces([, message, ...values]: readonly Node[], { file }: Writer): Piece[] {
  if (stringValue(message) === undefined || values.length === 0) return [message!];
  const text = file.textOf(message!).slice(1, -1);
  const parts = (
    message!.type === 'TemplateLiteral'
      ? text
      : text.replace(/\\[^]|`|\$\{/g, (found) => (found[0] === '\\' ? found : `\\${found}`))
  ).split('%s');
  const filled = parts.flatMap((part, i): Piece[] =>
    i === 0 ? [part] : ['${this.utils.stringify(', values[i - 1] ?? 'undefined', ')}', part],
  );
  return ['`', ...filled, '`'];
}

function returnVerdict(call: Call, writer: Writer, { syntax }: Context): void {
  const { lines } = writer.file;
  const condition = call.arguments[0]!;
  const pass: Code = syntax.kindsOf(condition) === Kind.boolean ? condition : js`Boolean(${condition})`;
  const isAlone = lines.startsLine(call.start!);
  const outside = isAlone ? lines.breakAt(call.start!) : ' ';
  const inside = isAlone ? outside + lines.indentUnit : ' ';
  const message = messagePieces(call.arguments, writer);
  writer.edits.replace(
    call,
    `return {${inside}pass: `,
    ...writer.print(pass, call),
    `,${inside}message: () => `,
    ...message,
    `${outside}}`,
  );
}

export function rewriteMatcher(
  { name, fn, actuals, verdict, last, returnsThis }: CustomMatcher,
  writer: Writer,
  context: Context,
): void {
  const { file, edits, semicolon } = writer;
  const received = writer.names.parameter('received', fn);
  const first = fn.params[0];
  edits.insert(first ? first.start! : file.text.lastIndexOf(')', fn.body.start!), first ? `${received}, ` : received);
  for (const actual of actuals) edits.replace(actual, received);
  if (verdict) {
    returnVerdict(verdict.call, writer, context);
    if (returnsThis) removeStatements([returnsThis], file, edits);
    return;
  }
  const passed = `return { pass: true, message: () => ${writer.quote(`expected ${name} to fail`)} }${semicolon}`;
  if (returnsThis) return edits.replace(returnsThis, passed);
  const end = file.text.slice(0, fn.body.end! - 1).trimEnd().length;
  edits.insert(
    end,
    (file.lines.startsLine(last.start!)
      ? file.lines.breakAt(last.start!)
      : /[;}]$/.test(file.textOf(last))
        ? ' '
        : '; ') + passed,
  );
}
