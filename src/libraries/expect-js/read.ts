// Turns a file's uses of expect.js into sites and findings.
import type { Trace, Use } from '../../model/library/bindings';
import { kept, type AssertionSite, type Context, type LibraryResult, type RawFinding } from '../../model/site';
import { linksAfter } from '../../syntax/analysis/chains';
import { callOf, hasSpread, type Call, type Node } from '../../syntax/ast';
import { leftAsItIs } from '../shared/chains';
import { callbackOf, callbackSite, fold } from './callback';
import { readChain } from './chain';
import { IGNORED_ARGUMENT } from './docs';
import { definersOf } from './extensions';

const INDIRECT = 'expect-js/indirect';

const ignoredArgument = (node: Node, { file }: Context): RawFinding => ({
  node,
  code: IGNORED_ARGUMENT.code,
  message: `expect.js never checked \`${file.textOf(node).replace(/\s+/g, ' ')}\`, so a rewrite leaves it out. If it was meant to be checked, add it to the new assertion.`,
});

export function read(context: Context, trace: Trace): LibraryResult {
  const result: LibraryResult = {
    sites: [],
    findings: [],
    trace,
    unusedSetup: () => trace.uses.filter(({ isSetup, origin }) => isSetup && origin === 'expect'),
  };
  const definerOf = definersOf(trace, context);
  const starts = trace.uses.filter(({ origin, node, isSetup }) => origin === 'expect' && !isSetup && callOf(node));
  const folded = new Set<Use>();

  function readSite(use: Use, call: Call): void {
    const links = linksAfter(call);
    const node = links.at(-1)?.node ?? call;
    if (hasSpread(call.arguments))
      return void result.sites.push(kept(node, INDIRECT, 'Its subject is spread. Write it out.'));
    const [subject, ...messages] = call.arguments;
    const chain = readChain(subject, links, definerOf, context);
    const left = leftAsItIs(node, chain, INDIRECT, context.file);
    const { uncertainOrigin } = use.via;
    if (left && 'kind' in left) return void result.sites.push(left);
    if (left) return void (uncertainOrigin ?? result.findings.push(left));
    result.findings.push(...chain.ignored.map((each) => ignoredArgument(each, context)));

    const { rule, steps, operands } = chain;
    const yieldsNothing = /^(ok|throwError|throwException)$/.test(links.at(-1)!.name);
    const site: AssertionSite = {
      kind: 'assertion',
      node,
      rule,
      steps: context.trimmed(steps),
      operands,
      messages,
      yieldsNothing,
      uses: [use],
      uncertainOrigin,
    };
    const fn = uncertainOrigin || messages.length > 0 ? undefined : callbackOf(chain);
    const inner = fn && fold(chain.last!.subject, fn, starts, definerOf, context);
    if (!inner)
      return void result.sites.push((fn && callbackSite(node, chain.last!.subject, fn, use, context)) ?? site);
    folded.add(inner.use);
    result.sites.push({
      ...site,
      steps: [{ candidates: [inner.candidate] }],
      operands: operands.map((operand) => (operand === fn ? inner.operand : operand)),
      uses: [use, inner.use],
    });
  }

  // An outer chain comes before those in its callback.
  for (const use of starts.toSorted((a, b) => a.node.start! - b.node.start!))
    if (!folded.has(use)) readSite(use, callOf(use.node)!);
  return result;
}
