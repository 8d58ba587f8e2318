// What a rule for a method of Node's assert is given, and what it hands back.
import type { Candidate } from '../../model/candidate';
import type { Context, Step } from '../../model/site';
import type { Call, Node } from '../../syntax/ast';

export interface MethodCall {
  call: Call;
  /** At least as many as the rule's `required`. */
  args: readonly [Node, Node, ...Node[]];
  /** The method is one of the rule's `negated`. */
  not: boolean;
  context: Context;
}

/** The arguments that hold none of the operands are the failure message. */
export interface Reading {
  steps: Step[];
  operands: Node[];
  isAsync?: boolean;
}

export interface AssertRule {
  names: string[];
  negated?: string[];
  /** With fewer arguments, it always fails. */
  required: number;
  summary: string;
  examples: string[];
  /** A text is the reason for keeping the site. */
  read(call: MethodCall): Reading | string;
}

export const checking = (operands: Node[], candidates: Candidate[], otherwise?: string): Reading => ({
  steps: [{ candidates, otherwise }],
  operands,
});
