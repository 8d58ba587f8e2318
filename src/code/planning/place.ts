// Turns a plan into an edit of the file.
import type { Node, Range } from '../../syntax/ast';
import { isExpectation, type Assertion, type Expectation } from '../assertion';
import { sourceOf } from '../code';
import { EXTENDED_MATCHERS, withExtendedMatcher } from '../extended-matchers';
import type { PlannedStatements } from '../print/language-printer';
import { messageToKeep, type RewritePlan } from './plan';
import type { Writer } from '../writer';

function extended(plain: Assertion, writer: Writer): Assertion {
  if (!isExpectation(plain)) return plain;
  const assertion = withExtendedMatcher(plain);
  writer.usesExtendedMatchers ||= EXTENDED_MATCHERS.has(assertion.matcher);
  return assertion;
}

/** A variable holds the list that is spread, and is spread in its place. */
const dotsOf = ({ type }: Node): string => (type === 'SpreadElement' ? '...' : '');

function statementsFor(
  plan: RewritePlan,
  writer: Writer,
  refineMatcher: (assertion: Expectation) => Expectation,
): PlannedStatements {
  const { node, operands, hoists, assertions } = plan;
  const nameOf = (operand: Node): string =>
    writer.names.declare(writer.names.hintFor(operand, operand === operands[0] ? 'actual' : 'expected'), node);
  const substitutions =
    hoists.length > 0 ? new Map(hoists.map(({ operand }) => [operand, dotsOf(operand) + nameOf(operand)])) : undefined;
  const message = messageToKeep(plan.messages, writer.options);
  const breaksAfter = assertions.length === 1 ? operands[0] : undefined;
  const parts = assertions.map((plain, index) => ({
    assertion: isExpectation(plain) && !substitutions?.has(sourceOf(plain.subject)!) ? refineMatcher(plain) : plain,
    variables: substitutions
      ? hoists
          .filter(({ before }) => before === index)
          .map(({ operand }) => ({
            name: substitutions.get(operand)!.slice(dotsOf(operand).length),
            value: operand.type === 'SpreadElement' ? operand.argument : operand,
          }))
      : [],
  }));
  if (writer.options.matchers === 'extended')
    for (const part of parts) part.assertion = extended(part.assertion, writer);
  const isSoft = plan.isSoft && writer.target.hasSoftAssertions;
  return { parts, options: { substitutions, message, breaksAfter, isSoft } };
}

/** Carries out a plan, and returns the range that it replaced. `refineMatcher` may pick a more telling matcher. */
export function place(
  plan: RewritePlan,
  writer: Writer,
  refineMatcher: (assertion: Expectation) => Expectation,
): Range {
  const { printer } = writer;
  const { range, pieces } = printer.replacementFor(statementsFor(plan, writer, refineMatcher), plan, writer);
  const hasNote =
    plan.messages.length > 0 && writer.options.messages !== 'drop' && !messageToKeep(plan.messages, writer.options);
  const note = hasNote ? printer.noteMessages(plan.messages, range, writer) : [];
  const comments = printer.strandedComments(range, pieces, plan.node, writer);
  writer.edits.replaceWith(range, hasNote || comments.length > 0 ? [...comments, ...pieces, ...note] : pieces);
  return range;
}
