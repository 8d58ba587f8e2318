// Reads one `expect(…)` or `expectAsync(…)` with its links into a site.
import { expectation, type Expectation } from '../../code/assertion';
import { js, quoted, sourceOf, type Code } from '../../code/code';
import { candidate, type Proposal } from '../../model/candidate';
import type { Use } from '../../model/library/bindings';
import { kept, type AssertionSite, type Site } from '../../model/site';
import { linksAfter, type Link } from '../../syntax/analysis/chains';
import { hasSpread, isCall, isMember, memberName, numberValue, parentOf, uncast } from '../../syntax/ast';
import type { Call, Node } from '../../syntax/ast';
import { deadAssertion, floatingAssertion } from '../shared/findings';
import { UNDEFINED } from '../shared/rules/literals';
import { softened } from '../shared/soft';
import { isCustomMatcher, mayBeCustomMatcher } from './extensions/names';
import type { MatcherCall } from './rule';
import { ASYNC_MATCHERS, MATCHERS } from './rules';
import { hasExactContents } from './rules/contents';
import { operandsOfThrown } from './rules/throwing';
import { ruleId, type JasmineContext } from './sites';

interface Chain {
  not: boolean;
  /** The promise must have settled by now. */
  already: boolean;
  messages: Node[];
  matcher: Link | undefined;
}

export function chainAfter(call: Call): Chain {
  const chain: Chain = { not: false, already: false, messages: call.arguments.slice(1), matcher: undefined };
  for (const link of linksAfter(call)) {
    if (link.name === 'not' && !link.call) chain.not = !chain.not;
    else if (link.name === 'already' && !link.call) chain.already = true;
    else if (link.name === 'withContext' && link.call) chain.messages.push(...link.call.arguments);
    else return { ...chain, matcher: link };
  }
  return chain;
}

/** The asymmetric matchers that say no more than a plain matcher, where one is all that `toEqual` is given. */
const PLAIN_FORMS = new Map([
  ['jasmine.truthy', 'toBeTruthy'],
  ['jasmine.falsy', 'toBeFalsy'],
  ['jasmine.is', 'toBe'],
]);

interface Meaning {
  propose(check: MatcherCall): Proposal;
  args: readonly Node[];
  /** The asymmetric matcher that it does away with. */
  use?: Use;
}

function plainFormOf(pattern: Node | undefined, not: boolean, context: JasmineContext): Meaning | undefined {
  const use = context.useCalledBy(pattern);
  const args = use && isCall(pattern) ? pattern.arguments : [];
  if (!use || hasSpread(args)) return undefined;
  if (use.origin === 'jasmine.arrayWithExactContents' && !not) return { propose: hasExactContents, args, use };
  const isObject = use.origin === 'jasmine.any' && !!args[0] && context.file.scopes.isGlobal(args[0], 'Object');
  const rule = MATCHERS.get(isObject ? 'toBeInstanceOf' : (PLAIN_FORMS.get(use.origin) ?? ''));
  return rule && { propose: rule.propose, args, use };
}

/** `expect(spy.calls.count()).toBe(2)` as `expect(spy).toHaveBeenCalledTimes(2)`. Nothing else changes its matcher. */
function withCallCount(assertion: Expectation): Expectation {
  const { subject, matcher, args, via } = assertion;
  const count = sourceOf(subject);
  const method = isCall(count) && isMember(count.callee) ? count.callee : undefined;
  const calls = method && memberName(method) === 'count' && isMember(method.object) ? method.object : undefined;
  const times = numberValue(sourceOf(args[0])) ?? -1;
  const isCount = /^to(Be|Equal)$/.test(matcher) && !via && Number.isSafeInteger(times) && times >= 0;
  if (!calls || memberName(calls) !== 'calls' || !isCount) return assertion;
  return { ...assertion, subject: calls.object, matcher: 'toHaveBeenCalledTimes' };
}

/** A promise that is still pending loses the race to one that settles the other way. */
function ifSettled(promise: Code, name: string): Code {
  const pending = quoted('still pending');
  const other = name.startsWith('toBeResolved') ? js`Promise.reject(${pending})` : js`Promise.resolve(${pending})`;
  return js`Promise.race([${promise}, ${other}])`;
}

/** Undefined for a chain that checks nothing, which gets a finding. */
export function readChain(use: Use, call: Call, context: JasmineContext): Site | undefined {
  const { not, already, messages, matcher } = chainAfter(call);
  const isAsync = use.origin.endsWith('Async');
  const node = matcher?.node ?? linksAfter(call).at(-1)?.node ?? call;
  const isStatement = parentOf(node)!.type === 'ExpressionStatement';
  const refuse = (rule: string, reason: string): Site => ({ ...kept(node, ruleId(rule), reason), uses: [use] });
  if (!matcher?.call) {
    const isHarmless = isStatement && use.origin === 'expect' && messages.length === 0;
    if (!isHarmless) return refuse('extension', 'Its matcher is applied elsewhere. Write the assertion as one chain.');
    context.findings.push(deadAssertion(node, matcher ? `\`${matcher.name}\` is not called.` : 'no matcher follows.'));
    return undefined;
  }

  const { name } = matcher;
  const given = matcher.call.arguments;
  const rule = isCustomMatcher(name, context) ? undefined : (isAsync ? ASYNC_MATCHERS : MATCHERS).get(name);
  if (!name) return refuse('extension', 'The name of its matcher is computed. Write each matcher out.');
  if (!rule && !mayBeCustomMatcher(context))
    return refuse('extension', `\`${name}\` is no matcher of Jasmine's, and no jasmine.addMatchers is in sight.`);
  const ruleName = rule ? name : 'extension';
  if (hasSpread(call.arguments) || (rule && rule.arity < Infinity && hasSpread(given)))
    return refuse(ruleName, 'Its arguments are not written out.');
  if (already && (not || !rule || name === 'toBePending'))
    return refuse(ruleName, 'With `already`, it also fails on a pending promise. Check that apart.');
  if (isAsync && isStatement) context.findings.push(floatingAssertion(node));

  const own = given.slice(0, rule?.arity);
  const asCustom = (check: MatcherCall): Proposal => [
    { ...candidate(expectation(check.subject, not, name, ...own)), isNative: true },
  ];
  const plainForm = rule?.name === 'toEqual' ? plainFormOf(own[0] && uncast(own[0]), not, context) : undefined;
  const { propose, args, use: patternUse } = plainForm ?? { propose: rule?.propose ?? asCustom, args: own };
  const [operand] = call.arguments;
  const subject = already ? ifSettled(operand ?? UNDEFINED, name) : (operand ?? UNDEFINED);
  const proposal = propose({ subject, value: args[0] ?? UNDEFINED, args, not, context });
  if (typeof proposal === 'string') return refuse(ruleName, proposal);

  const values = rule?.name === 'toThrow' ? args.map((arg) => operandsOfThrown(arg, context)) : args;
  const site: AssertionSite = {
    kind: 'assertion',
    node,
    rule: ruleId(ruleName),
    operands: [...(operand ? [operand] : []), ...values],
    messages: [...messages, ...given.slice(own.length)],
    steps: [{ candidates: proposal }],
    uses: patternUse ? [use, patternUse] : [use],
    yieldsNothing: !isAsync,
    refineMatcher: withCallCount,
  };
  return use.origin.startsWith('throwUnless') ? site : softened(site, context);
}
