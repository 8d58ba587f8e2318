// Moves a skip to where its test or suite is defined, if its condition is settled by then.
import type { Writer } from '../../../../code/writer';
import { soleIfAround, statementOf } from '../../../../model/suites/functions';
import type { Definition } from '../../../../model/suites/suite-tree';
import type { Skip } from '../../../../model/suites/this-uses';
import { closest, type Node } from '../../../../syntax/ast';
import type { Piece } from '../../../../syntax/edit/edits';
import { isFixedAt, mayBeSetByHook } from '../../../shared/fixed-values';
import { isJavaScript, semicolonBefore } from '../../../shared/statements';
import { edit, type SuiteContext, type SuiteSite } from '../../../shared/suite-sites';
import { changesIn, overlap } from '../../../shared/value-accesses';

/** Has a definition choose between `it.skip` and `it`. Without a condition it always skips. */
export function skipWhen(test: Node | undefined, { call, node }: Definition, { edits, file }: Writer): void {
  const { callee } = call!;
  if (!test) return edits.wrap(callee, '', '.skip');
  const isNegated = test.type === 'UnaryExpression' && test.operator === '!';
  const condition = isNegated ? test.argument : test;
  const text = condition.type === 'ConditionalExpression' ? `(${file.textOf(condition)})` : file.textOf(condition);
  const choices: Piece[] = isNegated ? [callee, ' : ', callee, '.skip'] : [callee, '.skip : ', callee];
  const own = closest(node, (each) => each.type === 'ExpressionStatement');
  edits.replace(callee, own?.start === callee.start ? semicolonBefore(own!, file) : '', `(${text} ? `, ...choices, ')');
}

/** The old runner runs the `after` of a suite that a hook skipped. That matters if it does more than undo a `before`. */
function needsAfterHook({ group }: Definition, { file }: SuiteContext): boolean {
  const changesBy = (role: string): ReturnType<typeof changesIn> =>
    group.children.flatMap((hook) => (hook.role.startsWith(role) && hook.body ? changesIn(hook.body, file) : []));
  const prepared = changesBy('before');
  return changesBy('afterAll').some((change) => !prepared.some((each) => overlap(change, each)));
}

/** Skips each test and nested suite, and leaves the suite itself to run its `afterAll`. */
function skipChildren(skip: Skip, opening: Node, test: Node | undefined, context: SuiteContext): SuiteSite | undefined {
  const { file, hiddenTests } = context;
  const hook = skip.reference.invocations[0]!.definition;
  const { group } = hook;
  const children = group.children.filter(
    ({ role, mode, body }) => /^(test|suite)$/.test(role) && mode !== 'skip' && body,
  );
  const hasLaterHook = group.children.some((each) => each.role === hook.role && each.node.start! > hook.node.start!);
  const statement = statementOf(hook.node);
  const isAllOfHook = skip.statements.length === 1;
  const isPlain = children.every(({ mode, node }) => mode === 'plain' && (!test || isFixedAt(test, node, file, false)));
  if (!statement || !isPlain || !isJavaScript(file) || hiddenTests.isOpen(group)) return undefined;
  // The rest of a `beforeEach` runs for no test, but that of a `beforeAll` would.
  if (hook.role === 'beforeAll' && (hasLaterHook || !isAllOfHook)) return undefined;
  const apply = (writer: Writer): void => {
    const { edits, semicolon } = writer;
    for (const child of children) skipWhen(test, child, writer);
    const next = file.lines.breakAt(statement.start!);
    const todo = `${writer.api('it', statement)}.todo(${writer.quote('is skipped')})${semicolon}`;
    const lines = `// Jest runs afterAll only in a suite with an entry that is not skipped.${next}${test ? `if (${file.textOf(test)}) ` : ''}${todo}`;
    edits.remove(skip.node);
    edits.replace(statement, lines, ...(isAllOfHook ? [] : [next, statement]));
  };
  return edit(skip.node, 'skip', apply, isAllOfHook ? {} : { removes: [opening] });
}

/** A skip that opens a test or hook, on a condition that is already settled when the tests are defined. */
export function skipEarly(skip: Skip, statement: Node, context: SuiteContext): SuiteSite | undefined {
  const { file } = context;
  const { node: call, reference, statements } = skip;
  const { definition } = reference.invocations[0]!;
  const guard = soleIfAround(statement);
  const opening = guard ?? statement;
  const skipped = definition.role === 'test' ? definition : definition.group.definition;
  if (statements[0] !== opening || !skipped?.call || skipped.mode !== 'plain') return undefined;
  if (guard && (!isJavaScript(file) || !isFixedAt(guard.test, skipped.node, file, false))) return undefined;
  if (guard && mayBeSetByHook(guard.test, definition, context)) return undefined;
  if (definition !== skipped && needsAfterHook(definition, context))
    return skipChildren(skip, opening, guard?.test, context);
  const hook = definition !== skipped && statements.length === 1 ? statementOf(definition.node) : undefined;
  const apply = (writer: Writer): void => {
    writer.edits.remove(call);
    skipWhen(guard?.test, skipped, writer);
  };
  return edit(call, 'skip', apply, { removes: [hook ?? opening] });
}
