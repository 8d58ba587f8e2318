// Rewrites or reports the definitions that Jest refuses: those with no function, and those made or used too late.
import { kept } from '../../../model/site';
import { isHook, type Definition } from '../../../model/suites/suite-tree';
import { linkAfter } from '../../../syntax/analysis/chains';
import { isOneOf, parentOf, uncast, type Node } from '../../../syntax/ast';
import { endOfArgument, isJavaScript } from '../../shared/statements';
import { edit, type SuiteContext, type SuiteSite } from '../../shared/suite-sites';

const isNothing = (node: Node | undefined): boolean =>
  !node || node.type === 'NullLiteral' || (node.type === 'Identifier' && node.name === 'undefined');

function pendingSite(definition: Definition, { file }: SuiteContext): SuiteSite | undefined {
  const { role, mode, call, title, body } = definition;
  if (isHook(definition) || !call || !title || title.type === 'SpreadElement' || mode === 'todo') return undefined;
  const choice = body && uncast(body);
  if (choice?.type === 'ConditionalExpression' && [choice.consequent, choice.alternate].some(isNothing))
    return kept(call, 'pending', 'Jest needs a function. Write (condition ? it : it.skip)(title, fn).');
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

function misuseSite({ call, host, role }: Definition, hasSetting: boolean, title: string): SuiteSite | undefined {
  if (!call) return undefined;
  if (host) {
    const advice = isHook({ role })
      ? 'Use afterEach, or try and finally.'
      : `${title} never ran it. Move it into a describe.`;
    return kept(call, 'definition', `Jest refuses what is defined while a test or hook runs. ${advice}`);
  }
  const isUsed = linkAfter(call) ? !hasSetting : isOneOf(parentOf(call), 'VariableDeclarator', 'AssignmentExpression');
  if (!isUsed) return undefined;
  return kept(call, 'definition', `Jest's functions return nothing. Do without ${title}'s object.`);
}

export function definitionSites(context: SuiteContext): SuiteSite[] {
  const { tree, thisUses, runner } = context;
  const withSetting = new Set(thisUses.settings.flatMap(({ base, definitions }) => (base ? [] : definitions)));
  return tree.definitions.flatMap(
    (each) => misuseSite(each, withSetting.has(each), runner.title) ?? pendingSite(each, context) ?? [],
  );
}
