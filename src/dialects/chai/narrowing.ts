import type { Failure } from '../../jest/assertion';
import { js, quoted, type Code } from '../../jest/code';
import { closest, isFunction, isMember, rootOf, uncast, type Call, type Node } from '../../syntax/ast';
import { firstIndex } from '../../syntax/lines';
import type { SourceFile } from '../../syntax/source-file';
import { someBelow } from '../../syntax/walk';
import type { Context } from '../dialect';
import { Kind } from '../../evidence/kinds';

const isNot = (type: string) => (value: Code) => js`typeof ${value} !== ${quoted(type)}`;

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
  exists: (value) => js`${value} === null || ${value} === undefined`,
  isDefined: (value) => js`${value} === undefined`,
  isNotNull: (value) => js`${value} === null`,
  instanceOf: (value, type) => js`!(${value} instanceof ${type})`,
  isString: isNot('string'),
  isNumber: isNot('number'),
  isBoolean: isNot('boolean'),
};

/** Whether a variable that the condition tests is mentioned again further down the same function. */
function isReliedOn(condition: Node, call: Call, file: SourceFile): boolean {
  const scope = closest(call, isFunction) ?? file.program;
  const isLater = (mentions: readonly Node[]): boolean =>
    (mentions[firstIndex(mentions, ({ start }) => start! >= call.end!)]?.end ?? Infinity) <= scope.end!;
  const root = rootOf(condition);
  if (root.type === 'ThisExpression' && isMember(uncast(condition))) return isLater(file.index.thisExpressions);
  const isVariable = (node: Node): boolean =>
    node.type === 'Identifier' &&
    /^(const|let|var|param)$/.test(file.scopes.bindingOf(node)?.kind ?? '') &&
    isLater(file.index.identifiers.get(node.name)!);
  return someBelow(condition, isVariable, (node) => !isFunction(node));
}

/** In TypeScript, `assert(x)` narrows the type of `x` for the code below it. An `if` does too, and `expect` does not. */
export function narrowingCheck(
  method: string,
  call: Call,
  { file, syntax, surroundings }: Context,
): { failure: Failure; operands: Node[] } | undefined {
  const fails = file.isTypeScript && Object.hasOwn(FAILS, method) ? FAILS[method] : undefined;
  const [value, second, third] = call.arguments;
  // Until their fifth version, chai's types said this of `assert` itself and hardly any method.
  const isDeclared = /^(ok|isOk|)$/.test(method) || (surroundings.versionOf('@types/chai')?.[0] ?? 5) >= 5;
  if (!fails || !value || !isDeclared || (method === 'instanceOf' && !second) || !isReliedOn(value, call, file))
    return undefined;
  const given = method === 'instanceOf' ? third : second;
  const message = !given
    ? quoted(`Assertion failed: ${file.textOf(value).replace(/\s+/g, ' ')}`)
    : syntax.kindsOf(given) === Kind.string
      ? given
      : js`String(${given})`;
  return {
    failure: { when: fails(value, second!), message },
    operands: call.arguments.slice(0, given ? (method === 'instanceOf' ? 3 : 2) : undefined),
  };
}
