// Reads the chains that tell a stub what to do, such as `stub.withArgs(1).returns(2)`.
import { linkAfter, linksAfter, type Link } from '../../../syntax/analysis/chains';
import { hasEffects } from '../../../syntax/analysis/effects';
import { runnerRoleOf } from '../../../syntax/analysis/value-use';
import { hasSpread, isOneOf, numberValue, parentOf, type Node } from '../../../syntax/ast';
import type { Made } from '../flow/made';
import type { Origins, Reader, Spies } from '../flow/spies';
import { spiesUnder } from '../flow/uses';
import { BEHAVIOURS, isBehaviourLink, ON_CALL, READS } from '../words';
import { effectOf, type Effect } from './effects';

/** What a stub does on some of its calls. With neither `when` nor `nth`, on all the others. */
export interface Rule {
  /** A callback may be called before a value is returned. */
  effects: Effect[];
  /** The arguments that a call must start with. */
  when?: readonly Node[] | undefined;
  /** The index of the call, among those that have these arguments. */
  nth?: number | undefined;
  /** The same for rules that are about the same calls. */
  key: string;
  /** All that it is written with. */
  links: Link[];
}

export interface Chain {
  /** The stub, or the call that makes it. */
  start: Node;
  end: Node;
  maker: Made | undefined;
  origins: Origins;
  rules: Rule[];
  obstacle?: string | undefined;
}

export const isConditional = ({ when, nth }: Rule): boolean => when !== undefined || nth !== undefined;

export const isPlainLiteral = (node: Node): node is Node & { value: string | number | boolean } =>
  isOneOf(node, 'StringLiteral', 'NumericLiteral', 'BooleanLiteral');

export function isValueIgnored(node: Node): boolean {
  const parent = parentOf(node)!;
  return parent.type === 'ExpressionStatement' || (parent.type === 'ArrowFunctionExpression' && !!runnerRoleOf(parent));
}

export function behaviourLinksAfter(start: Node): Link[] {
  const links = linksAfter(start);
  const end = links.findIndex(({ name, call }) => !call || !isBehaviourLink(name));
  return end < 0 ? links : links.slice(0, end);
}

/** A callback and a result go together, whichever is set first. */
function goTogether([first, ...others]: readonly Effect[], second: Effect): boolean {
  const result = [first!, second].filter(({ family }) => family !== 'callback');
  return others.length === 0 && result.length === 1 && !['fake', 'through'].includes(result[0]!.family);
}

function rulesIn(links: readonly Link[], isFake: boolean, spies: Reader): Rule[] | string {
  const rules: Rule[] = [];
  let open: Omit<Rule, 'effects' | 'key'> = { links: [] };
  for (const link of links) {
    const args = link.call!.arguments;
    open.links.push(link);
    if (link.name === 'withArgs') {
      if (open.links.length > 1) return '`withArgs` follows another condition. Start from the stub again.';
      if (hasSpread(args) || args.length === 0)
        return 'The arguments of `withArgs` are spread or missing. Write them out.';
      open.when = args;
    } else if (ON_CALL.has(link.name)) {
      if (open.when && (spies.major < 2 || !open.when.every(isPlainLiteral)))
        return 'It counts the calls that have certain arguments, which takes literals and sinon 2 or later. Use mockImplementation by hand.';
      open.nth = ON_CALL.get(link.name) ?? numberValue(args[0]);
      if (open.nth === undefined) return 'The index of the call is computed. Write it out.';
    } else {
      const effect = effectOf(link, isFake, spies);
      if (typeof effect === 'string') return effect;
      const last = rules.at(-1);
      const wanted = open.when?.map((arg) =>
        isPlainLiteral(arg) ? JSON.stringify(arg.value) : spies.file.textOf(arg),
      );
      const key = `${wanted ? `(${wanted.join()})` : ''}${open.nth ?? ''}`;
      if (last && last.nth === undefined && open.links.length === 1 && goTogether(last.effects, effect)) {
        last.effects[effect.family === 'callback' ? 'unshift' : 'push'](effect);
        last.links.push(link);
      } else rules.push({ ...open, effects: [effect], key });
      open = { when: open.when, links: [] };
    }
  }
  return open.links.length > 0 ? 'Its chain goes on elsewhere. Write it as one chain.' : rules;
}

export function chainFrom(start: Node, maker: Made | undefined, origins: Origins, spies: Reader): Chain {
  const isFake = maker?.kind === 'fake';
  const links = behaviourLinksAfter(start);
  const end = links.at(-1)?.node ?? start;
  const rules = rulesIn(links, isFake, spies);
  const chain = { start, end, maker, origins };
  if (typeof rules === 'string') return { ...chain, rules: [], obstacle: rules };
  const last = rules.at(-1);
  if (isValueIgnored(end) || !last || !isConditional(last)) return { ...chain, rules };
  if (!last.when)
    return {
      ...chain,
      rules,
      obstacle:
        spies.major < 2
          ? 'In sinon 1 its value is not the stub. Set the behaviour in a statement of its own.'
          : undefined,
    };
  // Its value is the stub for those arguments, which answers any call that it gets directly.
  if (
    maker &&
    !maker.replaces &&
    rules.every(({ nth, key }) => nth === undefined && (key === '' || key === last.key)) &&
    !last.when.some((arg) => hasEffects(arg, spies.file))
  )
    return { ...chain, rules: rules.map((rule) => ({ ...rule, when: undefined, key: '' })) };
  return {
    ...chain,
    rules,
    obstacle: 'Its value is a stub of its own, for those arguments. Set the behaviour in a statement of its own.',
  };
}

/** `sinon.fake.returns(1)` is read as a chain that starts from `sinon.fake`. */
export const chainStartOf = ({ kind, node, entry }: Made): Node =>
  kind === 'fake' && entry && linkAfter(entry.node) ? entry.node : node;

/** `spy.withArgs(1).called` only picks calls. */
const onlyPicksCalls = ({ name, node }: Link): boolean =>
  name === 'withArgs' && behaviourLinksAfter(node).length === 0 && READS.includes(linkAfter(node)?.name ?? '');

/** The chains that start from a stub which is already there. `made` are those that start from a maker. */
export function laterChains(made: readonly Chain[], spies: Spies): Chain[] {
  const claim = ({ start }: Chain): void =>
    behaviourLinksAfter(start).forEach(({ member }) => spies.claimed.add(member));
  made.forEach(claim);
  const members = [...BEHAVIOURS, ...ON_CALL.keys(), 'withArgs'].flatMap((name) => spies.file.members(name));
  return members
    .sort((a, b) => a.start! - b.start! || a.end! - b.end!)
    .flatMap((member) => {
      const link = linkAfter(member.object)!;
      const origins = onlyPicksCalls(link) ? undefined : spiesUnder(member, 'behaviour', spies);
      if (!origins) return [];
      const chain = chainFrom(member.object, undefined, origins, spies);
      claim(chain);
      return link.call ? chain : { ...chain, end: member, obstacle: 'The method is passed on. Call it in place.' };
    });
}
