// The methods that Node's types declare with `asserts`, where the TypeScript code after them may rely on that.
import { js } from '../../code/code';
import { isWithin, Kind } from '../../evidence/kinds';
import { candidate } from '../../model/candidate';
import type { Context } from '../../model/site';
import { someBelow } from '../../syntax/analysis/walk';
import {
  callTaking,
  closest,
  isFunction,
  isMember,
  isOneOf,
  lastName,
  memberOn,
  type Call,
  type Node,
} from '../../syntax/ast';
import { failureWhen, narrowsByCondition, negation } from '../shared/narrowing';
import { checking, type MethodCall, type Reading } from './rule';

/** For these, `!==` is the opposite of `Object.is`. */
const COMPARABLE = Kind.primitive & ~(Kind.zero | Kind.oddNumber);

/** As the value of another such comparison, which takes any type. */
function isOnlyCompared(mention: Node): boolean {
  const call = callTaking(mention);
  return !!call && /[eE]qual$/.test(lastName(call.callee) ?? '');
}

/** Whether the type of a variable or a property is open, and later code does something with it. */
function isUsedLater(
  reference: Node,
  call: Call,
  { file, types }: Context,
  isUse: (mention: Node) => boolean,
): boolean {
  if (reference.type !== 'Identifier' && !isMember(reference)) return false;
  const textOf = (node: Node): string => file.textOf(node).replaceAll('?.', '.');
  const isLaterUse = (node: Node): boolean =>
    node.start! >= call.end! &&
    isOneOf(node, 'Identifier', 'MemberExpression', 'OptionalMemberExpression') &&
    textOf(node) === textOf(reference) &&
    isUse(node);
  if (!someBelow(closest(call, isFunction) ?? file.program, isLaterUse)) return false;
  const isAny = types?.fit(reference, { keys: [], use: 'anything' }, file) === 'fits';
  return !isAny && (types?.mayNarrow(reference, file) ?? true);
}

/** After `strictEqual(shape.kind, 'circle')`, both `shape.kind` and `shape` are narrower. */
function narrowsValue(value: Node, call: Call, context: Context): boolean {
  const isUse = (mention: Node): boolean => !isOnlyCompared(mention);
  if (isUsedLater(value, call, context, isUse)) return true;
  const isOtherUse = (owner: Node): boolean => isUse(owner) && lastName(memberOn(owner) ?? owner) !== lastName(value);
  return isMember(value) && isUsedLater(value.object, call, context, isOtherUse);
}

/** An `if` that narrows in the assertion's place, or the reason for keeping it. Undefined if nothing is narrowed. */
export function narrowingOf(method: string, { call, args, context }: MethodCall): Reading | string | undefined {
  if (!context.file.isTypeScript) return undefined;
  const [value, second, third] = args;
  const failing = (...parts: Parameters<typeof failureWhen>): Reading =>
    checking([...args], [candidate(failureWhen(...parts))]);
  if (method === 'ok')
    return narrowsByCondition(value, call, context) ? failing(negation(value), value, second, context) : undefined;
  if (!['strictEqual', 'deepStrictEqual', 'ifError'].includes(method) || !narrowsValue(value, call, context))
    return undefined;
  if (method === 'ifError') return failing(js`${value} !== null && ${value} !== undefined`, value, value, context);
  if (isWithin(context.syntax.kindsOf(second), COMPARABLE) && second.type !== 'TemplateLiteral')
    return failing(js`${value} !== ${second}`, value, third, context);
  return 'It narrows a type for the code below it, which `expect` does not. Give the value its type by a cast, and run again.';
}
