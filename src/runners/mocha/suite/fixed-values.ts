import { assignmentTo, closest, isCall, isFunction, isMember, lastName, memberOn } from '../../../syntax/ast';
import { numberValue, parentOf, stringValue, uncast, type Identifier, type Node } from '../../../syntax/ast';
import type { SourceFile } from '../../../syntax/source-file';
import { isWrittenOnce, writesOf } from '../../../syntax/analysis/variables';
import { perObject } from '../../../syntax/per-object';

const UNITS: Record<string, number> = { '': 1, ms: 1, s: 1e3, m: 6e4, h: 3.6e6, d: 8.64e7 };

/** Mocha reads text such as '5s' or '2 minutes'. */
function durationOf(text: string): number | undefined {
  const [, amount, word] = /^(\d*\.?\d+) *([a-z]*)$/i.exec(text) ?? [];
  const unit = word
    ?.toLowerCase()
    .replace(/^(ms|milli).*|^(.).*/, (_, milli: string, first: string) => (milli ? 'ms' : first));
  return unit !== undefined && Object.hasOwn(UNITS, unit) ? Number(amount) * UNITS[unit]! : undefined;
}

/** The value of a literal, of arithmetic on literals, or of a constant that holds one. */
export function numberOf(expression: Node, file: SourceFile, depth = 0): number | undefined {
  const node = file.valueOf(expression);
  if (node.type === 'BinaryExpression' && depth < 8) {
    const [a, b] = [node.left, node.right].map((side) =>
      stringValue(file.valueOf(side)) === undefined ? numberOf(side, file, depth + 1) : undefined,
    );
    if (a === undefined || b === undefined) return undefined;
    return ({ '*': a * b, '+': a + b, '-': a - b, '/': a / b } as Record<string, number>)[node.operator];
  }
  if (/^(Infinity|Number\.(MAX_SAFE_INTEGER|MAX_VALUE|POSITIVE_INFINITY))$/.test(file.textOf(node))) return Infinity;
  if (node.type === 'BooleanLiteral' || node.type === 'NullLiteral') return 'value' in node ? Number(node.value) : 0;
  const text = stringValue(node);
  return text === undefined ? numberValue(node) : durationOf(text);
}

const changesProcess = perObject((file: SourceFile): boolean =>
  file.scopes.free('process').some((id) => {
    let node: Node = id;
    for (let member = memberOn(node); member; member = memberOn(node)) node = member;
    const parent = parentOf(node)!;
    const isWhole = node === id || lastName(node) === 'env';
    return isWhole || !!assignmentTo(node) || (parent.type === 'UnaryExpression' && parent.operator === 'delete');
  }),
);

const PURE_CALLS = /^(Number|parseInt|parseFloat|Boolean|String|max|min|round|ceil|floor|startsWith|includes)$/;
const BUILT_INS =
  /^(undefined|parseInt|parseFloat|Number|Boolean|String|Math|Object|Array|Symbol|Map|Set|Weak\w+|Proxy|Reflect|BigInt|Buffer|Intl|Promise|\w+Array)$/;

function holdsAt(id: Identifier, at: Node, file: SourceFile): boolean {
  const binding = file.scopes.bindingOf(id);
  if (binding !== file.scopes.visibleAt(id.name, at)) return false;
  if (!binding) return id.name === 'process' ? !changesProcess(file) : BUILT_INS.test(id.name);
  const [write] = writesOf(binding);
  if (!isWrittenOnce(binding) || !binding.declarations.includes(write!)) return false;
  if (/^(import|function|param)$/.test(binding.kind)) return true;
  // A `var` in a loop has its last value by the time that a test runs.
  const around = closest(write!, (node) => isFunction(node) || /^(For\w*|(Do)?While)Statement$/.test(node.type));
  return write!.end! <= at.start! && (binding.kind !== 'var' || !around || isFunction(around));
}

/**
 * Whether an expression in a test has the same value at `at`, while tests are being defined. With `trustsObjects`, the
 * properties of a constant are taken not to change in between.
 */
export function isFixedAt(expression: Node, at: Node, file: SourceFile, trustsObjects: boolean): boolean {
  const node = uncast(expression);
  const areFixed = (...parts: Node[]): boolean => parts.every((part) => isFixedAt(part, at, file, trustsObjects));
  if (isMember(node)) {
    const isOfVariable = node.object.type === 'Identifier' && !!file.scopes.bindingOf(node.object);
    return (trustsObjects || !isOfVariable) && areFixed(node.object, ...(node.computed ? [node.property] : []));
  }
  if (isCall(node)) return PURE_CALLS.test(lastName(node.callee) ?? '') && areFixed(node.callee, ...node.arguments);
  switch (node.type) {
    case 'Identifier':
      return holdsAt(node, at, file);
    case 'UnaryExpression':
      return node.operator !== 'delete' && areFixed(node.argument);
    case 'BinaryExpression':
    case 'LogicalExpression':
      return areFixed(node.left, node.right);
    case 'ConditionalExpression':
      return areFixed(node.test, node.consequent, node.alternate);
    default:
      return /^(Numeric|String|Boolean|Null)Literal$/.test(node.type);
  }
}
