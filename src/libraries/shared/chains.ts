// What a chain of words asserts, and what becomes of one that cannot be rewritten.
import { kept, type KeptSite, type RawFinding, type Step } from '../../model/site';
import { valueUseOf } from '../../syntax/analysis/value-use';
import { parentOf, type Node } from '../../syntax/ast';
import { marksOf } from '../../syntax/coffee/shapes';
import type { SourceFile } from '../../syntax/source-file';
import { deadAssertion, floatingAssertion } from './findings';

/** What a chain asserts. */
export interface Meaning {
  rule: string;
  steps: Step[];
  operands: Node[];
  messages: Node[];
  isAsync: boolean;
  refusal?: string;
  /** Why its end, or all of it, checks nothing. */
  dead?: string;
}

/** The kept site or the finding for a chain that stays. `indirectRule` is the rule for one that is built in steps. */
export function leftAsItIs(
  node: Node,
  meaning: Meaning,
  indirectRule: string,
  file: SourceFile,
): KeptSite | RawFinding | undefined {
  if (meaning.refusal) return kept(node, meaning.rule, meaning.refusal);
  const isStatement = parentOf(node)!.type === 'ExpressionStatement';
  if (meaning.dead !== undefined) {
    return isStatement || valueUseOf(node, file) === 'ignored'
      ? deadAssertion(node, meaning.dead)
      : kept(node, indirectRule, 'Its chain goes on elsewhere. Write the assertion as one chain.');
  }
  return meaning.isAsync && isStatement && !marksOf(parentOf(node)!).returns ? floatingAssertion(node) : undefined;
}
