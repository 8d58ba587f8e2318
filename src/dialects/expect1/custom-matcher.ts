import type * as t from '@babel/types';
import { Kind } from '../../evidence/kinds';
import { js, type Code } from '../../jest/code';
import { JEST_MATCHERS } from '../../jest/matchers';
import type { Writer } from '../../jest/writer';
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
import { onlyFormats } from '../../syntax/effects';
import type { Piece } from '../../syntax/edits';
import { removeStatements } from '../../syntax/prune';
import { someBelow } from '../../syntax/walk';
import type { Use } from '../bindings/library';
import type { Context } from '../dialect';
import { MATCHERS } from './rules';

/** A matcher that reads `this.actual` and ends in `expect.assert`, and so can return its verdict instead. */
export interface CustomMatcher {
  fn: t.FunctionExpression | t.ObjectMethod;
  actuals: Node[];
  assertion: Call;
  use: Use;
  returnsThis: Node | undefined;
}

const ownsThis = (node: Node): boolean => isFunction(node) && node.type !== 'ArrowFunctionExpression';

/** `asserts` has the calls of `expect.assert`. Undefined if the matcher has no faithful form in Jest. */
export function readMatcher(
  property: Node,
  asserts: ReadonlyMap<Node, Use>,
  { file, syntax }: Context,
): CustomMatcher | undefined {
  const name = keyName(property);
  const fn = property.type === 'ObjectProperty' ? property.value : property;
  if (!name || JEST_MATCHERS.has(name) || MATCHERS.has(name)) return undefined;
  if (fn.type !== 'FunctionExpression' && !(fn.type === 'ObjectMethod' && fn.kind === 'method')) return undefined;
  const statements = [...fn.body.body];
  const last = statements.at(-1);
  const returnsThis =
    last?.type === 'ReturnStatement' && last.argument?.type === 'ThisExpression' ? statements.pop() : undefined;
  const final = statements.at(-1);
  const use = final?.type === 'ExpressionStatement' ? asserts.get(final.expression) : undefined;
  if (!use || fn.async || fn.generator) return undefined;
  const assertion = (final as t.ExpressionStatement).expression as Call;
  const [condition, message, ...values] = assertion.arguments;
  const isFormatted =
    stringValue(message) !== undefined || (!!message && syntax.kindsOf(message) === Kind.string && values.length === 0);
  if (!condition || !isFormatted || hasSpread(assertion.arguments) || ![message!, ...values].every(onlyFormats))
    return undefined;
  const actuals: Node[] = [];
  const isObstacle = (node: Node): boolean => {
    if (node.type === 'ReturnStatement') return closest(node, isFunction) === fn;
    if (node.type !== 'ThisExpression')
      return node.type === 'Identifier' && node.name === 'arguments' && file.scopes.isGlobal(node, 'arguments');
    const member = memberOn(node);
    return !member || memberName(member) !== 'actual' || !actuals.push(member);
  };
  if (statements.some((statement) => someBelow(statement, isObstacle, (node) => !ownsThis(node)))) return undefined;
  return { fn, actuals, assertion, use, returnsThis };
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

export function rewriteMatcher(
  { fn, actuals, assertion, returnsThis }: CustomMatcher,
  writer: Writer,
  { syntax }: Context,
): void {
  const { file, edits } = writer;
  const received = writer.names.parameter('received', fn);
  const first = fn.params[0];
  const open = first ? first.start! : file.text.lastIndexOf(')', fn.body.start!);
  edits.insert(open, first ? `${received}, ` : received);
  for (const actual of actuals) edits.replace(actual, received);
  const condition = assertion.arguments[0]!;
  const pass: Code = syntax.kindsOf(condition) === Kind.boolean ? condition : js`Boolean(${condition})`;
  const isAlone = file.lines.startsLine(assertion.start!);
  const outside = isAlone ? file.lines.breakAt(assertion.start!) : ' ';
  const inside = isAlone ? outside + file.lines.indentUnit : ' ';
  const message = messagePieces(assertion.arguments, writer);
  edits.replace(
    assertion,
    `return {${inside}pass: `,
    ...writer.print(pass, assertion),
    `,${inside}message: () => `,
    ...message,
    `${outside}}`,
  );
  if (returnsThis) removeStatements([returnsThis], file, edits);
}
