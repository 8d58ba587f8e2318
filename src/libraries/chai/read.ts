import { assignmentTo, callOf, parentOf, type Member } from '../../syntax/ast';
import type { Use } from '../../model/library-bindings';
import { trace } from '../shared/trace';
import type { Context, LibraryResult } from '../../model/site';
import { linksAfter } from '../../syntax/analysis/chains';
import { hasShould, library } from './bindings';
import { FILLERS, isWord } from './rules';
import { settingAt, unusedSetup } from './setup';
import { Sites } from './sites';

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

export function read(context: Context): LibraryResult {
  const { file } = context;
  const traced = trace(library, context);
  const sites = new Sites(context);
  const others: Use[] = [];
  for (const use of traced.uses) {
    const { origin, node } = use;
    const call = callOf(node);
    const isMethod = /^(chai\.assert|chai\.expect\.fail|should\.)/.test(origin);
    if (use.isSetup || settingAt(use)) continue;
    if (call && origin === 'chai.expect') sites.expect(use, call);
    else if (call && isMethod) sites.method(use, call);
    else if (isMethod && origin !== 'chai.assert' && !traced.exports.size)
      sites.keep(node, 'It is passed on as a function. Call it in an arrow function.');
    else others.push(use);
  }
  const shoulds = file.members('should').filter(startsChain);
  const nodes = new Set(traced.uses.map(({ node }) => node));
  if (shoulds.length > 0 && hasShould(context))
    for (const member of shoulds) if (!nodes.has(member)) sites.should(member);

  return {
    sites: sites.sites,
    findings: sites.findings,
    trace: traced,
    unusedSetup() {
      const staying = sites.chains.filter(({ node }) => !context.isRewritten(node));
      // A re-export is needed by the files that import it, and they say so themselves.
      const isOpen = others.length > 0 && traced.exports.size === 0;
      const remainder = {
        chains: staying.map(({ node }) => node),
        usesShould: staying.some(({ isShould }) => isShould),
        isOpen,
      };
      return unusedSetup(traced.uses, remainder, context);
    },
  };
}
