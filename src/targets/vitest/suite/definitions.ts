// Rewrites the arguments that the old runner ignored and Vitest would take for options.
import { optionalBodyOf } from '../../../model/suites/functions';
import { isHook, type Definition } from '../../../model/suites/suite-tree';
import { isOneOf } from '../../../syntax/ast';
import { endOfArgument } from '../../shared/statements';
import { edit, type SuiteContext, type SuiteSite } from '../../shared/suite-sites';

/** A test with no function is a todo to Vitest too, but `null` or an object in its place is read as options. */
export function argumentSite(definition: Definition, { file }: SuiteContext): SuiteSite | undefined {
  const { call, title, body } = definition;
  if (isHook(definition) || !call || !title || !body) return undefined;
  const choice = optionalBodyOf(body)?.node;
  const missing = choice?.type === 'ConditionalExpression' ? [choice.consequent, choice.alternate] : [];
  const empty = missing.find(({ type }) => type === 'NullLiteral');
  if (empty) return edit(empty, 'pending', ({ edits }) => edits.replace(empty, 'undefined'));
  const last = call.arguments.at(-1)!;
  if (!(last === body ? last.type === 'NullLiteral' : isOneOf(last, 'NullLiteral', 'ObjectExpression')))
    return undefined;
  const start = endOfArgument(call.arguments.at(-2)!, call, file);
  return edit(call, 'pending', ({ edits }) => edits.remove({ start, end: last.end! }));
}
