// Assertions that narrow a type for the TypeScript code after them.
import type { Failure } from '../../code/assertion';
import { js, quoted, type Code } from '../../code/code';
import { isOneOf, closest, isFunction, isMember, uncast, type Call, type Node } from '../../syntax/ast';
import { firstIndex } from '../../syntax/lines';
import type { SourceFile } from '../../syntax/source-file';
import { someBelow } from '../../syntax/analysis/walk';
import type { Context } from '../../model/site';
import { Kind } from '../../evidence/kinds';

const OPPOSITE: Partial<Record<string, string>> = { '===': '!==', '!==': '===', '==': '!=', '!=': '==' };

function negation(condition: Node): Code {
  if (condition.type === 'UnaryExpression' && condition.operator === '!') return condition.argument;
  const operator = condition.type === 'BinaryExpression' ? OPPOSITE[condition.operator] : undefined;
  return condition.type === 'BinaryExpression' && operator
    ? js(['', ` ${operator} `, ''], condition.left, condition.right)
    : js`!${condition}`;
}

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

/** Whether a variable that the condition tests is mentioned again further down the same function. */
function isReliedOn(condition: Node, call: Call, file: SourceFile): boolean {
  const scope = closest(call, isFunction) ?? file.program;
  const isLater = (mentions: readonly Node[]): boolean =>
    (mentions[firstIndex(mentions, ({ start }) => start! >= call.end!)]?.end ?? Infinity) <= scope.end!;
  const isVariable = (node: Node): boolean =>
    node.type === 'ThisExpression'
      ? isLater(file.index.thisExpressions)
      : node.type === 'Identifier' && !!file.scopes.bindingOf(node) && isLater(file.index.identifiers.get(node.name)!);
  return someBelow(condition, isVariable, (node) => !isFunction(node));
}

/** The condition, and the test that it names: after `const isText = typeof x === 'string'`, `isText` narrows `x`. */
function testsIn(condition: Node, file: SourceFile): Node[] {
  const named = file.valueOf(condition);
  const isTest = isOneOf(named, 'BinaryExpression', 'LogicalExpression', 'UnaryExpression', 'CallExpression');
  const tests = isTest && uncast(condition).type === 'Identifier' ? [condition, named] : [condition];
  return tests.filter((test) => test.type !== 'BinaryExpression' || /^([=!]==?|in|instanceof)$/.test(test.operator));
}

function narrows(method: string, value: Node, call: Call, { file, syntax, types, packageInfo }: Context): boolean {
  const isOfCondition = FAILS[method] === negation;
  // Until their fifth version, chai's types said this of `assert` itself and hardly any method.
  if (!isOfCondition && (packageInfo.versionOf('@types/chai')?.[0] ?? 5) < 5) return false;
  // The other methods narrow only the variable or property that they are given.
  const isReference = value.type === 'Identifier' || isMember(value);
  if (!isOfCondition && (!isReference || syntax.kindsOf(value) === Kind.boolean)) return false;
  return (isOfCondition ? testsIn(value, file) : [value]).some(
    (test) => isReliedOn(test, call, file) && (/nstanceOf$/.test(method) || (types?.mayNarrow(test, file) ?? true)),
  );
}

/** In TypeScript, `assert(x)` narrows the type of `x` for the code below it. An `if` does too, and `expect` does not. */
export function narrowingCheck(
  method: string,
  call: Call,
  context: Context,
): { failure: Failure; operands: Node[] } | undefined {
  const { file, syntax } = context;
  const fails = file.isTypeScript && Object.hasOwn(FAILS, method) ? FAILS[method] : undefined;
  const arity = /nstanceOf$/.test(method) ? 2 : 1;
  const [value, type] = call.arguments;
  if (!fails || call.arguments.length < arity || !narrows(method, value!, call, context)) return undefined;
  const given = call.arguments[arity];
  const message = !given
    ? quoted(`Assertion failed: ${file.textOf(value!).replace(/\s+/g, ' ')}`)
    : syntax.kindsOf(given) === Kind.string
      ? given
      : js`String(${given})`;
  return { failure: { when: fails(value!, type!), message }, operands: call.arguments };
}
