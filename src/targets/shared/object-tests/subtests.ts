// Turns a test that has subtests into a `describe`. What it did itself becomes the first test in there, or a hook.
import { sourceOf } from '../../../code/code';
import type { Writer } from '../../../code/writer';
import { kept } from '../../../model/site';
import { usesReachedBy, type ObjectTest, type ObjectUse, type Receiver } from '../../../model/suites/object-tests';
import { someBelow } from '../../../syntax/analysis/walk';
import { contains, isFunction, numberValue, parentOf, type Node, type Range } from '../../../syntax/ast';
import type { Piece } from '../../../syntax/edit/edits';
import { withComments } from '../statements';
import { edit, type SuiteSite } from '../suite-sites';
import { inlineReceiverOf, statementsIn, type TestsContext } from './context';
import { testFunctionAt } from './definitions';
import { groupOf, type Group } from './groups';

export const hasSubtests = ({ receivers }: ObjectTest): boolean => usesReachedBy(receivers, 'subtest').length > 0;

const isTopStatement = ({ call }: ObjectUse, { fn }: Receiver): boolean =>
  !!call && statementsIn(fn).includes(parentOf(call)!);

/** A subtest counts as one assertion of its parent's plan. */
function planSite(use: ObjectUse, receiver: Receiver, context: TestsContext): SuiteSite {
  const { uses, handovers } = receiver;
  const subtests = uses.filter(({ operation }) => operation === 'subtest');
  const planned = numberValue(use.call?.arguments[0]);
  const isCounted =
    planned !== undefined && handovers.length === 0 && subtests.every((each) => isTopStatement(each, receiver));
  const own = isCounted ? planned - subtests.length : 0;
  const asserts = uses.some(({ operation }) => !operation) || (!isCounted && usesReachedBy([receiver]).length > 0);
  context.handled.add(use);
  if (!isTopStatement(use, receiver) || own < 0 || asserts !== own > 0)
    return kept(
      use.call ?? use.node,
      'plan',
      'Its count takes in subtests, and cannot be split. End the test in place of the plan.',
    );
  if (own === 0) context.removed.add(parentOf(use.call!)!);
  return edit(use.call!, 'plan', (writer) =>
    writer.edits.replace(use.call!, own === 0 ? '' : `${writer.api('expect', use.node)}.assertions(${own})`),
  );
}

/** It runs after the subtests. */
function teardownSite(use: ObjectUse, receiver: Receiver, context: TestsContext): SuiteSite {
  const action = use.call?.arguments[0];
  context.handled.add(use);
  if (!isTopStatement(use, receiver) || !(isFunction(action) || action?.type === 'Identifier'))
    return kept(use.node, 'teardown', "It runs after the subtests. Give it a function, at the test's top level.");
  return edit(use.node, 'teardown', (writer) => {
    writer.edits.replace(use.node, writer.api('afterAll', use.node));
    if (!isFunction(action)) writer.edits.wrap(action, '() => ', '()');
  });
}

/** Makes assignments of a declaration, and returns the variables that must be declared elsewhere. */
function toAssignments(declaration: Node, writer: Writer): string[] {
  if (declaration.type !== 'VariableDeclaration') return [];
  const { file, edits, semicolon } = writer;
  const names: string[] = [];
  const statements = declaration.declarations.flatMap(({ id, init }): Piece[][] => {
    const annotation = 'typeAnnotation' in id ? id.typeAnnotation : undefined;
    const type = annotation && id.type === 'Identifier' ? file.textOf(annotation) : file.isTypeScript ? ': any' : '';
    someBelow(id, (node) => {
      const binding = node.type === 'Identifier' ? file.scopes.bindingOf(node) : undefined;
      if (binding?.declarations.includes(node as never)) names.push(binding.name + type);
      return false;
    });
    const target = { start: id.start!, end: annotation?.start ?? id.end! };
    if (!init) return [];
    return [id.type === 'Identifier' ? [target, ' = ', init] : [semicolon ? '(' : ';(', target, ' = ', init, ')']];
  });
  const gap = semicolon + file.lines.breakAt(declaration.start!);
  edits.replace(declaration, ...statements.flatMap((pieces) => [gap, ...pieces]).slice(1), semicolon);
  return [...new Set(names)];
}

/** The step of the group's own, as text. `parts` are its statements, each with the space and the comments before it. */
function ownStep({ test, receiver: { fn }, own, asserts }: Group, parts: Range[], writer: Writer): string {
  const { file, edits, semicolon } = writer;
  const { indentUnit } = file.lines;
  const outside = file.lines.breakAt(own[0]!.start!);
  const render = (piece: Piece): string => (typeof piece === 'string' ? piece : edits.render(piece as Range));
  const isLongText = (node: Node): boolean => node.type === 'TemplateLiteral' && file.textOf(node).includes('\n');
  const text = outside + parts.map(render).join('').trimStart();
  const indented = own.some((each) => someBelow(each, isLongText))
    ? text
    : text.replace(/\n(?=[ \t]*\S)/g, (newline) => newline + indentUnit);
  const title = writer.print(test.title!, test.call).map(render).join('');
  const limit = test.timeLimit ? `, ${writer.print(test.timeLimit, test.call).map(render).join('')}` : '';
  const head = asserts ? `${testFunctionAt(fn.body, writer)}(${title}, ` : `${writer.api('beforeAll', fn.body)}(`;
  const opening = fn.type === 'ArrowFunctionExpression' ? '() => {' : 'function () {';
  return `${head}${fn.async ? 'async ' : ''}${opening}${indented}${outside}}${limit})${semicolon}`;
}

function writeGroup(group: Group, { removed }: TestsContext, writer: Writer): void {
  const { own, defining, shared, receiver } = group;
  const { file, edits } = writer;
  const { fn } = receiver;
  if (fn.async) edits.remove({ start: fn.start!, end: file.nextToken(fn.start! + 'async'.length) });
  if (own.length === 0) return;
  const variables = shared.flatMap((declaration) => toAssignments(declaration, writer));
  const statements = statementsIn(fn);
  const opening = file.text.slice(0, withComments(statements[0]!, file).start).trimEnd().length;
  const ends = statements.map((statement) => withComments(statement, file).end);
  const partOf = (statement: Node): Range => {
    const index = statements.indexOf(statement);
    return { start: ends[index - 1] ?? opening, end: ends[index]! };
  };
  const newline = file.lines.breakAt(own[0]!.start!);
  const blank = file.lines.newlineAt(own[0]!.start!);
  const declarations = variables.map((name) => `let ${name}${writer.semicolon}${newline}`).join('');
  const step = (declarations && declarations.trimEnd() + blank + newline) + ownStep(group, own.map(partOf), writer);
  const place = statements.find((statement) => statement === own[0] || statement === defining[0]);
  const pieces: Piece[] = [];
  let isAfterStep = false;
  for (const statement of statements) {
    if (statement === place) {
      pieces.push(pieces.length > 0 ? blank : '', newline, step);
      isAfterStep = true;
    }
    if (removed.delete(statement) || own.includes(statement)) continue;
    const part = partOf(statement);
    const isSetOff = /^\s*\n\s*\n/.test(file.textOf(part));
    pieces.push(isAfterStep && !isSetOff ? blank : '', part);
    isAfterStep = false;
  }
  edits.replaceWith({ start: opening, end: ends.at(-1)! }, pieces);
}

/** The sites of the plan and the teardowns, and the one that moves the statements, which must be applied after all within. */
export function groupSites(test: ObjectTest, context: TestsContext): { parts: SuiteSite[]; whole: SuiteSite } {
  const receiver = inlineReceiverOf(test);
  const usesOf = (operation: string): ObjectUse[] => receiver?.uses.filter((use) => use.operation === operation) ?? [];
  const parts = [
    ...usesOf('plan').map((use) => planSite(use, receiver!, context)),
    ...usesOf('teardown').map((use) => teardownSite(use, receiver!, context)),
  ];
  const stayers = new Set(usesOf('teardown').flatMap(({ call }) => (call ? parentOf(call)! : [])));
  const group = groupOf(test, stayers, context);
  const node = sourceOf(test.title) ?? test.body!;
  const isLeftOver = (operation: 'plan' | 'teardown'): boolean =>
    usesReachedBy(test.receivers, operation).some((use) => !context.handled.has(use));
  if (typeof group === 'string') return { parts, whole: kept(node, 'subtest', group) };
  const planning = context.tests.filter(
    (each) => each !== test && contains(test.call, each.call) && usesReachedBy(each.receivers, 'plan').length > 0,
  );
  const miscounts = receiver!.uses.some(
    ({ node, name, operation }) => !operation && name !== 'fail' && planning.some(({ call }) => contains(call, node)),
  );
  if (isLeftOver('plan') || isLeftOver('teardown') || miscounts)
    return {
      parts,
      whole: kept(node, 'subtest', "A helper or a subtest uses this test's object in a way that cannot be split."),
    };
  const whole = edit(node, 'subtest', (writer) => writeGroup(group, context, writer));
  return { parts, whole: group.runsEarlier ? { ...whole, edges: ['timing'] } : whole };
}
