import { assignmentTo, type Node } from '../../../syntax/ast';
import { kept } from '../../../model/site';
import { linkAfter } from '../../../syntax/analysis/chains';
import type { ThisReference, ThisReferences } from './this-references';
import { planRetries } from './retries';
import type { MochaSite, SuiteContext } from './context';
import { chainOnDefinition, chainOnThis, isSetting, siteOf, type Chain } from './settings';
import { Skips } from './skip';
import { Timeouts } from './timeouts';
import { outcomeSites, titleSite } from './titles';

const OF_CONTEXT = /^(test|currentTest|runnable|_runnable)$/;
const OF_SUITE =
  /^(title|fullTitle|titlePath|parent|file|ctx|tests|suites|pending|root|bail|addTest|addSuite|(before|after)(All|Each))$/;

const OUT_OF_SIGHT =
  "If this is Mocha's `this`, it has no such member in Jest. Move this into the test or hook that calls the function.";

/** What Mocha itself puts on `this`. Returns the sites, and the receivers that are about the tests' own state. */
export function readThisApi(
  { all }: ThisReferences,
  scene: SuiteContext,
): { sites: MochaSite[]; rest: ThisReference[] } {
  const sites: MochaSite[] = [];
  const rest: ThisReference[] = [];
  const chains: Chain[] = [];
  const bases = new Map<Chain, Node>();
  const skips = new Skips(scene);
  const assigned = new Set(
    all.map(({ node }) => linkAfter(node)).flatMap((link) => (link && assignmentTo(link.member) ? link.name : [])),
  );
  const add = (site: MochaSite, base?: Node): void => {
    sites.push(site);
    if (base && site.kind === 'edit') scene.replaced.add(base);
  };
  for (const receiver of all) {
    const { node, runs } = receiver;
    const link = linkAfter(node);
    const builtIn = runs[0]!.definition.role === 'suite' ? OF_SUITE : OF_CONTEXT;
    if (isSetting(link)) {
      const chain = chainOnThis(receiver, scene);
      if ('kind' in chain) add(chain);
      else bases.set(chain, node);
    } else if (link?.name === 'skip' && link.call) add(skips.siteOf(receiver), node);
    else if (link && builtIn.test(link.name) && !assigned.has(link.name)) {
      const outcome = outcomeSites(receiver, scene);
      if (outcome) sites.push(...outcome);
      else add(titleSite(receiver, scene), node);
    } else rest.push(receiver);
  }
  chains.push(...bases.keys());
  for (const definition of scene.tree.definitions) {
    if (!definition.call || !isSetting(linkAfter(definition.node))) continue;
    const chain = chainOnDefinition(definition, scene);
    if ('kind' in chain) add(chain);
    else chains.push(chain);
  }
  planRetries(
    chains.filter((chain) => chain.retries && !chain.refusal),
    scene,
  );
  const limits = chains.filter((chain) => chain.timeout && !chain.refusal);
  if (limits.length > 0) new Timeouts(limits, scene).plan();
  for (const chain of chains) add(siteOf(chain, scene), bases.get(chain));
  return { sites, rest };
}

/** Mocha's API in a function that is not seen to be a test or a hook, such as one that a helper module exports. */
export function unplacedSites({ unplaced }: ThisReferences): MochaSite[] {
  return unplaced.flatMap((node) => {
    const link = linkAfter(node);
    const count = link?.call?.arguments.length;
    if (link?.name === 'currentTest') return kept(link.node, 'mocha/current-test', OUT_OF_SIGHT);
    const isMochas = link?.name === 'skip' ? count === 0 : link?.name === 'timeout' && count === 1;
    return isMochas ? kept(link!.node, `mocha/${link!.name}`, OUT_OF_SIGHT) : [];
  });
}
