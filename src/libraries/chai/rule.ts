// What a rule for one of chai's words is given, and what it says.
import type { Code } from '../../code/code';
import type { Node } from '../../syntax/ast';
import type { Proposal } from '../../model/candidate';
import type { Context, SpyQuestion } from '../../model/site';

export type ChainFlag =
  'not' | 'deep' | 'nested' | 'own' | 'ordered' | 'any' | 'contains' | 'length' | 'itself' | 'always';

/** One assertion of a chain, with the flags that are set by then and without its message. */
export interface ChaiCheck {
  subject: Code;
  /** `undefined` stands in for a first argument that was left out. */
  value: Code;
  args: readonly Node[];
  not: boolean;
  flags: ReadonlySet<ChainFlag>;
  /** chai's major version. */
  major: number;
  context: Context;
}

export interface ChaiRule {
  /** The first is the rule's own name. */
  names: readonly string[];
  /** How many arguments come before the message. An assertion that is a property has no arity. */
  arity?: number | ((major: number) => number);
  /** The package that adds it. */
  plugin?: string;
  summary: string;
  examples: string[];
  propose(check: ChaiCheck): Proposal;
  /** What it asks of a spy. */
  question?(check: ChaiCheck): SpyQuestion | undefined;
  /** The subject of the rest of the chain, or why that has none in Jest. Default: the same. */
  next?(check: ChaiCheck): Code | string;
  /** Its rewrite fails on null and undefined even when it is negated. */
  rejectsNil?: boolean;
  /** Why a site is kept when evidence supports no candidate. */
  otherwise?: string;
}
