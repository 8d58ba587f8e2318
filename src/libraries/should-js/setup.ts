// Which loads and settings of should.js can go once the sites are decided, and what the chains that stay need.
import type { Import } from '../../code/target-api';
import { holdsTests } from '../../model/holds-tests';
import { rootBinding, type LibraryBinding, type Trace, type Use } from '../../model/library/bindings';
import type { Context, Site } from '../../model/site';
import { linkAfter } from '../../syntax/analysis/chains';
import { assignmentTo, callOf, memberOn, parentOf, type Member, type Node } from '../../syntax/ast';
import { IN_USE, installsGetter } from './signs';

export interface Settled {
  unused: Use[];
  imports: Import[];
}

/** The statement of `should.config.name = value`. */
function settingAt({ origin, node }: Use): Node | undefined {
  const member = origin === 'should.config' ? memberOn(node) : undefined;
  const assignment = member && assignmentTo(member);
  const statement = assignment && parentOf(assignment);
  return statement?.type === 'ExpressionStatement' ? statement : undefined;
}

const loadsGetter = (via: LibraryBinding): boolean => installsGetter(rootBinding(via).load?.specifier ?? '');

/** Whether the file may read the getter in a way that is no chain of this library's, as in `check(value.should)`. */
function hasOtherReads({ isShouldInDoubt, ownsShould, uses }: Trace, { file }: Context): boolean {
  if (!ownsShould) return !!isShouldInDoubt;
  const traced = new Set(uses.map(({ node }) => node.start));
  const isRead = (node: Node): boolean => !assignmentTo(node) && !traced.has(node.start);
  const isChainless = (member: Member): boolean => !linkAfter(member) && !callOf(member) && isRead(member);
  return file.members('should').some(isChainless) || file.scopes.free('should').some(isRead);
}

/** `chains` are those that start from the getter. */
export function settle(sites: readonly Site[], chains: readonly Node[], trace: Trace, context: Context): Settled {
  const { file, target, isRewritten } = context;
  const replaced = new Set(sites.flatMap(({ node, uses = [] }) => (isRewritten(node) ? uses : [])));
  const setup = trace.uses.filter((use) => use.isSetup || settingAt(use));
  const open = trace.uses.filter((use) => !setup.includes(use) && !replaced.has(use));
  const needsGetter =
    !chains.every(isRewritten) || hasOtherReads(trace, context) || open.some(({ via }) => rootBinding(via).global);
  // A re-export is needed by the files that import it, and they say so themselves.
  const remains = needsGetter || (open.length > 0 && trace.exports.size === 0);
  if (remains) context.need(IN_USE);

  // Where each test file has its own modules, what one sets up serves no other. The target's repairs pass that on.
  const servesOthers = (): boolean => (!target.isolatesFiles || !holdsTests(file.text)) && context.isNeeded(IN_USE);
  if (!remains && !servesOthers()) {
    for (const use of setup) if (settingAt(use)) use.via.removable.push(settingAt(use)!);
    return { unused: setup, imports: [] };
  }
  const isLoaded = [...open, ...setup].some(({ via }) => loadsGetter(via));
  const variable = isLoaded ? undefined : trace.bindings.findLast((via) => loadsGetter(via) && via.removable[0]);
  // One that nothing reads any more would trouble a linter, so a bare load takes its place.
  if (variable && trace.uses.length > 0) return { unused: [], imports: [{ specifier: 'should', names: [] }] };
  variable?.uses.push({ node: variable.removable[0]!, origin: 'should', via: variable, isSetup: false });
  return { unused: [], imports: [] };
}
