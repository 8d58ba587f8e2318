// Rewrites the call that defines a test, a group of subtests or a hook: its name, title, options and time limit.
import { js, raw, sourceOf, type Code } from '../../../code/code';
import { TARGET } from '../../../code/target-api';
import type { Writer } from '../../../code/writer';
import { kept } from '../../../model/site';
import type { DefiningName, ObjectTest } from '../../../model/suites/object-tests';
import { hasEffects } from '../../../syntax/analysis/effects';
import { someBelow } from '../../../syntax/analysis/walk';
import { closest, contains, parentOf, type Node } from '../../../syntax/ast';
import type { Piece } from '../../../syntax/edit/edits';
import { asOperand, endOfArgument, semicolonBefore } from '../statements';
import { edit, type SuiteSite } from '../suite-sites';
import type { Bodies } from './bodies';
import { inlineReceiverOf, statementsIn, usesIn, type TestsContext } from './context';

/** `it` where a variable has the name `test`, as the parameter of a loop over cases often has. */
export const testFunctionAt = (node: Node, writer: Writer): string =>
  writer.api(writer.apis.isHidden('test', node) ? 'it' : 'test', node);

/** Moves a time limit that a test sets as it starts into its definition. */
export function timeLimitSites(context: TestsContext): SuiteSite[] {
  const { file, tests } = context;
  return usesIn(context, 'time-limit').map(({ use: { node, call }, receiver: { fn } }) => {
    const test = tests.find((each) => inlineReceiverOf(each)?.fn === fn);
    const [limit, statement] = [call?.arguments[0], call && parentOf(call)];
    const isLocal = (id: Node): boolean => {
      const binding = id.type === 'Identifier' ? file.scopes.bindingOf(id) : undefined;
      return !!binding && contains(fn, binding.scope);
    };
    const isFixed = limit && !hasEffects(limit, file) && !someBelow(limit, isLocal);
    if (!test || test.timeLimit || !isFixed || !statementsIn(fn).includes(statement!))
      return kept(
        call ?? node,
        'time-limit',
        `${TARGET} takes a time limit only where a test is defined. Set it once, at the test's top.`,
      );
    test.timeLimit = raw(file.textOf(limit));
    context.removed.add(statement!);
    return edit(call!, 'time-limit', ({ edits }) => edits.remove(call!));
  });
}

function writeName(
  name: DefiningName,
  test: ObjectTest,
  isGroup: boolean,
  context: TestsContext,
  writer: Writer,
): void {
  const { node, isFailing } = name;
  const { role, skipsIf } = test;
  const mode = test.mode ?? name.mode;
  const base =
    role !== 'test' || isGroup ? writer.api(isGroup ? 'describe' : role, node) : testFunctionAt(node, writer);
  const plain = base + (mode === 'plain' ? '' : `.${mode}`) + (isFailing ? `.${context.vocabulary.failing}` : '');
  if (!skipsIf || mode === 'skip') return writer.edits.replace(node, plain);
  if (context.vocabulary.hasSkipIf)
    return writer.edits.replace(node, `${plain}.skipIf(`, ...textOf(skipsIf, node, writer), ')');
  const statement = closest(node, (around) => around.type === 'ExpressionStatement');
  const guard = statement?.start === node.start ? semicolonBefore(statement!, writer.file) : '';
  // Linters object to a choice by a negated condition.
  const written = sourceOf(skipsIf);
  const opposite = written && oppositeOf(written);
  const source = opposite ? sourceOf(opposite) : written;
  const needsParentheses =
    source && source.type !== 'BinaryExpression' && source.type !== 'LogicalExpression' && asOperand(source).length > 1;
  const condition = textOf(opposite ?? skipsIf, node, writer).join('');
  const choices = opposite ? `${plain} : ${base}.skip` : `${base}.skip : ${plain}`;
  writer.edits.replace(node, `${guard}(${needsParentheses ? `(${condition})` : condition} ? ${choices})`);
}

/** `a` for `!a`, and `a === b` for `a !== b`. */
function oppositeOf(condition: Node): Code | undefined {
  if (condition.type === 'UnaryExpression' && condition.operator === '!') return condition.argument;
  if (condition.type !== 'BinaryExpression') return undefined;
  const { left, operator, right } = condition;
  if (operator === '!==') return js`${left} === ${right}`;
  return operator === '!=' ? js`${left} == ${right}` : undefined;
}

/** As text, for it to stand outside the range that it is written in. */
const textOf = (code: Code, at: Node, writer: Writer): string[] =>
  writer.print(code, at).map((piece) => (typeof piece === 'string' ? piece : writer.edits.render(piece as never)));

function writeArguments(test: ObjectTest, body: Piece[], timeLimit: Code | undefined, writer: Writer): void {
  const { call, title } = test;
  const { edits, file } = writer;
  const args: Node[] = call.arguments;
  const limit = timeLimit ? [', ', ...textOf(timeLimit, call, writer)] : [];
  const [first, last] = [args[0]!, args.at(-1)!];
  const staying = [sourceOf(title), test.body].filter(Boolean);
  if (staying.length === args.length && !!sourceOf(title) === !!title) {
    if (test.body && (body.length > 1 || limit.length > 0)) edits.replace(test.body, ...body, ...limit);
    return;
  }
  const gap =
    args.length > 1 && file.lines.startsLine(args[1]!.start!) ? `,${file.lines.breakAt(args[1]!.start!)}` : ', ';
  const heading = title ? [...writer.print(title, call), body.length > 0 ? gap : ''] : [];
  const start = (first.extra?.parenStart as number | undefined) ?? first.start!;
  edits.replace({ start, end: endOfArgument(last, call, file) }, ...heading, ...body, ...limit);
}

/** `isGroup`: it has subtests, and so becomes a `describe`. */
export function definitionSite(test: ObjectTest, isGroup: boolean, bodies: Bodies, context: TestsContext): SuiteSite {
  const { call, names, role } = test;
  const rule = role !== 'test' ? 'hook' : names[0]!.use ? 'test' : 'subtest';
  const isChoice = names.length > 1;
  const obstacle =
    isChoice && (isGroup || test.skipsIf || test.mode)
      ? 'A condition picks its function, and it has subtests or options too. Use the option `skip`.'
      : bodies.obstacleTo(test);
  if (obstacle) return kept(call.callee, rule, obstacle);
  const apply = (writer: Writer): void => {
    for (const name of names) writeName(name, test, isGroup, context, writer);
    const body = !test.body ? [] : isGroup ? [test.body] : bodies.write(test, writer);
    writeArguments(test, body, isGroup || !test.body ? undefined : test.timeLimit, writer);
  };
  const site = edit(call.callee, rule, apply, { uses: names.flatMap(({ use }) => use ?? []) });
  return bodies.defersEffects(test) ? { ...site, edges: ['timing'] } : site;
}

/** A call that makes a macro gives way to its argument. */
export const wrapperSites = ({ wrappers }: TestsContext): SuiteSite[] =>
  wrappers.map(({ call, use }) =>
    call.arguments.length === 1
      ? edit(call.callee, 'macro', ({ edits }) => edits.replace(call, call.arguments[0]!), { uses: [use] })
      : kept(call.callee, 'macro', 'It is not simply called with a function or an object.'),
  );
