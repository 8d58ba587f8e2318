// Finds the assertion that checks what a spy answers, as in `expect(spy.calledOnce).to.be.true`.
import { expectation, isExpectation, type Expectation } from '../../../code/assertion';
import { FALSE, sourceOf, TRUE, type Code } from '../../../code/code';
import { TARGET_MATCHERS } from '../../../code/matchers';
import type { Context, Site } from '../../../model/site';
import { linksAfter } from '../../../syntax/analysis/chains';
import {
  callTaking,
  closest,
  isFunction,
  isIdentifier,
  isLiteral,
  isOneOf,
  isStatement,
  uncast,
  type Node,
} from '../../../syntax/ast';
import type { Host } from './assertions';

export interface Hosted {
  host: Host;
  /** The site that another library made of it. Absent where it is the target's already. */
  old?: Site;
  assertion: Expectation;
}

const EQUALS = /^to(Be|Equal|StrictEqual)$/;

function ofTarget(node: Node, { siteAt }: Context): Hosted | undefined {
  const call = callTaking(node);
  if (!call || !isIdentifier(call.callee, 'expect') || call.arguments.length !== 1) return undefined;
  const links = linksAfter(call);
  const not = links[0]?.name === 'not';
  const last = links[not ? 1 : 0];
  if (!last?.call || last !== links.at(-1) || !TARGET_MATCHERS.has(last.name) || siteAt(last.call)) return undefined;
  const operands = [call.arguments[0]!, ...last.call.arguments];
  const host = { node: last.call, operands, messages: [], yieldsNothing: true };
  return { host, assertion: expectation(operands[0]!, not, last.name, ...last.call.arguments) };
}

/** The one assertion around a value. A step before it may only ask that the value is there. */
export function hostOf(node: Node, context: Context): Hosted | undefined {
  const around = closest(node, (each) => !!context.siteAt(each) || isStatement(each) || isFunction(each));
  const site = around && context.siteAt(around);
  if (site?.kind !== 'assertion') return ofTarget(node, context);
  const guards = site.steps.slice(0, -1);
  const usual = site.steps
    .at(-1)
    ?.candidates.find(({ needs, onlyIfObserved }) => needs.length === 0 && !onlyIfObserved);
  const [assertion, other] = usual?.assertions ?? [];
  if (!assertion || other || !isExpectation(assertion) || assertion.via) return undefined;
  const isPlain = guards.length <= 1 && guards.every(({ candidates }) => candidates[0]?.assertions.length === 0);
  return isPlain ? { host: site, old: site, assertion } : undefined;
}

const isNode = (code: Code | undefined, node: Node): boolean => {
  const source = sourceOf(code);
  return !!source && uncast(source) === node;
};

function booleanOf(code: Code | undefined): boolean | undefined {
  const node = sourceOf(code);
  return code === TRUE || code === FALSE ? code === TRUE : node?.type === 'BooleanLiteral' ? node.value : undefined;
}

/** What an assertion says that the node equals, on whichever side it has it. */
export function comparedWith({ subject, matcher, args }: Expectation, node: Node): Code | undefined {
  if (!EQUALS.test(matcher)) return undefined;
  return isNode(subject, node) ? args[0] : isNode(args[0], node) ? subject : undefined;
}

/** Whether an assertion wants a boolean to be true. Undefined if it asks something else. */
export function wantedOf(assertion: Expectation, node: Node): boolean | undefined {
  const { subject, matcher, not } = assertion;
  const source = sourceOf(subject);
  const isInverted = source?.type === 'UnaryExpression' && source.operator === '!' && uncast(source.argument) === node;
  const tested = isInverted ? source : node;
  const byTruth = isNode(subject, tested) ? { toBeTruthy: true, toBeFalsy: false }[matcher] : undefined;
  const wanted = byTruth ?? booleanOf(comparedWith(assertion, tested));
  return wanted === undefined ? undefined : (wanted !== not) !== isInverted;
}

/** Whether an assertion is sure to fail if its subject, this node, is undefined. */
export function refusesUndefined({ subject, matcher, args, not }: Expectation, node: Node): boolean {
  const wanted = sourceOf(args[0]);
  const isValue = isLiteral(wanted) || isOneOf(wanted, 'ArrayExpression', 'ObjectExpression');
  return isNode(subject, node) && !not && (EQUALS.test(matcher) ? isValue : /^to(HaveLength|Contain)/.test(matcher));
}
