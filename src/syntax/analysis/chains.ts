// Reads a chain such as `a.b().c` link by link.
import { callOf, memberName, memberOn, type Call, type Member, type Node } from '../ast';

/** `.name` or `.name(…)` in a chain. */
export interface Link {
  /** Empty for a computed member. */
  name: string;
  member: Member;
  call: Call | undefined;
  /** The chain up to and with this link. */
  node: Node;
}

export function linkAfter(node: Node): Link | undefined {
  const member = memberOn(node);
  const call = member && callOf(member);
  return member && { name: memberName(member) ?? '', member, call, node: call ?? member };
}

/** The links that follow an expression, to the end of its chain. */
export function linksAfter(node: Node): Link[] {
  const links: Link[] = [];
  for (let link = linkAfter(node); link; link = linkAfter(link.node)) links.push(link);
  return links;
}

export const words = (text: string): Set<string> => new Set(text.trim().split(/\s+/));
