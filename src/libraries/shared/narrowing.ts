// In TypeScript, `assert(x)` narrows the type of `x` for the code below it. An `if` does too, and `expect` does not.
import type { Failure } from '../../code/assertion';
import { js, quoted, type Code } from '../../code/code';
import { Kind } from '../../evidence/kinds';
import type { Context } from '../../model/site';
import { someBelow } from '../../syntax/analysis/walk';
import { closest, isFunction, isOneOf, uncast, type Call, type Node } from '../../syntax/ast';
import { firstIndex } from '../../syntax/lines';
import type { SourceFile } from '../../syntax/source-file';

const OPPOSITE: Partial<Record<string, string>> = { '===': '!==', '!==': '===', '==': '!=', '!=': '==' };

export function negation(condition: Node): Code {
  if (condition.type === 'UnaryExpression' && condition.operator === '!') return condition.argument;
  const operator = condition.type === 'BinaryExpression' ? OPPOSITE[condition.operator] : undefined;
  return condition.type === 'BinaryExpression' && operator
    ? js(['', ` ${operator} `, ''], condition.left, condition.right)
    : js`!${condition}`;
}

/** Whether a variable that the condition tests is mentioned again further down the same function. */
export function isReliedOn(condition: Node, call: Call, file: SourceFile): boolean {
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

export const narrowsByCondition = (condition: Node, call: Call, { file, types }: Context): boolean =>
  testsIn(condition, file).some((test) => isReliedOn(test, call, file) && (types?.mayNarrow(test, file) ?? true));

/** `if (when) throw`, with the assertion's own message, or one that quotes what it checked. */
export function failureWhen(when: Code, checked: Node, given: Node | undefined, { file, syntax }: Context): Failure {
  if (!given) return { when, message: quoted(`Assertion failed: ${file.textOf(checked).replace(/\s+/g, ' ')}`) };
  return { when, message: syntax.kindsOf(given) === Kind.string ? given : js`String(${given})` };
}
