import type { Node, Range } from '../syntax/ast';
import { isExpectation, type Expectation } from './assertion';
import { sourceOf } from './code';
import { hintFor } from './names';
import type { Draft } from './print/language-printer';
import type { Plan } from './plan';
import type { Writer } from './writer';

function draftOf(plan: Plan, writer: Writer, polish: (assertion: Expectation) => Expectation): Draft {
  const { node, operands, hoists, assertions } = plan;
  const nameOf = (operand: Node): string =>
    writer.names.declare(hintFor(operand, operand === operands[0] ? 'actual' : 'expected'), node);
  const substitutions =
    hoists.length > 0 ? new Map(hoists.map(({ operand }) => [operand, nameOf(operand)])) : undefined;
  const message = writer.target.messages === 'keep' ? plan.messages.at(-1) : undefined;
  const breaksAfter = assertions.length === 1 ? operands[0] : undefined;
  const parts = assertions.map((plain, index) => ({
    assertion: isExpectation(plain) && !substitutions?.has(sourceOf(plain.subject)!) ? polish(plain) : plain,
    variables: substitutions
      ? hoists
          .filter(({ before }) => before === index)
          .map(({ operand }) => ({ name: substitutions.get(operand)!, value: operand }))
      : [],
  }));
  return { parts, options: { substitutions, message, breaksAfter } };
}

/** Carries out a plan, and returns the range that it replaced. `polish` may pick a more telling matcher. */
export function place(plan: Plan, writer: Writer, polish: (assertion: Expectation) => Expectation): Range {
  const { notation } = writer;
  const { range, pieces } = notation.replacementFor(draftOf(plan, writer, polish), plan, writer);
  const hasNote = writer.target.messages === 'comment' && plan.messages.length > 0;
  const note = hasNote ? notation.noteMessages(plan.messages, range, writer) : [];
  const comments = notation.strandedComments(range, pieces, plan.node, writer);
  writer.edits.replaceWith(range, hasNote || comments.length > 0 ? [...comments, ...pieces, ...note] : pieces);
  return range;
}
