// What a rule for one of Jasmine's matchers is given, and what it says.
import type { Code } from '../../code/code';
import type { Proposal } from '../../model/candidate';
import type { Node } from '../../syntax/ast';
import type { JasmineContext } from './sites';

/** One call of a matcher, without its message. */
export interface MatcherCall {
  subject: Code;
  /** `undefined` stands in for a first argument that was left out. */
  value: Code;
  args: readonly Node[];
  not: boolean;
  context: JasmineContext;
}

export interface MatcherRule {
  name: string;
  /** How many arguments it reads. People put a message after them. */
  arity: number;
  summary: string;
  examples: string[];
  propose(check: MatcherCall): Proposal;
}
