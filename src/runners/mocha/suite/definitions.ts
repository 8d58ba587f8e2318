import { isFunction, parentOf, stringValue, uncast, type Node } from '../../../syntax/ast';
import { someBelow } from '../../../syntax/analysis/walk';
import { kept } from '../../../model/site';
import { linkAfter } from '../../../syntax/analysis/chains';
import { statementsOf } from './functions';
import { definitionsIn, isHook, modeOf, type Definition, type Group } from './suite-tree';
import type { MochaSite, SuiteContext } from './context';
import { isSetting } from './settings';
import { comment, edit, endOfArgument, isJavaScript, removal, statementOf } from './text';

const isNothing = (node: Node | undefined): boolean =>
  !node || node.type === 'NullLiteral' || (node.type === 'Identifier' && node.name === 'undefined');

function pendingSite(definition: Definition, { file }: SuiteContext): MochaSite | undefined {
  const { role, call, title, body } = definition;
  const mode = modeOf(definition);
  if (isHook(definition) || !call || !title || title.type === 'SpreadElement' || mode === 'todo') return undefined;
  const choice = body && uncast(body);
  if (choice?.type === 'ConditionalExpression' && [choice.consequent, choice.alternate].some(isNothing))
    return kept(call, 'mocha/pending', 'Jest needs a function. Write (condition ? it : it.skip)(title, fn).');
  if (!isNothing(body)) return undefined;
  if (role === 'suite' && mode !== 'skip') return undefined;
  return edit(call, 'pending', (writer) => {
    const { edits } = writer;
    const empty = isJavaScript(file) ? '() => {}' : '->';
    const name = role === 'test' ? (/^(?:it|test)\b/.exec(file.textOf(call.callee))?.[0] ?? 'it') : undefined;
    if (name) edits.replace(call.callee, `${writer.api(name, call)}.todo`);
    if (name && body) edits.remove({ start: endOfArgument(title, call, file), end: call.arguments.at(-1)!.end! });
    else if (body) edits.replace(body, empty);
    else if (!name) edits.insert(endOfArgument(title, call, file), `, ${empty}`);
  });
}

function misuseSite({ call, host, role }: Definition): MochaSite | undefined {
  if (!call) return undefined;
  if (host) {
    const advice = isHook({ role })
      ? 'Use afterEach, or try and finally.'
      : 'Mocha never ran it. Move it into a describe.';
    return kept(call, 'mocha/definition', `Jest refuses what is defined while a test or hook runs. ${advice}`);
  }
  const link = linkAfter(call);
  const isUsed = link ? !isSetting(link) : /^(VariableDeclarator|AssignmentExpression)$/.test(parentOf(call)!.type);
  return isUsed
    ? kept(call, 'mocha/definition', "Jest's functions return nothing. Do without Mocha's object.")
    : undefined;
}

/** Whether a suite certainly has no test. */
function isEmpty(group: Group, scene: SuiteContext): boolean {
  const { tree } = scene;
  const calls = (node: Node): boolean =>
    /^(Call|New)Expression$/.test(node.type) &&
    !tree.at(node) &&
    stringValue((node as { arguments?: Node[] }).arguments![0]) === undefined;
  const runsCode = (statement: Node): boolean => someBelow(statement, calls, (node) => !isFunction(node));
  return (
    group.children.every((child) => isHook(child) || (child.own && isEmpty(child.own, scene))) &&
    !scene.hiddenTests.isOpen(group) &&
    !statementsOf(group.scope).some(runsCode)
  );
}

/** The hooks that Mocha never ran, as their suite has no tests. */
export function idleHooks(scene: SuiteContext): Set<Definition> {
  const suites = [...scene.tree.groups.values()].filter(
    ({ kind, children }) => kind === 'suite' && children.some(isHook),
  );
  return new Set(
    suites.filter((group) => isEmpty(group, scene)).flatMap((group) => definitionsIn(group).filter(isHook)),
  );
}

/** Jest refuses such a hook. It is commented out, as its tests often are. */
export function idleHookSite({ node }: Definition, { file }: SuiteContext): MochaSite {
  const statement = statementOf(node);
  if (!statement) return kept(node, 'mocha/idle-hook', 'Jest refuses a hook in a suite with no tests. Remove it.');
  const { lines } = file;
  if (!lines.startsLine(statement.start!) || !lines.endsLine(statement.end!))
    return removal(node, 'idle-hook', statement);
  const indent = lines.indentAt(statement.start!);
  const mark = comment('', file);
  const text = file
    .textOf(statement)
    .replace(
      /(\r\n?|[\n\u2028\u2029])([ \t]*)(?=\S)/g,
      (_, end: string, space: string) => end + indent + mark + space.slice(indent.length),
    );
  return edit(statement, 'idle-hook', ({ edits }) => edits.replace(statement, mark + text));
}

export const definitionSites = (scene: SuiteContext): MochaSite[] =>
  scene.tree.definitions.flatMap((each) => misuseSite(each) ?? pendingSite(each, scene) ?? []);
