// Moves the tests that ran first above the others, where the two kinds share something.
import { TARGET } from '../../../code/target-api';
import type { ObjectTest } from '../../../model/suites/object-tests';
import { hasEffects } from '../../../syntax/analysis/effects';
import { moduleBehind } from '../../../syntax/analysis/modules';
import { someBelow } from '../../../syntax/analysis/walk';
import { isFunction, isLiteral, parentOf, type Node } from '../../../syntax/ast';
import type { SourceFile } from '../../../syntax/source-file';
import { withComments } from '../statements';
import { edit, type SuiteSite } from '../suite-sites';
import { inlineReceiverOf, type TestsContext } from './context';

/** The names of the file's own values, and of the process, that a test mentions. */
function stateOf({ call }: ObjectTest, file: SourceFile): Set<string> {
  const names = new Set<string>();
  someBelow(call, (node) => {
    if (node.type !== 'Identifier') return false;
    const binding = file.scopes.bindingOf(node);
    const value = binding?.scope === file.program && !moduleBehind(node, file) ? file.valueOf(node) : undefined;
    const isState = binding
      ? value && !isFunction(value) && !(binding.kind === 'const' && isLiteral(value))
      : /^(process|global(This)?)$/.test(node.name);
    if (isState) names.add(node.name);
    return false;
  });
  return names;
}

export function orderSites(context: TestsContext): SuiteSite[] {
  const { file, runner } = context;
  const tests = context.tests.filter(({ role, body }) => role === 'test' && body);
  const first = tests.findIndex(({ runsFirst }) => !runsFirst);
  const late = first < 0 ? [] : tests.slice(first).filter(({ runsFirst }) => runsFirst);
  const passed =
    late.length === 0 ? [] : tests.slice(first, tests.indexOf(late.at(-1)!)).filter(({ runsFirst }) => !runsFirst);
  const ofPassed = new Set(passed.flatMap((test) => [...stateOf(test, file)]));
  const name = late.flatMap((test) => [...stateOf(test, file)]).find((each) => ofPassed.has(each));
  if (!name) return [];

  const body: Node[] = file.program.body;
  const statementOf = ({ call }: ObjectTest): Node => parentOf(call)!;
  const isMovable = (test: ObjectTest): boolean =>
    body.includes(statementOf(test)) &&
    !!inlineReceiverOf(test) &&
    test.call.arguments.every((each) => each === test.body || (isLiteral(each) && !hasEffects(each, file)));
  if (!body.includes(statementOf(passed[0]!)) || !late.every(isMovable)) {
    const message = `${runner.title} ran this test before those above it, with which it may share \`${name}\`. ${TARGET} keeps the written order: move it up.`;
    context.findings.push({ node: late[0]!.call, code: 'order', message });
    return [];
  }
  const statements = body.slice(body.indexOf(statementOf(passed[0]!)), body.indexOf(statementOf(late.at(-1)!)) + 1);
  const rising = late.map(statementOf);
  const places = statements.map((statement) => withComments(statement, file));
  const ordered = [...rising, ...statements.filter((each) => !rising.includes(each))];
  const pieces = ordered.flatMap((statement, i) => [
    i === 0 ? '' : file.text.slice(places[i - 1]!.end, places[i]!.start),
    withComments(statement, file),
  ]);
  const whole = { start: places[0]!.start, end: places.at(-1)!.end };
  return [edit(late[0]!.call.arguments[0]!, 'order', ({ edits }) => edits.replaceWith(whole, pieces))];
}
