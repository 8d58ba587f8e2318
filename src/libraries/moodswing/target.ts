// The value that moodswing asserts on, which it calls if it is a function.
import { allBut, isWithin, Kind } from '../../evidence/kinds';
import { js, type Code } from '../../code/code';
import { isMember, isOneOf, isStatement, isFunction, uncast, type Node } from '../../syntax/ast';
import { evaluationOf } from '../../syntax/analysis/effects';
import { someBelow } from '../../syntax/analysis/walk';
import { is, mayFail, risk, withRisks, type Candidate } from '../../model/candidate';
import type { Context, Step } from '../../model/site';
import { UNDEFINED } from '../shared/rules/literals';
import type { DirectiveRule } from './rules';

/** A method of moodswing with its argument. */
export interface Invocation {
  rule: DirectiveRule;
  argument: Node | undefined;
}

/** The one expression that a function without parameters returns. */
function resultOf(fn: Node): Node | undefined {
  if (!isFunction(fn) || fn.params.length > 0 || fn.async || fn.generator) return undefined;
  if (fn.body.type !== 'BlockStatement') return fn.body;
  const [only, other] = fn.body.body;
  return only?.type === 'ReturnStatement' && !other ? (only.argument ?? undefined) : undefined;
}

/** Only CoffeeScript's tree has such a node. */
const isEmbeddedJavaScript = ({ type }: { type: string }): boolean => type === 'PassthroughLiteral';

/** Whether a node would mean something else outside its function. In CoffeeScript an assignment may declare. */
const needsItsFunction = (node: Node): boolean =>
  isOneOf(node, 'ThisExpression', 'Super', 'MetaProperty', 'AssignmentExpression') ||
  isStatement(node) ||
  isEmbeddedJavaScript(node) ||
  (node.type === 'Identifier' && node.name === 'arguments');

/** Whether it makes no difference that Jest evaluates `result` once and first, and moodswing for each check and last. */
function canStandIn(result: Node | undefined, invocations: readonly Invocation[], { file }: Context): boolean {
  const { hasEffects, readsState } = result ? evaluationOf(result, file) : { hasEffects: true, readsState: true };
  return invocations.every(({ rule, argument }) => {
    const other = argument && evaluationOf(argument, file);
    const interferes = (hasEffects && other?.readsState) || (readsState && other?.hasEffects);
    return !interferes && !(hasEffects && rule.target === 'recalled');
  });
}

/** `value` for a target `() => value`, where Jest can be given that in its place. */
export function inlined(target: Node, invocations: readonly Invocation[], context: Context): Node | undefined {
  const fn = uncast(target);
  const result = resultOf(fn);
  if (!result || invocations.length > 1 || invocations[0]!.rule.target === 'passed') return undefined;
  const isMovable = !someBelow(result, needsItsFunction) && !(fn.type === 'FunctionExpression' && fn.id);
  return isMovable && canStandIn(result, invocations, context) ? result : undefined;
}

const RUNS_DIFFERENTLY =
  'moodswing calls this function more than once, or after it has evaluated the expected value. Pass its result instead, or use --verify.';

/** moodswing calls a target that is a function, and tests its result. `isResult`: that call is already done away with. */
export function stepFor(
  invocation: Invocation,
  target: Node | undefined,
  { not, isResult }: { not: boolean; isResult: boolean },
  context: Context,
): Step | string {
  const { rule, argument } = invocation;
  const propose = (subject: Code) => rule.propose({ subject, value: argument ?? UNDEFINED, not, context });
  const plain = propose(target ?? UNDEFINED);
  if (typeof plain === 'string') return plain;
  const kinds = target ? context.syntax.kindsOf(target) : Kind.undefined;
  if (!target || isResult || rule.target === 'passed' || !(kinds & Kind.function)) return { candidates: plain };
  const isSure = canStandIn(resultOf(context.file.valueOf(target)), [invocation], context);
  // moodswing calls a method without its owner, and `a.b()` calls it with one.
  const gainsThis = isMember(uncast(target));
  const called = (propose(js`${target}()`) as readonly Candidate[]).map((each) => ({
    ...each,
    needs: [...each.needs, is(target, Kind.function)],
    onlyIfObserved: each.onlyIfObserved || !isSure || gainsThis,
  }));
  if (isWithin(kinds, Kind.function | Kind.nil)) return { candidates: called, otherwise: RUNS_DIFFERENTLY };
  const isNoFunction = (value: Code) => is(value, allBut(Kind.function));
  const uncalled =
    rule.isEquality && !not
      ? [
          mayFail('subject-type', isNoFunction(target)),
          risk('subject-type', isNoFunction(target), isNoFunction(argument ?? target)),
        ]
      : [risk('subject-type', isNoFunction(target))];
  return { candidates: [...called, ...withRisks(plain, ...uncalled)] };
}
