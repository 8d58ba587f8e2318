// Turns a file's uses of expect@1 into sites and findings.
import { callOf, hasSpread, isIdentifier, parentOf, type Call, type Node } from '../../syntax/ast';
import { valueUseOf } from '../../syntax/analysis/value-use';
import type { Trace, Use } from '../../model/library/bindings';
import { kept, type Context, type LibraryResult, type Site } from '../../model/site';
import { deadAssertion } from '../shared/findings';
import { linksAfter } from '../../syntax/analysis/chains';
import { readSpies, type SpyCheck } from '../shared/spies';
import { truthy } from '../shared/rules/equality';
import { readChain } from './chain';
import { readExtend } from './extend';
import { CustomMatchers } from './extensions';
import { MATCHERS } from './rules';
import { apiOnShim } from './shim';
import { StrandedUses } from './stranded';
import { SPY_VOCABULARY } from './spies';

export { libraryExports } from './bindings';

const PASSED_ON = 'It is passed on here, where it cannot be followed. Call it in place.';

function readAssert(use: Use, call: Call): Site {
  const [condition, ...messages] = call.arguments;
  const rule = 'expect1/assert';
  if (!condition || hasSpread(call.arguments)) return kept(call, rule, 'Its arguments are not written out.');
  const steps = [{ candidates: truthy(condition, false) }];
  const { uncertainOrigin } = use.via;
  return { kind: 'assertion', node: call, rule, operands: [condition], messages, steps, uses: [use], uncertainOrigin };
}

export function read(context: Context, trace: Trace): LibraryResult {
  const { file, target } = context;
  const result: LibraryResult = { sites: [], findings: [], trace };
  const stranded = new StrandedUses(trace, context);
  const usesOf = (origin: string): Use[] => stranded.legacyUses.filter((use) => use.origin === origin && !use.isSetup);
  const asserts = new Map<Node, Use>(usesOf('expect.assert').map((use) => [callOf(use.node) ?? use.node, use]));
  const extensions = new CustomMatchers(context);
  for (const use of usesOf('expect.extend')) {
    const site = readExtend(use, asserts, context, extensions);
    for (const { node } of site.uses ?? []) asserts.delete(callOf(node)!);
    result.sites.push(site);
  }
  for (const [node, use] of asserts) {
    result.sites.push(node === use.node ? kept(node, 'expect1/assert', PASSED_ON) : readAssert(use, node as Call));
  }

  const checks: SpyCheck[] = [];
  // What checks nothing, or speaks Jest's API to the shim, can stay as it is on Jest's own `expect`.
  const idle: Use[] = trace.uses.filter((use) => use.isSetup);
  const isTargetsGlobal = ({ node }: Use): boolean =>
    isIdentifier(node, 'expect') && target.hasGlobals && context.options.globals === 'use';
  for (const use of usesOf('expect')) {
    const call = callOf(use.node);
    const api = apiOnShim(use, context);
    if (api === 'target' && isTargetsGlobal(use)) idle.push(use);
    if (!call || api !== 'legacy') continue;
    const all = linksAfter(call);
    const uncalled = all.findIndex((link) => !link.call);
    const links = uncalled < 0 ? all : all.slice(0, uncalled);
    const end = all.at(-1)?.node ?? call;
    const checksSomething = links.some(({ name }) => name !== 'withArgs' && name !== 'withContext');
    if (checksSomething) {
      const site = readChain(use, links, context, extensions);
      result.sites.push(site);
      const readsSpy = links.some(({ name }) => MATCHERS.get(name)?.rule.readsSpy);
      const mayReadSpy = readsSpy || links.some(({ name }) => !MATCHERS.has(name));
      checks.push({ site, subject: call.arguments[0], readsSpy, mayReadSpy });
    }
    if ((checksSomething && uncalled < 0) || use.via.uncertainOrigin) continue;
    if (valueUseOf(end, file) === 'ignored' && parentOf(end)!.type === 'ExpressionStatement') {
      result.findings.push(
        deadAssertion(end, uncalled < 0 ? 'no matcher follows.' : `\`${all[uncalled]!.name}\` is not called.`),
      );
      const isHarmless = links.length === 0 && all.length <= 1 && call.arguments.length <= 1;
      if (isHarmless && isTargetsGlobal(use)) idle.push(use);
    } else if (!checksSomething) {
      result.sites.push(
        kept(call, 'expect1/extension', 'Its matcher is applied elsewhere. Write the assertion as one chain.'),
      );
    }
  }
  const spies = readSpies(SPY_VOCABULARY, stranded.legacyUses, checks, context);
  const sites = result.sites.map((site) => spies.keptChecks.get(site) ?? site).concat(spies.sites);
  // A bare import or `expect;` sets nothing up.
  return {
    ...result,
    sites,
    unusedSetup: () => [...idle, ...stranded.targetUses],
    repairKept: (writer) => stranded.repair(writer),
    noteOnKept: stranded.noteOnKept,
  };
}
