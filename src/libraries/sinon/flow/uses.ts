// Tells the members of spies from members of the same name on other values.
import { linkAfter, words } from '../../../syntax/analysis/chains';
import { moduleBehind } from '../../../syntax/analysis/modules';
import {
  assignmentTo,
  callOf,
  isCall,
  isMember,
  lastName,
  memberName,
  memberOn,
  uncast,
  type Member,
  type Node,
} from '../../../syntax/ast';
import type { SourceFile } from '../../../syntax/source-file';
import { mayServeOthers } from '../tokens';
import { COMMON, COUNTS, QUESTIONS } from '../words';
import { isSpy } from './made';
import { isTestCode } from './project';
import { containerOf, iteratedBy } from './reach';
import type { Origins, Spies } from './spies';

const LINKS = words('to be been is was and has have with that which not always should also still a an eventually deep');

const isChainWord = (name: string): boolean =>
  LINKS.has(name) || COUNTS.has(name) || QUESTIONS.has(name) || name === 'callCount' || name === 'thrown';

/** For a word in the chain of an assertion library: what the chain is about, as in `expect(spy).to.be.called`. */
export function subjectOfChain(member: Member): Node | undefined {
  let inner = uncast(member.object);
  const before = lastName(isCall(inner) ? inner.callee : inner) ?? '';
  if (!isChainWord(before) && !(isCall(inner) && /expect$|^should$/i.test(before))) return undefined;
  for (;;) {
    if (isMember(inner) && memberName(inner) === 'should') return inner.object;
    if (isCall(inner) && /expect$|^should$/i.test(lastName(inner.callee) ?? '')) return inner.arguments[0];
    if (!isCall(inner) && !isMember(inner)) return undefined;
    inner = uncast(isCall(inner) ? inner.callee : inner.object);
  }
}

/** Whether a member is used as only a spy's is. */
export function isDistinctive(member: Member, file: SourceFile): boolean {
  const name = memberName(member)!;
  const owner = uncast(member.object);
  if (file.index.properties.has(name) || file.members(name).some(assignmentTo)) return false;
  if (!COMMON.has(name)) return true;
  if (name === 'called' || name === 'callCount') return true;
  if (name === 'lastCall') return lastName(owner) !== 'mock' && !!linkAfter(member);
  if (name === 'args') return !!memberOn(member)?.computed && !!memberOn(memberOn(member)!)?.computed;
  const isOfMethod = isMember(owner) && !/^(assert|strict|should|not|to|t)$/.test(memberName(owner) ?? '');
  return /^(returns|resolves|rejects|throws)$/.test(name) && isOfMethod && !!callOf(member);
}

/** Whether a common word is called on a value that may well be a spy: a parameter, or any item of a collection. */
export function isSuspect(member: Member, file: SourceFile): boolean {
  const name = memberName(member)!;
  const owner = uncast(member.object);
  if (!callOf(member) || !/^(restore|reset|returns|resolves)$/.test(name)) return false;
  if (containerOf(owner, file) || iteratedBy(owner, file)) return true;
  // A helper may restore what its tests have stubbed.
  if (name === 'restore' && isMember(owner) && mayServeOthers(file.text)) return true;
  return name !== 'reset' && owner.type === 'Identifier' && file.scopes.bindingOf(owner)?.kind === 'param';
}

/** It is an object whose methods are spies, so a member such as `reset` is one of those methods. */
export function isWholeObject(node: Node, { own }: Spies): boolean {
  const { made } = own.sourcesOf(node);
  return made.length > 0 && made.every(({ kind }) => kind === 'object');
}

const UNSURE = 'The code does not show whether this is a spy. Use the variable that holds the spy.';

/** The spies that a member is of. Undefined if it is none of theirs, or if its site had to be kept. */
export function spiesUnder(member: Member, rule: string, spies: Spies): Origins | undefined {
  const { file } = spies;
  if (spies.claimed.has(member) || subjectOfChain(member) || isWholeObject(member.object, spies)) return undefined;
  const found = spies.originsOf(member.object);
  const isKnown = found.made.some(isSpy);
  if (found.isOthers || (!isKnown && found.made.length > 0)) return undefined;
  const isSure = isDistinctive(member, file);
  if (!isKnown) {
    const isOfPackage = !isMember(uncast(member.object)) && moduleBehind(member.object, file) && !spies.helpers.length;
    if (!isTestCode(file) || isOfPackage || (!found.isOpen && found.hasOthers)) return undefined;
    if (!isSure && !(isSuspect(member, file) && (spies.own.isShared || spies.all.some(isSpy)))) return undefined;
  }
  const origins = isSure || !isKnown ? spies.spyAt(member.object) : found;
  const mayBeWhole = spies.own.sourcesOf(member.object).made.some(({ kind }) => kind === 'object');
  const isMixed = mayBeWhole || (!isSure && (!isKnown || found.hasOthers));
  const reason =
    spies.obstacleTo(origins) ??
    (isMixed ? UNSURE : undefined) ??
    (member.computed || assignmentTo(member)
      ? 'A mock has no member to set or to look up by this name. Rewrite it by hand.'
      : undefined);
  if (!reason) return origins;
  spies.claimed.add(member);
  spies.keep(callOf(member) ?? member, rule, reason, origins.ties);
  return undefined;
}
