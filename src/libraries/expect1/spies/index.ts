import { expectation, withLengthMatcher, type Expectation } from '../../../code/assertion';
import { sourceOf } from '../../../code/code';
import {
  callOf,
  closest,
  isFunction,
  isMember,
  memberName,
  numberValue,
  parentOf,
  type Member,
  type Node,
} from '../../../syntax/ast';
import type { Use } from '../../../model/library-bindings';
import type { AssertionSite, Context, KeptSite, Site } from '../../../model/site';
import { linksAfter, type Link } from '../../../syntax/analysis/chains';
import { behaviourAt, chainOf } from './behaviour';
import { readMakers, type LaterBehaviour } from './makers';
import { MemberSites } from './members';
import { Spies, type Origins } from './origins';
import type { Read } from './restore';
import { Sharing } from './sharing';
import { readStatics } from './statics';

/** An assertion whose subject may be a spy. */
export interface SpyCheck {
  site: AssertionSite | KeptSite;
  subject: Node | undefined;
  links: readonly Link[];
  readsSpy: boolean;
  /** A custom matcher may read it too. */
  mayReadSpy: boolean;
}

/** `expect(spy.calls.length).toBe(2)` as `expect(spy).toHaveBeenCalledTimes(2)`. */
function withCallCount(assertion: Expectation, context: Context): Expectation {
  const length = sourceOf(assertion.subject);
  const calls = isMember(length) && memberName(length) === 'length' ? length.object : undefined;
  const count = numberValue(sourceOf(assertion.args[0])) ?? -1;
  const isCount = assertion.matcher === 'toBe' && Number.isSafeInteger(count) && count >= 0;
  if (!isCount || !isMember(calls) || !context.isRewritten(calls)) return withLengthMatcher(assertion);
  if (count === 0) return expectation(calls.object, !assertion.not, 'toHaveBeenCalled');
  return { ...assertion, subject: calls.object, matcher: 'toHaveBeenCalledTimes' };
}

const readsRecord = (member: Member): boolean => /^(arguments|context)$/.test(linksAfter(member)[1]?.name ?? '');

/** Every use of a spy as a site, tied to the spies that it may be. The checks get their ties too. */
export function readSpies(uses: readonly Use[], checks: readonly SpyCheck[], context: Context): Site[] {
  const { file } = context;
  if (uses.length === 0 && !/\.calls\[|\.and(Call|Return|Throw)/.test(file.text)) return [];
  const spies = new Spies(uses, context);
  if (
    uses.length === 0 ||
    (spies.all.length === 0 && !/Sp(y|ies)|spyOn|\.calls\b|HaveBeenCalled|\.and[CRT]|getLastCall/.test(file.text))
  ) {
    // Without expect@1 in sight there is nothing to report, but a helper's spies must still stay as they are.
    if (uses.length === 0 && file.members('calls').some(readsRecord)) new Sharing(spies, context).borrow();
    return [];
  }
  const sharing = new Sharing(spies, context);
  const members = new MemberSites(spies, context);
  const reads: Read[] = [];
  const later: LaterBehaviour[] = [];

  /** The spies that a value which must be one may be, or why it is kept. */
  const resolve = (origins: Origins): Origins | string => {
    if (origins.isForeign || (origins.isOpen && origins.spies.length === 0 && sharing.takesSpies))
      return sharing.borrow();
    return origins.isOpen && origins.spies.length === 0 ? spies.any : origins;
  };
  const visit = (
    node: Node,
    found: Origins,
    rule: string,
    isDistinctive: boolean,
    act: (origins: Origins) => void,
  ): void => {
    if (found.spies.length === 0 && !(found.isOpen && isDistinctive)) return;
    const origins = resolve(found);
    if (typeof origins === 'string')
      members.keep(node, rule, found.spies.length > 0 || found.isForeign ? found : spies.any, origins);
    else act(origins);
  };

  const refineMatcher = (assertion: Expectation): Expectation => withCallCount(assertion, context);
  for (const check of checks) {
    const { site, subject } = check;
    if (site.kind === 'assertion') site.refineMatcher = refineMatcher;
    if (!check.mayReadSpy || !subject) continue;
    const found = spies.originsOf(subject);
    const origins = check.readsSpy ? resolve(found) : found;
    const tied = typeof origins !== 'string' ? origins : found.spies.length > 0 || found.isForeign ? found : spies.any;
    site.ties = [...(site.ties ?? []), ...spies.tie(tied)];
    if (typeof origins === 'string' && site.kind === 'assertion')
      Object.assign(site, { kind: 'kept', reason: origins });
    reads.push({ node: site.node, origins: tied });
  }

  const clearers = new Set(spies.all.map(({ clearer }) => clearer).filter(Boolean));
  for (const member of file.members('calls')) {
    if (clearers.has(closest(member, isFunction))) continue;
    const found = spies.originsOf(member.object);
    const isUnsure = found.spies.length === 0 && found.isOpen && !found.isForeign && !readsRecord(member);
    if (isMember(member.object) && memberName(member.object) === 'mock') continue;
    if (isUnsure && (spies.all.length > 0 || sharing.takesSpies) && !file.index.properties.has('calls')) {
      if (sharing.takesSpies) sharing.borrow();
      members.keep(
        member,
        'calls',
        spies.any,
        'The code does not show whether this is a spy. Read the calls from the variable that holds the spy.',
      );
    }
    visit(member, found, 'calls', readsRecord(member), (origins) => {
      reads.push({ node: member, origins });
      members.calls(member, origins);
    });
  }
  for (const property of file.index.properties.get('calls') ?? []) {
    if (parentOf(property)!.type !== 'ObjectPattern') continue;
    visit(
      property,
      spies.originsIn(spies.flow.storedIn(parentOf(property)!)),
      'calls',
      spies.all.length > 0,
      (origins) => {
        reads.push({ node: property, origins });
        members.takenCalls(property, origins);
      },
    );
  }
  for (const member of file.members('getLastCall')) {
    visit(member, spies.originsOf(member.object), 'calls', true, (origins) => {
      reads.push({ node: member, origins });
      members.lastCall(member, origins);
    });
  }

  const chained = new Set(spies.all.flatMap(chainOf).map(({ member }) => member));
  for (const member of ['andCall', 'andCallThrough', 'andReturn', 'andThrow'].flatMap((name) => file.members(name))) {
    if (chained.has(member)) continue;
    const call = callOf(member);
    visit(call ?? member, spies.originsOf(member.object), 'behaviour', true, (origins) => {
      if (call) later.push({ ...behaviourAt(member, call), origins });
      else members.keep(member, 'behaviour', origins, 'The method is passed on. Call it in place.');
    });
  }

  reads.sort((a, b) => a.node.start! - b.node.start!);
  for (const name of ['reset', 'restore', 'destroy', '__isSpy']) {
    const rule = name === 'reset' ? name : 'restore';
    for (const member of file.members(name)) {
      const origins = spies.originsOf(member.object);
      if (origins.spies.length === 0) continue;
      if (origins.isOpen || name === '__isSpy')
        members.keep(member, rule, origins, 'It may be a spy or something else. Give the spy a variable of its own.');
      else if (name === 'reset') members.reset(member, origins);
      else members.restore(member, origins, reads);
    }
  }
  for (const property of ['reset', 'restore', 'destroy', 'getLastCall'].flatMap(
    (name) => file.index.properties.get(name) ?? [],
  )) {
    const origins =
      parentOf(property)!.type === 'ObjectPattern'
        ? spies.originsIn(spies.flow.storedIn(parentOf(property)!))
        : undefined;
    if (origins?.spies.length)
      members.keep(property, 'restore', origins, 'The method is taken off its spy. Call it in place.');
  }
  return [
    ...members.finish(),
    ...readStatics(uses, spies, context),
    ...readMakers(spies, later, (spy) => sharing.refusal(spy), context),
  ];
}
