// Writes the old runner's types out, as the target's typings have no such names.
import { TARGET } from '../../../code/target-api';
import { kept } from '../../../model/site';
import { isOneOf, parentOf } from '../../../syntax/ast';
import { edit, type SuiteContext, type SuiteSite } from '../suite-sites';

export function typeSites({ typeMentions, trace }: SuiteContext): SuiteSite[] {
  return typeMentions.flatMap(({ node, use, text, isOfHookExport }): SuiteSite | [] => {
    const uses = use ? [use] : [];
    if (isOfHookExport) return use ? edit(node, 'type', ({ edits }) => edits.remove(node), { uses }) : [];
    if (!text) return { ...kept(node, 'type', `${TARGET} has no such type. Write the type out.`), uses };
    const isOperand = isOneOf(parentOf(node), 'TSUnionType', 'TSIntersectionType', 'TSArrayType');
    const written = isOperand && text.includes('=>') ? `(${text})` : text;
    return edit(node, 'type', ({ edits }) => edits.replace(node, written), use && { uses, ties: [trace] });
  });
}
