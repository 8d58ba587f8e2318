// What a rule for one of expect@1's matchers is given, and what it says.
import type { Code } from '../../code/code';
import type { Node } from '../../syntax/ast';
import type { Proposal } from '../../model/candidate';
import type { Context } from '../../model/site';

/** One call of a matcher, without its message. */
export interface MatcherCall {
  subject: Code;
  /** `undefined` stands in for a first argument that was left out. */
  value: Code;
  args: readonly Node[];
  comparator: Node | undefined;
  not: boolean;
  context: Context;
}

export interface MatcherRule {
  /** The first is the rule's own name. */
  names: readonly string[];
  negations?: readonly string[];
  /** How many arguments come before the message. */
  arity: number;
  /** A function may stand between them and the message. */
  takesComparator?: boolean;
  /** Its subject must be a spy. */
  readsSpy?: boolean;
  summary: string;
  examples: string[];
  propose(check: MatcherCall): Proposal;
  /** The subject, with what the rest of the chain knows of it once this check has passed. */
  narrow?(check: MatcherCall): Code | undefined;
  /** Why a site is kept when evidence supports no candidate. */
  otherwise?: string;
}
