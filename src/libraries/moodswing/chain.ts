// Reads the calls after `expect(…)` into the steps of an assertion.
import { Kind } from '../../evidence/kinds';
import { hasSpread, type Node } from '../../syntax/ast';
import { is, risk, withRisks, type Risk } from '../../model/candidate';
import { kept, type AssertionSite, type Context, type KeptSite, type Step } from '../../model/site';
import type { Link } from '../../syntax/analysis/chains';
import { isNil } from '../shared/rules/literals';
import { resolveDirective } from './directive';
import type { CustomDirectives } from './extensions';
import { METHODS, ruleId } from './rules';
import { inlined, stepFor, type Invocation } from './target';

export const EXTENSION = 'moodswing/extension';
export const DIRECTIVE = 'moodswing/directive';

/** `expect(target)`, `dontExpect(target)` or `new Expectation(target)`. */
export interface Start {
  node: Node;
  target: Node | undefined;
  not: boolean;
}

/** `.to()`, which only reads well. */
export const isFiller = ({ name, call }: Link): boolean =>
  name === 'to' && !!call && call.arguments.every((argument) => isNil(argument));

function readLink(
  link: Link,
  site: Node,
  context: Context,
  extensions: CustomDirectives,
): (Invocation & { risks: Risk[] }) | KeptSite {
  let { name } = link;
  let [argument] = link.call!.arguments as Node[];
  const risks: Risk[] = [];
  if (hasSpread(link.call!.arguments) || link.call!.arguments.length > 1) {
    const reason = extensions.obstacleTo(name) ?? 'moodswing takes one argument here. Write that one out, alone.';
    return kept(site, DIRECTIVE, reason);
  }
  if (name === 'to' && !extensions.obstacleTo(name)) {
    const resolved = resolveDirective(argument!, context.file, (each) => extensions.isMethod(each));
    if (typeof resolved === 'string') return kept(site, DIRECTIVE, resolved);
    ({ name, argument } = resolved);
    const endsWalk = resolved.unseen.map((node) => is(node, Kind.primitive | Kind.function | Kind.date | Kind.regexp));
    if (resolved.readsUnseen) risks.push(risk('subject-type'));
    else if (endsWalk.length > 0) risks.push(risk('subject-type', endsWalk));
  }
  const obstacle = extensions.obstacleTo(name);
  return obstacle ? kept(site, EXTENSION, obstacle) : { rule: METHODS.get(name)!, argument, risks };
}

/** An expectation and the links after it, all of them calls, of which at least one is no filler. */
export function readChain(
  { target, not }: Start,
  links: readonly Link[],
  context: Context,
  extensions: CustomDirectives,
): AssertionSite | KeptSite {
  const { node } = links.at(-1)!;
  const invocations: (Invocation & { risks: Risk[] })[] = [];
  for (const link of links.filter((each) => !isFiller(each))) {
    const read = readLink(link, node, context, extensions);
    if ('kind' in read) return read;
    invocations.push(read);
  }
  const rule = ruleId(invocations[0]!.rule);
  const result = target && inlined(target, invocations, context);
  const subject = result ?? target;
  const steps: Step[] = [];
  for (const invocation of invocations) {
    const step = stepFor(invocation, subject, { not, isResult: !!result }, context);
    if (typeof step === 'string') return kept(node, rule, step);
    steps.push({ ...step, candidates: withRisks(step.candidates, ...invocation.risks) });
  }
  const operands = [subject, ...invocations.map(({ argument }) => argument)].filter((each) => each !== undefined);
  return { kind: 'assertion', node, rule, operands, messages: [], steps };
}
