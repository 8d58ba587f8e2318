// Turns a file's uses of chai into sites and findings.
import { assignmentTo, callOf, parentOf, type Member } from '../../syntax/ast';
import type { Trace, Use } from '../../model/library/bindings';
import type { Context, LibraryResult } from '../../model/site';
import { linksAfter } from '../../syntax/analysis/chains';
import { mayLackShould } from '../shared/should-getter';
import { ChainsOnTarget } from './on-target';
import { withOwnPlugins } from './own-plugin';
import { FILLERS, isWord } from './rules';
import { settingAt, unusedSetup } from './setup';
import { holdChai, moveToExpect } from './should/kept';
import { Sites } from './sites';

export { libraryExports } from './bindings';

/** `query.should.push(…)` and `filter.should.length` are not assertions. */
function startsChain(member: Member): boolean {
  const links = linksAfter(member);
  const [first] = links;
  if (!first || callOf(member) || assignmentTo(member) || member.object.type === 'Super') return false;
  if (first.name === 'not' || (FILLERS.has(first.name) && !(first.call && first.name === 'at'))) return true;
  if (first.name in Array.prototype) return false;
  // A word that chai lacks may be a plugin's.
  return isWord(first.name) || parentOf(links.at(-1)!.node)!.type === 'ExpressionStatement';
}

export function read(context: Context, trace: Trace): LibraryResult {
  const { file } = context;
  const sites = new Sites(context);
  const others: Use[] = [];
  for (const use of trace.uses) {
    const { origin, node } = use;
    const call = callOf(node);
    const isMethod = /^(chai\.assert|chai\.expect\.fail|should\.)/.test(origin);
    if (use.isSetup || settingAt(use)) continue;
    if (call && origin === 'chai.expect') sites.expect(use, call);
    else if (call && isMethod) sites.method(use, call);
    else if (isMethod && origin !== 'chai.assert' && !trace.exports.size) sites.passedOn(use);
    else others.push(use);
  }
  const shoulds = file.members('should').filter(startsChain);
  const nodes = new Set(trace.uses.map(({ node }) => node));
  if (trace.ownsShould) for (const member of shoulds) if (!nodes.has(member)) sites.should(member);

  const own = withOwnPlugins(sites.sites, sites.chains, trace.uses, context);
  const onTarget = context.target.wordChains
    ? new ChainsOnTarget(sites, own.sites, trace, others.length > 0 && trace.exports.size === 0, context)
    : undefined;
  const stayingChains = (): Sites['chains'] =>
    sites.chains.filter((chain) => !context.isRewritten(chain.node) && !onTarget?.movesUnreported(chain));
  const movingShoulds = (): Member[] =>
    stayingChains().flatMap(({ node, should }) =>
      should && !context.isLeftOnRequest(node) && mayLackShould(should, context) ? [should] : [],
    );

  return {
    sites: own.sites,
    findings: sites.findings,
    trace,
    inPlaceOfKept: (site) => onTarget?.siteFor(site),
    repairKept(writer) {
      onTarget?.write(writer);
      return moveToExpect(movingShoulds(), { trace, context, plugins: sites.plugins }, writer);
    },
    unusedSetup() {
      const replaced = own.settle();
      const staying = stayingChains();
      const moving = movingShoulds();
      holdChai(moving, trace, context);
      // A re-export is needed by the files that import it, and they say so themselves.
      const isOpen = others.some((use) => !replaced.includes(use)) && trace.exports.size === 0;
      const remainder = {
        chains: staying.map(({ node }) => node),
        usesShould: !!trace.isShouldInDoubt || staying.filter(({ should }) => should).length > moving.length,
        isOpen,
      };
      const spare = unusedSetup(trace.uses, remainder, context);
      return onTarget?.settle(spare) ?? spare;
    },
  };
}
