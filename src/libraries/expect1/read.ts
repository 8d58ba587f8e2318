import { callOf, hasSpread, isIdentifier, parentOf, type Call, type Node } from '../../syntax/ast';
import { valueUseOf } from '../../syntax/analysis/value-use';
import type { Use } from '../../model/library-bindings';
import { trace } from '../shared/trace';
import { kept, type Context, type LibraryResult, type Site } from '../../model/site';
import { deadAssertion } from '../../model/findings';
import { linksAfter } from '../../syntax/analysis/chains';
import { truthy } from '../shared/rules/equality';
import { readChain } from './chain';
import { readExtend } from './extend';
import { Extensions } from './extensions';
import { library } from './bindings';
import { MATCHERS } from './rules';
import { styleOnShim } from './shim';
import { readSpies, type SpyCheck } from './spies';

const PASSED_ON = 'It is passed on here, where it cannot be followed. Call it in place.';

function readAssert(use: Use, call: Call): Site {
  const [condition, ...messages] = call.arguments;
  const rule = 'expect1/assert';
  if (!condition || hasSpread(call.arguments)) return kept(call, rule, 'Its arguments are not written out.');
  const steps = [{ candidates: truthy(condition, false) }];
  const { uncertainOrigin } = use.holder;
  return { kind: 'assertion', node: call, rule, operands: [condition], messages, steps, uses: [use], uncertainOrigin };
}

export function read(context: Context): LibraryResult {
  const { file, target } = context;
  const traced = trace(library, context);
  const reading: LibraryResult = { sites: [], findings: [], trace: traced };
  const usesOf = (origin: string): Use[] => traced.uses.filter((use) => use.origin === origin && !use.isSetup);
  const asserts = new Map<Node, Use>(usesOf('expect.assert').map((use) => [callOf(use.node) ?? use.node, use]));
  const extensions = new Extensions(context);
  for (const use of usesOf('expect.extend')) {
    const site = readExtend(use, asserts, context, extensions);
    for (const { node } of site.uses ?? []) asserts.delete(callOf(node)!);
    reading.sites.push(site);
  }
  for (const [node, use] of asserts) {
    reading.sites.push(node === use.node ? kept(node, 'expect1/assert', PASSED_ON) : readAssert(use, node as Call));
  }

  const checks: SpyCheck[] = [];
  // What checks nothing, or speaks Jest's API to the shim, can stay as it is on Jest's own `expect`.
  const idle: Use[] = traced.uses.filter((use) => use.isSetup);
  const isGlobalJests = ({ node }: Use): boolean =>
    isIdentifier(node, 'expect') && target.hasGlobals && context.options.globals === 'use';
  for (const use of usesOf('expect')) {
    const call = callOf(use.node);
    const style = styleOnShim(use, context);
    if (style === 'jest' && isGlobalJests(use)) idle.push(use);
    if (!call || style !== 'legacy') continue;
    const all = linksAfter(call);
    const uncalled = all.findIndex((link) => !link.call);
    const links = uncalled < 0 ? all : all.slice(0, uncalled);
    const end = all.at(-1)?.node ?? call;
    const checksSomething = links.some(({ name }) => name !== 'withArgs' && name !== 'withContext');
    if (checksSomething) {
      const site = readChain(use, links, context, extensions);
      reading.sites.push(site);
      const readsSpy = links.some(({ name }) => MATCHERS.get(name)?.rule.readsSpy);
      const mayReadSpy = readsSpy || links.some(({ name }) => !MATCHERS.has(name));
      checks.push({ site, subject: call.arguments[0], links, readsSpy, mayReadSpy });
    }
    if ((checksSomething && uncalled < 0) || use.holder.uncertainOrigin) continue;
    if (valueUseOf(end, file) === 'ignored' && parentOf(end)!.type === 'ExpressionStatement') {
      reading.findings.push(
        deadAssertion(end, uncalled < 0 ? 'no matcher follows.' : `\`${all[uncalled]!.name}\` is not called.`),
      );
      const isHarmless = links.length === 0 && all.length <= 1 && call.arguments.length <= 1;
      if (isHarmless && isGlobalJests(use)) idle.push(use);
    } else if (!checksSomething) {
      reading.sites.push(
        kept(call, 'expect1/extension', 'Its matcher is applied elsewhere. Write the assertion as one chain.'),
      );
    }
  }
  reading.sites.push(...readSpies(traced.uses, checks, context));
  // A bare import or `expect;` sets nothing up.
  return { ...reading, unusedSetup: () => idle };
}
