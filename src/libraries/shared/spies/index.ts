// Reads every use of a library's spies in a file as a site, tied to the spies that it may be.
import { expectation, withLengthMatcher, type Expectation } from '../../../code/assertion';
import { sourceOf } from '../../../code/code';
import type { Use } from '../../../model/library/bindings';
import { kept, type AssertionSite, type Context, type KeptSite, type Site } from '../../../model/site';
import { linksAfter } from '../../../syntax/analysis/chains';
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
import { readMakers, type LaterBehaviour } from './makers';
import { MemberSites } from './members';
import { Spies, type Origins } from './origins';
import type { Read } from './restore';
import { guardChangedSpies, Sharing } from './sharing';
import { readStatics } from './statics';
import type { SpyVocabulary } from './vocabulary';

/** An assertion whose subject may be a spy. */
export interface SpyCheck {
  site: AssertionSite | KeptSite;
  subject: Node | undefined;
  readsSpy: boolean;
  /** A custom matcher may read it too. */
  mayReadSpy: boolean;
}

export interface SpyResult {
  /** The sites that make or use a spy. */
  sites: Site[];
  /** What takes the place of each check that is kept, as its spy may be another file's. */
  keptChecks: Map<Site, KeptSite>;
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

/** Whether the list of calls is followed by an index and a member of a record. */
function readsRecord(calls: Member, { record }: SpyVocabulary): boolean {
  const name = linksAfter(calls)[1]?.name;
  return name === record.arguments || name === record.receiver;
}

class SpyUses {
  private readonly members: MemberSites;
  private readonly sharing: Sharing;
  private readonly reads: Read[] = [];

  constructor(private readonly spies: Spies) {
    this.members = new MemberSites(spies);
    this.sharing = new Sharing(spies);
  }

  read(uses: readonly Use[], checks: readonly SpyCheck[]): SpyResult {
    const { spies, members, sharing } = this;
    const keptChecks = this.tieChecks(checks);
    this.readCallLists();
    this.readLastCalls();
    const later = this.readLaterBehaviours();
    this.readResets();
    const sites = [...members.finish(), ...readStatics(uses, spies), ...readMakers(spies, later, sharing)];
    return { sites: sites.map((site) => ({ ...site, category: 'mock' })), keptChecks };
  }

  /** The spies that a value which must be one may be, and why its site is kept if it is. */
  private resolve(found: Origins, onlyReads = true): { origins: Origins; reason?: string } {
    const isUnknown = found.isOpen && found.spies.length === 0;
    const { borrowed } = this.sharing;
    if (borrowed && onlyReads && !found.isOthers && (found.isForeign || isUnknown)) return { origins: borrowed };
    if (found.isForeign) return { origins: found, reason: this.sharing.borrow() };
    if (!isUnknown) return { origins: found };
    return { origins: this.spies.any, reason: this.sharing.takesSpies ? this.sharing.borrow() : undefined };
  }

  /** Undefined if the value is no spy, or if its site is kept. `isDistinctive`: only a spy is used in this way. */
  private spiesAt(node: Node, found: Origins, rule: string, isDistinctive: boolean): Origins | undefined {
    if (found.spies.length === 0 && !(found.isOpen && isDistinctive)) return undefined;
    const { origins, reason } = this.resolve(found, rule === 'calls');
    if (reason) this.members.keep(node, rule, origins, reason);
    return reason ? undefined : origins;
  }

  /** As `spiesAt`, for a place that reads what the spy recorded. */
  private spiesReadAt(node: Node, found: Origins, isDistinctive: boolean): Origins | undefined {
    const origins = this.spiesAt(node, found, 'calls', isDistinctive);
    if (origins) this.reads.push({ node, origins });
    return origins;
  }

  /** The places where a pattern takes that member out of an object. */
  private takings(name: string): Node[] {
    const properties = this.spies.context.file.index.properties.get(name) ?? [];
    return properties.filter((property) => parentOf(property)!.type === 'ObjectPattern');
  }

  private tieChecks(checks: readonly SpyCheck[]): Map<Site, KeptSite> {
    const { spies } = this;
    const keptChecks = new Map<Site, KeptSite>();
    const refineMatcher = (assertion: Expectation): Expectation => withCallCount(assertion, spies.context);
    for (const { site, subject, readsSpy, mayReadSpy } of checks) {
      if (site.kind === 'assertion') site.refineMatcher = refineMatcher;
      if (!mayReadSpy || !subject) continue;
      const found = spies.originsOf(subject);
      const { origins, reason } = readsSpy ? this.resolve(found) : { origins: found };
      site.ties = [...(site.ties ?? []), ...spies.tie(origins)];
      if (reason && site.kind === 'assertion') keptChecks.set(site, kept(site.node, site.rule, reason, site.ties));
      this.reads.push({ node: site.node, origins });
    }
    return keptChecks;
  }

  private readCallLists(): void {
    const { spies, members, sharing } = this;
    const {
      vocabulary,
      context: { file },
    } = spies;
    const clearers = new Set(spies.all.map(({ clearer }) => clearer).filter(Boolean));
    for (const member of file.members(vocabulary.calls)) {
      const isOfMock = isMember(member.object) && memberName(member.object) === 'mock';
      if (isOfMock || clearers.has(closest(member, isFunction))) continue;
      const found = spies.originsOf(member.object);
      const isDistinctive = readsRecord(member, vocabulary);
      const isUnsure =
        found.spies.length === 0 && found.isOpen && (!found.isForeign || !!sharing.borrowed) && !isDistinctive;
      if (isUnsure && (spies.all.length > 0 || sharing.takesSpies) && !file.index.properties.has(vocabulary.calls)) {
        if (sharing.takesSpies) sharing.borrow();
        const reason =
          'The code does not show whether this is a spy. Read the calls from the variable that holds the spy.';
        members.keep(member, 'calls', spies.any, reason);
      }
      const origins = this.spiesReadAt(member, found, isDistinctive);
      if (origins) members.calls(member, origins);
    }
    for (const property of this.takings(vocabulary.calls)) {
      const origins = this.spiesReadAt(property, spies.originsOfPattern(parentOf(property)!), spies.all.length > 0);
      if (origins) members.takenCalls(property, origins);
    }
  }

  private readLastCalls(): void {
    const { spies } = this;
    for (const member of spies.context.file.members(spies.vocabulary.lastCall)) {
      const origins = this.spiesReadAt(member, spies.originsOf(member.object), true);
      if (origins) this.members.lastCall(member, origins);
    }
  }

  private readLaterBehaviours(): LaterBehaviour[] {
    const { spies } = this;
    const later: LaterBehaviour[] = [];
    const chained = new Set(spies.all.flatMap(({ chain }) => chain.map(({ member }) => member)));
    for (const [name, word] of spies.vocabulary.behaviours) {
      for (const member of spies.context.file.members(name).filter((each) => !chained.has(each))) {
        const call = callOf(member);
        const origins = this.spiesAt(call ?? member, spies.originsOf(member.object), 'behaviour', true);
        if (origins && call) later.push({ ...word, name, member, call, origins });
        else if (origins) this.members.keep(member, 'behaviour', origins, 'The method is passed on. Call it in place.');
      }
    }
    return later;
  }

  /** Whether a restore is safe depends on all the reads, so this comes after them. */
  private readResets(): void {
    const { spies, members, reads } = this;
    const { clear, restore, internals, lastCall } = spies.vocabulary;
    reads.sort((a, b) => a.node.start! - b.node.start!);
    for (const name of [clear, ...restore, ...internals]) {
      const rule = name === clear ? 'reset' : 'restore';
      for (const member of spies.context.file.members(name)) {
        const origins = spies.originsOf(member.object);
        if (origins.spies.length === 0) continue;
        if (origins.isOpen || internals.includes(name))
          members.keep(member, rule, origins, 'It may be a spy or something else. Give the spy a variable of its own.');
        else if (name === clear) members.reset(member, origins);
        else members.restore(member, origins, reads);
      }
    }
    for (const property of [clear, ...restore, lastCall].flatMap((name) => this.takings(name))) {
      const origins = spies.originsOfPattern(parentOf(property)!);
      if (origins.spies.length > 0)
        members.keep(property, 'restore', origins, 'The method is taken off its spy. Call it in place.');
    }
  }
}

/** The checks get their ties too. */
export function readSpies(
  vocabulary: SpyVocabulary,
  uses: readonly Use[],
  checks: readonly SpyCheck[],
  context: Context,
): SpyResult {
  const { file } = context;
  const { signs, calls } = vocabulary;
  guardChangedSpies(vocabulary, uses, context);
  if (uses.length > 0) {
    const spies = new Spies(uses, vocabulary, context);
    if (spies.all.length > 0 || signs.mentions.test(file.text)) return new SpyUses(spies).read(uses, checks);
  } else if (
    signs.surelyUses.test(file.text) &&
    file.members(calls).some((member) => readsRecord(member, vocabulary))
  ) {
    // Without the library in sight there is nothing to report, but a helper's spies must still stay as they are.
    new Sharing(new Spies(uses, vocabulary, context)).borrow();
  }
  return { sites: [], keptChecks: new Map() };
}
