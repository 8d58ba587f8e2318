import { TARGET } from '../../../code/target-api';
import { closest, hasSpread, isFunction } from '../../../syntax/ast';
import { kept, type Context, type Site } from '../../../model/site';
import {
  canBeDropped,
  chainOf,
  directlyFollows,
  isLongLived,
  obstacleTo,
  rankOf,
  removeBehaviour,
  removeStatementOf,
  rewriteBehaviour,
  rewriteMaker,
  winnerOf,
  type Behaviour,
} from './behaviour';
import { doubtOf, type Origins, type Spies, type Spy } from './origins';
import { loosenOwner, loosenStub } from './typing';

const PRECEDENCE = `andCall beats andThrow beats andReturn whatever their order, and in ${TARGET} the last one wins. Give the spy one kind of behaviour.`;

const RESTORES = /\b(restore|destroy|restoreSpies)\b/;

/** A behaviour that is set apart from the making of its spy. */
export interface LaterBehaviour extends Behaviour {
  origins: Origins;
}

/** `spyOn` returns the spy that is already there, with its behaviour. Ours would set a new one. */
function respiedMethods(spies: readonly Spy[], { file }: Context): Set<Spy> {
  const neverRestores = spies.some(({ replacesMethod }) => replacesMethod) && !RESTORES.test(file.text);
  const latest = new Map<string, Spy>();
  const respied = new Set<Spy>();
  for (const spy of spies.filter(({ replacesMethod, call }) => replacesMethod && call.arguments.length > 0)) {
    const { call } = spy;
    const target = call.arguments.map((arg) => file.textOf(arg)).join();
    const earlier = latest.get(target);
    latest.set(target, spy);
    if (!earlier || winnerOf(chainOf(earlier))?.name === winnerOf(chainOf(spy))?.name) continue;
    const isSameRun =
      closest(earlier.call, isFunction) === closest(call, isFunction) &&
      !RESTORES.test(file.text.slice(earlier.call.end!, call.start!));
    if (isSameRun || (neverRestores && isLongLived(call.arguments[0]!, file))) respied.add(earlier).add(spy);
  }
  return respied;
}

/** The sites that make spies and tell them what to do. `refusal` keeps a spy for a reason that lies elsewhere. */
export function readMakers(
  spies: Spies,
  later: readonly LaterBehaviour[],
  refusal: (spy: Spy) => string | undefined,
  context: Context,
): Site[] {
  const { file } = context;
  const sites: Site[] = [];
  const callingThrough = new Map<Spy, Behaviour>();
  const ranks = new Map<Origins, Set<number>>();
  for (const behaviour of later) {
    const { origins, name, call } = behaviour;
    const ties = spies.tie(origins);
    const spy = name === 'andCallThrough' ? origins.spies.find((each) => directlyFollows(behaviour, each)) : undefined;
    const reason =
      name === 'andCallThrough' && !spy
        ? `${TARGET} cannot go back to the real method once it is stubbed. Chain andCallThrough to the call that makes the spy.`
        : obstacleTo(behaviour, context);
    if (spy) callingThrough.set(spy, behaviour);
    ranks.set(origins, (ranks.get(origins) ?? new Set<number>()).add(rankOf(behaviour)));
    const rule = 'expect1/behaviour';
    if (reason) sites.push(kept(call, rule, reason, ties));
    else
      sites.push({
        kind: 'edit',
        node: call,
        rule,
        ties,
        apply(writer) {
          (spy ? removeStatementOf : rewriteBehaviour)(behaviour, writer);
          if (origins.spies.some((each) => each.replacesMethod)) loosenStub(behaviour, writer);
        },
      });
  }

  const respied = respiedMethods(spies.all, context);
  for (const spy of spies.all) {
    const { call, use, replacesMethod, ties } = spy;
    const chain = chainOf(spy);
    const winner = callingThrough.get(spy) ?? winnerOf(chain);
    const dropped = chain.filter((each) => each !== winner || each.name === 'andCallThrough');
    const laterRanks = new Set(ties.flatMap((tie) => [...(ranks.get(tie as Origins) ?? [])]));
    const isOverruled = laterRanks.size > 1 || (!!winner && [...laterRanks].some((rank) => rank < rankOf(winner)));
    const hasOddArguments =
      hasSpread(call.arguments) ||
      (replacesMethod
        ? call.arguments.length !== 2
        : call.arguments.length > (spy.clearer && !file.text.includes('restoreSpies') ? 2 : 1));
    const reason =
      doubtOf(use) ??
      refusal(spy) ??
      (hasOddArguments ? `It has arguments that ${TARGET} has no place for. Write the mock by hand.` : undefined) ??
      (isOverruled || !dropped.every((each) => canBeDropped(each, file)) ? PRECEDENCE : undefined) ??
      (respied.has(spy)
        ? 'The method is spied on again while it still is, so one behaviour carries over to the other. Restore it in between.'
        : undefined) ??
      (winner && obstacleTo(winner, context));
    const node = chain.at(-1)?.call ?? call;
    const rule = replacesMethod ? 'expect1/spyOn' : 'expect1/createSpy';
    if (reason) {
      sites.push(kept(node, rule, reason, ties));
      continue;
    }
    sites.push({
      kind: 'edit',
      node,
      rule,
      ties,
      uses: [use],
      apply(writer) {
        rewriteMaker(spy, winner, writer);
        if (replacesMethod) loosenOwner(spy, context, writer);
        if (replacesMethod && winner) loosenStub(winner, writer);
        for (const behaviour of chain)
          (dropped.includes(behaviour) ? removeBehaviour : rewriteBehaviour)(behaviour, writer);
      },
    });
  }
  return sites;
}
