// Whether anything uses the value of an expression.
import {
  callOf,
  callTaking,
  closest,
  isFunction,
  lastName,
  memberOn,
  parentOf,
  rootOf,
  withCasts,
  type FunctionNode,
  type Node,
} from '../ast';
import type { SourceFile } from '../source-file';
import { isRunnerName } from './runner-names';
import { readsOf } from './variables';

/** What becomes of an expression's value: nothing, at most a test of its truth, or anything. */
type ValueUse = 'ignored' | 'tested' | 'used';

// Functions that are known to make nothing of the result of a callback that ends in an assertion.
const IGNORES_RESULT =
  /^(forEach|each|map|times|tap|then|catch|finally|done|end|on|once|addListener|addEventListener|subscribe|listen|set(Timeout|Immediate|Interval|State)|nextTick|queueMicrotask|requestAnimationFrame|defer|delay|expect|Promise|waitFor|act|createSpy|andCall|callsFake|throws?|doesNotThrow)$/;

/** The name of the test, suite or hook that a function is the body of: `it`, also for `it.only`. */
export function runnerRoleOf(fn: Node): string | undefined {
  const call = callTaking(fn);
  const root = call && rootOf(call.callee);
  return root?.type === 'Identifier' && isRunnerName(root.name) ? root.name : undefined;
}

/** The variable that holds a function, by declaration or by `const name = function`. */
export function nameOfFunction(fn: FunctionNode): Node | null | undefined {
  const holder = parentOf(withCasts(fn))!;
  if (fn.type === 'FunctionDeclaration') return fn.id;
  if (holder.type === 'VariableDeclarator') return holder.id;
  return holder.type === 'AssignmentExpression' ? holder.left : undefined;
}

const strongest = (uses: ValueUse[]): ValueUse =>
  uses.includes('used') ? 'used' : uses.includes('tested') ? 'tested' : 'ignored';

/** Also sees `mocha.it`, `(skips ? it.skip : it)`, and a variable that holds such a choice. */
function isRunner(callee: Node, file: SourceFile): boolean {
  const value = file.valueOf(callee);
  const last = value.type === 'ConditionalExpression' ? value.alternate : value;
  return [last, rootOf(last)].some((node) => isRunnerName(lastName(node) ?? ''));
}

function resultUseAt(reference: Node, file: SourceFile, seen: Set<Node>): ValueUse {
  const call = callOf(reference);
  if (call) return valueUseOf(call, file, seen);
  const taker = callTaking(reference);
  const next = taker && /^(then|catch)$/.test(lastName(taker.callee) ?? '') ? memberOn(taker) : undefined;
  const reader = next && lastName(next) === 'then' ? callOf(next)?.arguments[0] : undefined;
  if (isFunction(reader) && reader.params.length > 0) return 'used';
  if (runnerRoleOf(reference) || (taker && IGNORES_RESULT.test(lastName(taker.callee) ?? ''))) return 'ignored';
  if (taker && isRunner(taker.callee, file)) return 'ignored';
  // An unknown caller may be like `every`, but will hardly chain more assertions onto the result.
  return taker ? 'tested' : 'ignored';
}

function resultUseOf(fn: FunctionNode | undefined, file: SourceFile, seen = new Set<Node>()): ValueUse {
  if (!fn || seen.has(fn)) return 'ignored';
  seen.add(fn);
  const name = nameOfFunction(fn);
  const binding = name?.type === 'Identifier' ? file.scopes.bindingOf(name) : undefined;
  return strongest((binding ? readsOf(binding) : [fn]).map((reference) => resultUseAt(reference, file, seen)));
}

export function valueUseOf(expression: Node, file: SourceFile, seen?: Set<Node>): ValueUse {
  const node = withCasts(expression);
  const parent = parentOf(node)!;
  const passedOn = (): ValueUse => valueUseOf(parent, file, seen);
  switch (parent.type) {
    case 'ExpressionStatement':
      return 'ignored';
    case 'UnaryExpression':
      return parent.operator === 'void' ? 'ignored' : parent.operator === '!' ? 'tested' : 'used';
    case 'AwaitExpression':
      return passedOn();
    case 'SequenceExpression':
      return parent.expressions.at(-1) === node ? passedOn() : 'ignored';
    case 'LogicalExpression':
      return parent.right === node ? passedOn() : strongest(['tested', passedOn()]);
    case 'ConditionalExpression':
      return parent.test === node ? 'tested' : passedOn();
    case 'ArrayExpression': {
      const call = callTaking(parent);
      return call && lastName(call.callee) === 'all' ? valueUseOf(call, file, seen) : 'used';
    }
    case 'MemberExpression': {
      // `promise.then(() => …)` waits for the value and does not read it.
      const call = parent.object === node ? callOf(parent) : undefined;
      const method = call && lastName(parent);
      const handler = call?.arguments[0];
      if (method === 'catch' || method === 'finally') return valueUseOf(call!, file, seen);
      return method === 'then' && isFunction(handler) && handler.params.length === 0 ? 'ignored' : 'used';
    }
    case 'IfStatement':
      return 'tested';
    case 'ArrowFunctionExpression':
      return resultUseOf(parent, file, seen);
    case 'ReturnStatement':
      return resultUseOf(closest(parent, isFunction), file, seen);
    default:
      return 'used';
  }
}
