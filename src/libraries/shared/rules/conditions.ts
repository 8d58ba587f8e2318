// An assertion that a condition holds, such as `ok(a === b)`, by the matcher that shows the values when it fails.
import type * as t from '@babel/types';
import { expectation, holds } from '../../../code/assertion';
import { js, type Code } from '../../../code/code';
import { allBut, isWithin, Kind } from '../../../evidence/kinds';
import { candidate, ifObserved, is, mayFail, type Candidate } from '../../../model/candidate';
import type { Context, Step } from '../../../model/site';
import { hasSpread, memberName, type Node } from '../../../syntax/ast';
import { actualFirst } from './deep-assert';
import { exists, identical, nanOrZero, strictEqual, truthy } from './equality';
import { isNil, numberOf } from './literals';
import { ordered, type Order } from './order';
import { instanceOf } from './types';

/** The steps and operands of a site. */
export interface Condition {
  steps: Step[];
  operands: Node[];
}

const one = (operands: Node[], candidates: Candidate[]): Condition => ({ steps: [{ candidates }], operands });

const MIRRORED: Record<Order, Order> = { '<': '>', '<=': '>=', '>': '<', '>=': '<=' };
const NUMERIC = Kind.number | Kind.bigint;

const applying = (a: Code, operator: string, b: Code): Code => js(['', ` ${operator} `, ''], a, b);

/** `==` is `toBe` only where both values are known to be of one type. */
function looselyEqual(a: Node, b: Node, not: boolean): Candidate[] {
  if (isNil(b)) return exists(a, !not);
  const ofOneType = [Kind.string, Kind.number, Kind.boolean].map((kinds) =>
    candidate(identical(a, b, not), is(b, kinds), is(a, kinds | Kind.nil), ...nanOrZero(a, b, not)),
  );
  return [...ofOneType, candidate(holds(js`${a} == ${b}`, not))];
}

/** The operators also compare texts and dates, which the matchers refuse. A number on one side shows what is meant. */
function inOrder(a: Node, order: Order, b: Node, not: boolean): Candidate[] {
  const areNumbers = [is(a, NUMERIC), is(b, NUMERIC)];
  const plain = holds(applying(a, order, b), not);
  if (numberOf(b) === undefined) return [candidate(ordered(a, order, b, not), ...areNumbers), candidate(plain)];
  return [candidate(ordered(a, order, b, not), mayFail('subject-type', areNumbers)), ifObserved(plain)];
}

function comparison({ left, operator, right }: t.BinaryExpression, not: boolean): Condition | undefined {
  if (operator === 'instanceof') return one([left, right], instanceOf(left, right, not));
  const [a, b] = actualFirst(left, right);
  if (operator === '===' || operator === '!==') return one([a, b], strictEqual(a, b, not !== (operator === '!==')));
  if (operator === '==' || operator === '!=') return one([a, b], looselyEqual(a, b, not !== (operator === '!=')));
  if (!Object.hasOwn(MIRRORED, operator)) return undefined;
  return one([a, b], inOrder(a, a === left ? (operator as Order) : MIRRORED[operator as Order], b, not));
}

/** `list.includes(item)` and `pattern.test(text)`. Other objects, such as a Buffer, have methods of those names too. */
function search({ callee, arguments: args }: t.CallExpression, not: boolean): Condition | undefined {
  if (callee.type !== 'MemberExpression' || callee.object.type === 'Super') return undefined;
  const [owner, method, value] = [callee.object, memberName(callee), args[0]];
  if (!value || args.length > 1 || hasSpread(args) || (method !== 'includes' && method !== 'test')) return undefined;
  const call = js(['', `.${method}(`, ')'], owner, value);
  if (method === 'test') {
    const matches = expectation(value, not, 'toMatch', owner);
    // A global pattern remembers where it last matched, unless it is written in place.
    const byPattern =
      owner.type === 'RegExpLiteral' ? [candidate(matches, is(value, Kind.string)), candidate(holds(call, not))] : [];
    return one([owner, value], [...byPattern, ...truthy(call, not)]);
  }
  const contains = expectation(owner, not, 'toContain', value);
  return one(
    [owner, value],
    [
      candidate(contains, is(owner, Kind.string | Kind.nil), is(value, Kind.string)),
      candidate(contains, is(owner, Kind.array | Kind.nil), is(value, allBut(Kind.oddNumber | Kind.undefined))),
      ...truthy(call, not),
    ],
  );
}

function telling(node: Node, not: boolean, context: Context): Condition | undefined {
  if (node.type === 'UnaryExpression' && node.operator === '!') return conditionOf(node.argument, !not, context);
  if (node.type === 'BinaryExpression') return comparison(node, not);
  // In TypeScript, the left side of `&&` may narrow a type for the right.
  if (context.file.isTypeScript && node.type === 'LogicalExpression') return undefined;
  if (node.type !== 'LogicalExpression' || node.operator !== (not ? '||' : '&&'))
    return node.type === 'CallExpression' ? search(node, not) : undefined;
  const sides = [node.left, node.right].map((side) => conditionOf(side, not, context));
  return { steps: sides.flatMap(({ steps }) => steps), operands: sides.flatMap(({ operands }) => operands) };
}

/** That a value is truthy, or with `not` falsy. `a && b` becomes an assertion for each side. */
export function conditionOf(node: Node, not: boolean, context: Context): Condition {
  const isBoolean = isWithin(context.syntax.kindsOf(node), Kind.boolean);
  return telling(node, not, context) ?? one([node], isBoolean ? [candidate(holds(node, not))] : truthy(node, not));
}
