// Assertions that narrow a type for the TypeScript code after them.
import type { Failure } from '../../code/assertion';
import { js, type Code } from '../../code/code';
import { isMember, type Call, type Node } from '../../syntax/ast';
import type { Context } from '../../model/site';
import { Kind } from '../../evidence/kinds';
import { failureWhen, isReliedOn, narrowsByCondition, negation } from '../shared/narrowing';

/** When each method that chai's types declare with `asserts` fails. */
const FAILS: Partial<Record<string, (value: Node, other: Node) => Code>> = {
  '': negation,
  ok: negation,
  isOk: negation,
  isTrue: (value) => js`${value} !== true`,
  isFalse: (value) => js`${value} !== false`,
  isNotTrue: (value) => js`${value} === true`,
  isNotFalse: (value) => js`${value} === false`,
  isNull: (value) => js`${value} !== null`,
  isUndefined: (value) => js`${value} !== undefined`,
  notExists: (value) => js`${value} !== null && ${value} !== undefined`,
  notInstanceOf: (value, type) => js`${value} instanceof ${type}`,
  exists: (value) => js`${value} === null || ${value} === undefined`,
  isDefined: (value) => js`${value} === undefined`,
  isNotNull: (value) => js`${value} === null`,
  instanceOf: (value, type) => js`!(${value} instanceof ${type})`,
};

function narrows(method: string, value: Node, call: Call, context: Context): boolean {
  const { file, syntax, types, packageInfo } = context;
  if (FAILS[method] === negation) return narrowsByCondition(value, call, context);
  // Until their fifth version, chai's types said this of `assert` itself and hardly any method.
  if ((packageInfo.versionOf('@types/chai')?.[0] ?? 5) < 5) return false;
  // The other methods narrow only the variable or property that they are given.
  const isReference = value.type === 'Identifier' || isMember(value);
  if (!isReference || syntax.kindsOf(value) === Kind.boolean) return false;
  return isReliedOn(value, call, file) && (/nstanceOf$/.test(method) || (types?.mayNarrow(value, file) ?? true));
}

/** The `if` that takes the place of an assertion whose narrowing the code below it may rely on. */
export function narrowingCheck(
  method: string,
  call: Call,
  context: Context,
): { failure: Failure; operands: Node[] } | undefined {
  const { file } = context;
  const fails = file.isTypeScript && Object.hasOwn(FAILS, method) ? FAILS[method] : undefined;
  const arity = /nstanceOf$/.test(method) ? 2 : 1;
  const [value, type] = call.arguments;
  if (!fails || call.arguments.length < arity || !narrows(method, value!, call, context)) return undefined;
  return {
    failure: failureWhen(fails(value!, type!), value!, call.arguments[arity], context),
    operands: call.arguments,
  };
}
