// Decides for each spy which behaviour wins, and whether it can become a mock.
import { TARGET } from '../../../code/target-api';
import { closest, hasSpread, isFunction } from '../../../syntax/ast';
import type { Site } from '../../../model/site';
import {
  canBeDropped,
  directlyFollows,
  isLongLived,
  obstacleTo,
  removeBehaviour,
  removeStatementOf,
  rewriteBehaviour,
  rewriteMaker,
  winnerOf,
} from './behaviour';
import { isConstructed, obstacleToConstruction } from './construction';
import { separateFromInnerSpy } from './nesting';
import { uncertainOriginOf, type Behaviour, type Origins, type Spies, type MadeSpy } from './origins';
import { keptInHelper, type Sharing } from './sharing';
import { loosenOwner, loosenStub } from './typing';

/** A behaviour that is set apart from the making of its spy. */
export interface LaterBehaviour extends Behaviour {
  origins: Origins;
}

/** A second spy on a method is the one that is already there, with its behaviour. The rewrite would set a new one. */
function respiedMethods({ all: spies, vocabulary, context: { file } }: Spies): Set<MadeSpy> {
  const { restores } = vocabulary.signs;
  const neverRestores = spies.some(({ replacesMethod }) => replacesMethod) && !restores.test(file.text);
  const latest = new Map<string, MadeSpy>();
  const respied = new Set<MadeSpy>();
  for (const spy of spies.filter(({ replacesMethod, call }) => replacesMethod && call.arguments.length > 0)) {
    const { call } = spy;
    const target = call.arguments.map((arg) => file.textOf(arg)).join();
    const earlier = latest.get(target);
    latest.set(target, spy);
    if (!earlier || winnerOf(earlier.chain)?.name === winnerOf(spy.chain)?.name) continue;
    const isSameRun =
      closest(earlier.call, isFunction) === closest(call, isFunction) &&
      !restores.test(file.text.slice(earlier.call.end!, call.start!));
    if (isSameRun || (neverRestores && isLongLived(call.arguments[0]!, file))) respied.add(earlier).add(spy);
  }
  return respied;
}

const obstacleToBehaviour = (behaviour: Behaviour, isClass: boolean, { context }: Spies): string | undefined =>
  obstacleTo(behaviour, context) ?? (isClass ? obstacleToConstruction(behaviour, context.file) : undefined);

function laterBehaviourSite(behaviour: LaterBehaviour, followed: MadeSpy | undefined, spies: Spies): Site {
  const { origins, name, effect, call } = behaviour;
  const site = { node: call, rule: spies.rule('behaviour'), ties: spies.tie(origins) };
  const isClass = origins.spies.some((spy) => isConstructed(spy, spies.context));
  const reason =
    effect === 'callThrough' && !followed
      ? `${TARGET} cannot go back to the real method once it is stubbed. Chain ${name} to the call that makes the spy.`
      : obstacleToBehaviour(behaviour, isClass, spies);
  if (reason) return { ...site, kind: 'kept', reason };
  return {
    ...site,
    kind: 'edit',
    apply(writer) {
      if (followed) removeStatementOf(behaviour, writer);
      else rewriteBehaviour(behaviour, writer, isClass);
      if (!isClass && origins.spies.some((each) => each.replacesMethod)) loosenStub(behaviour, writer);
    },
  };
}

function hasOddArguments({ call, replacesMethod, clearer }: MadeSpy, { vocabulary, context }: Spies): boolean {
  if (hasSpread(call.arguments)) return true;
  if (replacesMethod) return call.arguments.length !== 2;
  return call.arguments.length > (clearer && !context.file.text.includes(vocabulary.exports.restoreAll) ? 2 : 1);
}

/** The behaviours in a spy's chain that its mock does without. */
const droppedFrom = ({ chain }: MadeSpy, winner: Behaviour | undefined): Behaviour[] =>
  chain.filter((each) => each !== winner || each.effect === 'callThrough');

function makerSite(spy: MadeSpy, winner: Behaviour | undefined, reason: string | undefined, spies: Spies): Site {
  const { call, use, replacesMethod, chain, ties } = spy;
  const { create, replaceMethod } = spies.vocabulary.exports;
  const site = { node: chain.at(-1)?.call ?? call, rule: spies.rule(replacesMethod ? replaceMethod : create), ties };
  if (reason) return { ...site, kind: 'kept', reason };
  return {
    ...site,
    kind: 'edit',
    uses: [use],
    apply(writer) {
      rewriteMaker(spy, winner, writer);
      separateFromInnerSpy(spy, spies, writer);
      if (replacesMethod) loosenOwner(spy, spies.context, writer);
      const isClass = isConstructed(spy, spies.context);
      if (replacesMethod && winner && !isClass) loosenStub(winner, writer);
      const dropped = droppedFrom(spy, winner);
      for (const behaviour of chain)
        (dropped.includes(behaviour) ? removeBehaviour : rewriteBehaviour)(behaviour, writer, isClass);
    },
  };
}

/** The sites that make spies and tell them what to do. */
export function readMakers(spies: Spies, later: readonly LaterBehaviour[], sharing: Sharing): Site[] {
  const { vocabulary, context } = spies;
  const callingThrough = new Map<MadeSpy, Behaviour>();
  const ranks = new Map<object, Set<number>>();
  const laterSites = later.map((behaviour) => {
    const { origins, effect, rank } = behaviour;
    const followed =
      effect === 'callThrough' ? origins.spies.find((each) => directlyFollows(behaviour, each)) : undefined;
    if (followed) callingThrough.set(followed, behaviour);
    ranks.set(origins, (ranks.get(origins) ?? new Set<number>()).add(rank));
    return laterBehaviourSite(behaviour, followed, spies);
  });
  const respied = respiedMethods(spies);

  function obstacleToMaker(spy: MadeSpy, winner: Behaviour | undefined): string | undefined {
    if (hasOddArguments(spy, spies)) return `It has arguments that ${TARGET} has no place for. Write the mock by hand.`;
    const laterRanks = new Set(spy.ties.flatMap((tie) => [...(ranks.get(tie) ?? [])]));
    const isOverruled = laterRanks.size > 1 || (!!winner && [...laterRanks].some((rank) => rank < winner.rank));
    if (isOverruled || !droppedFrom(spy, winner).every((each) => canBeDropped(each, context.file)))
      return vocabulary.precedence;
    if (respied.has(spy))
      return 'The method is spied on again while it still is, so one behaviour carries over to the other. Restore it in between.';
    return winner && obstacleToBehaviour(winner, isConstructed(spy, context), spies);
  }

  const makerSites = spies.all.map((spy) => {
    const winner = callingThrough.get(spy) ?? winnerOf(spy.chain);
    const reason = uncertainOriginOf(spy.use) ?? sharing.refusal(spy) ?? obstacleToMaker(spy, winner);
    const site = makerSite(spy, winner, reason, spies);
    return sharing.hasTests ? site : { ...site, pins: [keptInHelper(vocabulary.name)] };
  });
  return [...laterSites, ...makerSites];
}
