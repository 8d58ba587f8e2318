// Whether evaluating an expression has effects, or depends on those of others.
import { isCall, isFunction, isOneOf, lastName, uncast, type Node } from '../ast';
import type { SourceFile } from '../source-file';
import { isWrittenOnce } from './variables';
import { someBelow } from './walk';

/** What evaluating an expression involves. Property reads are taken to have no effects. */
export interface Evaluation {
  /** Running it twice, or not at all, may be noticed. */
  hasEffects: boolean;
  /** The effects of other code may change its value. */
  readsState: boolean;
  /** It makes a new object each time. */
  isFresh: boolean;
}

const CONSTANT: Evaluation = { hasEffects: false, readsState: false, isFresh: false };
const READ: Evaluation = { ...CONSTANT, readsState: true };
const FRESH: Evaluation = { ...CONSTANT, isFresh: true };
const EFFECT: Evaluation = { hasEffects: true, readsState: true, isFresh: true };

function combine(base: Evaluation, parts: readonly (Node | null)[], file: SourceFile): Evaluation {
  let { readsState, isFresh } = base;
  for (const part of parts) {
    const inner = part ? evaluationOf(part, file) : CONSTANT;
    if (inner.hasEffects) return EFFECT;
    readsState ||= inner.readsState;
    isFresh ||= inner.isFresh;
  }
  return { hasEffects: false, readsState, isFresh };
}

export function evaluationOf(expression: Node, file: SourceFile): Evaluation {
  const node = uncast(expression);
  switch (node.type) {
    case 'StringLiteral':
    case 'NumericLiteral':
    case 'BooleanLiteral':
    case 'NullLiteral':
    case 'BigIntLiteral':
    case 'ThisExpression':
      return CONSTANT;
    case 'Identifier': {
      const binding = file.scopes.bindingOf(node);
      return (binding ? isWrittenOnce(binding) : /^(undefined|[A-Z].*)$/.test(node.name)) ? CONSTANT : READ;
    }
    case 'RegExpLiteral':
    case 'FunctionExpression':
    case 'ArrowFunctionExpression':
    case 'ObjectMethod':
      return FRESH;
    case 'MemberExpression':
    case 'OptionalMemberExpression':
      return combine(READ, [node.object, node.computed ? node.property : null], file);
    case 'TemplateLiteral':
      return combine(CONSTANT, node.expressions, file);
    case 'UnaryExpression':
      return node.operator === 'delete' ? EFFECT : evaluationOf(node.argument, file);
    case 'BinaryExpression':
    case 'LogicalExpression':
      return combine(CONSTANT, [node.left, node.right], file);
    case 'ConditionalExpression':
      return combine(CONSTANT, [node.test, node.consequent, node.alternate], file);
    case 'ArrayExpression':
      return combine(FRESH, node.elements, file);
    case 'ObjectExpression':
      return combine(FRESH, node.properties, file);
    case 'ObjectProperty':
      return combine(CONSTANT, [node.computed ? node.key : null, node.value], file);
    case 'SpreadElement':
      return combine(READ, [node.argument], file);
    default:
      return EFFECT;
  }
}

export const hasEffects = (node: Node, file: SourceFile): boolean => evaluationOf(node, file).hasEffects;

/** Built-in functions and methods that change nothing, unless a function that they are given does. */
const HARMLESS =
  /^(stringify|String|Number|Boolean|BigInt|Symbol|Date|RegExp|Error|Map|Set|from|of|now|floor|ceil|round|abs|min|max|parse(Int|Float)|getTime|concat|join|resolve|map|filter|slice|split|indexOf|substr(ing)?|trim|replace|repeat|keys|values|entries|to(String|Fixed|JSON|ISOString|LowerCase|UpperCase))$/;

/** Whether evaluating an expression may change an object or a variable. */
export function mayChangeState(expression: Node): boolean {
  const changes = (part: Node): boolean => {
    if (isCall(part) || part.type === 'NewExpression') return !HARMLESS.test(lastName(part.callee) ?? '');
    return isChange(part);
  };
  return !isFunction(uncast(expression)) && someBelow(expression, changes);
}

/** It writes, or lets other code run. */
const isChange = (node: Node): boolean =>
  node.type === 'UnaryExpression'
    ? node.operator === 'delete'
    : isOneOf(node, 'AssignmentExpression', 'UpdateExpression', 'AwaitExpression', 'YieldExpression');

const FORMATTERS =
  /^(stringify|String|Number|inspect|format|dedent|concat|join|map|filter|slice|substr(ing)?|trim|replace|repeat|pad(Start|End)|keys|values|entries|to[A-Z]\w*|get[A-Z]\w*)$/;

/** Whether an expression does no more than read values and turn them into text, as a failure message does. */
export function onlyFormats(node: Node): boolean {
  const acts = (part: Node): boolean => {
    if (isCall(part)) return !FORMATTERS.test(lastName(part.callee) ?? '');
    return isChange(part);
  };
  return isFunction(node) || !someBelow(node, acts);
}
