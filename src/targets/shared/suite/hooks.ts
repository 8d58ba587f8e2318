// Rewrites the hooks that the target would refuse, run or miss: those with a title, with no tests, or in an export.
import { TARGET } from '../../../code/target-api';
import type { Writer } from '../../../code/writer';
import { kept } from '../../../model/site';
import type { HookExport } from '../../../model/suites';
import { statementOf } from '../../../model/suites/functions';
import { isHook, type Definition, type DefinitionParts } from '../../../model/suites/suite-tree';
import { hasEffects } from '../../../syntax/analysis/effects';
import { isOneOf, rangeOf, stringValue, type Node } from '../../../syntax/ast';
import type { Piece } from '../../../syntax/edit/edits';
import { shiftLines } from '../../../syntax/edit/shift-lines';
import type { SourceFile } from '../../../syntax/source-file';
import { comment } from '../statements';
import { commentingOut, edit, type SuiteContext, type SuiteSite } from '../suite-sites';

/** The target's hooks take no title, so it becomes a comment. */
export function titledHookSite(definition: Definition, file: SourceFile): SuiteSite | undefined {
  const { call, title, body } = definition;
  if (!isHook(definition) || !call || !title || !body) return undefined;
  if (hasEffects(title, file) && !isOneOf(title, 'TemplateLiteral', 'BinaryExpression'))
    return kept(title, 'hook-title', `${TARGET}'s hooks take no title, and this one runs code. Remove it.`);
  return edit(title, 'hook-title', ({ edits }) => {
    const afterComma = file.text.indexOf(',', file.nextToken(title.end!)) + 1;
    const end = afterComma + /^\s*/.exec(file.text.slice(afterComma, body.start!))![0].length;
    edits.remove(title);
    edits.remove({ start: title.end!, end });
    const words = stringValue(title) === undefined ? file.textOf(title) : file.textOf(title).slice(1, -1);
    if (statementOf(call) && file.lines.startsLine(call.start!) && words.trim())
      edits.insert(call.start!, comment(words.replace(/\\(['"`])/g, '$1'), file) + file.lines.breakAt(call.start!));
  });
}

/** A hook in a suite with no tests would be refused or run. It is commented out, as its tests often are. */
export function idleHookSite({ node }: Definition, { file, runner }: SuiteContext): SuiteSite {
  const statement = statementOf(node);
  if (!statement)
    return kept(
      node,
      'idle-hook',
      `${runner.title} never ran a hook in a suite with no tests, and ${TARGET} does not pass it by. Remove it.`,
    );
  return commentingOut(node, 'idle-hook', statement, file);
}

/** The hooks as calls, each with the comments that stood before it. */
function print(hooks: readonly DefinitionParts[], statement: Node, writer: Writer): Piece[] {
  const { file, edits, semicolon } = writer;
  const next = file.lines.breakAt(statement.start!);
  const notes = (start: number, end: number): string[] =>
    file.commentsIn({ start, end }).map((note) => file.textOf(rangeOf(note)));
  const calls = hooks.flatMap(({ role, node }, i) => {
    if (node.type === 'ObjectMethod') edits.replace(node.key, 'function ');
    shiftLines(node, file.lines.indentAt(node.start!), file.lines.indentAt(statement.start!), writer);
    const above = notes(hooks[i - 1]?.node.end ?? statement.start!, node.start!).map((note) => note + next);
    const gap = i === 0 ? '' : file.lines.newlineAt(statement.start!) + next;
    return [gap, ...above, `${writer.api(role, statement)}(`, node, `)${semicolon}`];
  });
  return [...calls, ...notes(hooks.at(-1)!.node.end!, statement.end!).map((note) => next + note)];
}

/** Exported hooks become plain ones, as the target loads the file before each test file. */
export function hookExportSite({ node, name, plain }: HookExport): SuiteSite {
  const reason = `${TARGET} does not read \`${name}\`. Call beforeAll, beforeEach, afterEach and afterAll in this file.`;
  if (!plain) return kept(node, 'root-hooks', reason);
  const { statement, hooks } = plain;
  return edit(statement, 'root-hooks', (writer) => writer.edits.replace(statement, ...print(hooks, statement, writer)));
}
