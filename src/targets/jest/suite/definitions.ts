// Rewrites the definitions that have no function, or may have none, which Jest refuses.
import { kept } from '../../../model/site';
import { isNothing, optionalBodyOf, type OptionalBody } from '../../../model/suites/functions';
import { isHook, type Definition } from '../../../model/suites/suite-tree';
import { closest } from '../../../syntax/ast';
import { endOfArgument, isJavaScript, semicolonBefore } from '../../shared/statements';
import { edit, type SuiteContext, type SuiteSite } from '../../shared/suite-sites';

/** `it(title, condition ? fn : undefined)` becomes `(condition ? it : it.skip)(title, fn)`. */
function conditionalSite({ call, mode, role }: Definition, choice: OptionalBody, { file }: SuiteContext): SuiteSite {
  const { callee } = call!;
  if (mode !== 'plain' || role !== 'test' || !isJavaScript(file))
    return kept(call!, 'pending', 'Jest needs a function. Write (condition ? it : it.skip)(title, fn).');
  return edit(call!, 'pending', ({ edits }) => {
    const condition = file.textOf(choice.condition);
    const choices = choice.runsIf ? [callee, ' : ', callee, '.skip'] : [callee, '.skip : ', callee];
    const statement = closest(call!, (node) => node.type === 'ExpressionStatement');
    const guard = statement?.start === callee.start ? semicolonBefore(statement!, file) : '';
    edits.replace(callee, `${guard}(${condition.includes('?') ? `(${condition})` : condition} ? `, ...choices, ')');
    edits.replace(choice.node, choice.fn);
  });
}

export function pendingSite(definition: Definition, context: SuiteContext): SuiteSite | undefined {
  const { file } = context;
  const { role, mode, call, title, body } = definition;
  if (isHook(definition) || !call || !title || title.type === 'SpreadElement' || mode === 'todo') return undefined;
  const choice = body && optionalBodyOf(body);
  if (choice) return conditionalSite(definition, choice, context);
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
