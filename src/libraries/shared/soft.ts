// For a library whose failed assertions are recorded, and so fail their test whatever catches an error.
import { expectation, type Assertion } from '../../code/assertion';
import { FALSE, js, quoted, TRUE } from '../../code/code';
import { Kind } from '../../evidence/kinds';
import { candidate } from '../../model/candidate';
import type { AssertionSite, Context } from '../../model/site';
import { onlyFormats } from '../../syntax/analysis/effects';
import { mayBeSwallowed, mayRunOutsideTests, type BodyTest } from '../../syntax/analysis/swallowing';
import { isLiteral, isStatementList, parentOf, type Node } from '../../syntax/ast';

/** A soft assertion belongs to a test, and is refused in code that runs for a whole suite. */
export const needsSoftening = (node: Node, { file, target }: Context, isBody?: BodyTest): boolean =>
  mayBeSwallowed(node, file, isBody) && !(target.hasSoftAssertions && mayRunOutsideTests(node, file, isBody));

/**
 * Marks a site whose failure something could swallow. A target with soft assertions prints one. Any other gets a
 * support file, if the run's `recordsFailures` is set. `isBody` is for tests that are not defined by the usual names.
 */
export const softened = (site: AssertionSite, context: Context, isBody?: BodyTest): AssertionSite =>
  needsSoftening(site.node, context, isBody) ? { ...site, isSoft: true } : site;

/** After a `throw`, a linter would call the next statement unreachable. */
function endsItsBlock(call: Node): boolean {
  const statement = parentOf(call)!;
  if (statement.type === 'ArrowFunctionExpression' || statement.type === 'ReturnStatement') return true;
  if (statement.type !== 'ExpressionStatement') return false;
  const block = parentOf(statement)!;
  return !isStatementList(block) || ('body' in block && (block.body as Node[]).at(-1) === statement);
}

type FailureParts = Omit<AssertionSite, 'rule'>;

/** A call such as `fail(reason)`: a `throw` where nothing can swallow that, and otherwise an assertion that cannot pass. */
export function recordedFailure(
  node: Node,
  reason: Node | undefined,
  context: Context,
  isBody?: BodyTest,
): FailureParts {
  const { file, syntax } = context;
  const isSoft = needsSoftening(node, context, isBody);
  const text = reason && file.isTypeScript && syntax.kindsOf(reason) !== Kind.string ? js`String(${reason})` : reason;
  const by = (assertion: Assertion, operands: Node[], messages: Node[]): FailureParts => ({
    kind: 'assertion',
    node,
    steps: [{ candidates: [candidate(assertion)] }],
    operands,
    messages,
    yieldsNothing: true,
    ...(isSoft && { isSoft }),
  });
  const given = reason ? [reason] : [];
  if (!isSoft && endsItsBlock(node)) return by({ message: text ?? quoted('This should not be reached') }, given, []);
  if (!reason || (isLiteral(reason) && onlyFormats(reason)))
    return by(expectation(TRUE, false, 'toBe', FALSE), [], given);
  return by(expectation(js`new Error(${text!})`, false, 'toBeUndefined'), given, []);
}
