// Writes the old runner's types out, as Jest's two sets of typings have no such names in common.
import { kept } from '../../../model/site';
import { functionOwning } from '../../../model/suites/this-references';
import { isFunction, isIdentifier, isOneOf, parentOf } from '../../../syntax/ast';
import { edit, type SuiteContext, type SuiteSite } from '../../shared/suite-sites';

export function typeSites({ typeMentions, trace }: SuiteContext): SuiteSite[] {
  return typeMentions.flatMap(({ node, use, text, isOfHookExport }): SuiteSite | [] => {
    const uses = use ? [use] : [];
    if (isOfHookExport) return use ? edit(node, 'type', ({ edits }) => edits.remove(node), { uses }) : [];
    if (!text) return { ...kept(node, 'type', 'Jest has no such type. Write the type out.'), uses };
    const isOperand = isOneOf(parentOf(node), 'TSUnionType', 'TSIntersectionType', 'TSArrayType');
    const written = isOperand && text.includes('=>') ? `(${text})` : text;
    return edit(node, 'type', ({ edits }) => edits.replace(node, written), use && { uses, ties: [trace] });
  });
}

/** Jest's typings give a test no `this`, so one that still uses it has to declare it. */
export function thisParameterSites({ file, tree, thisReferences, replaced }: SuiteContext): SuiteSite[] {
  if (!file.isTypeScript) return [];
  const { all, aliases, binders } = thisReferences;
  const mentions = [...all.map(({ node }) => node), ...aliases.keys(), ...binders];
  const staying = mentions.filter((node) => node.type === 'ThisExpression' && !replaced.has(node));
  return [...new Set(staying.map(functionOwning))].flatMap((fn) => {
    if (!isFunction(fn) || fn.type === 'FunctionDeclaration' || isIdentifier(fn.params[0], 'this')) return [];
    if (tree.runBy(fn).length === 0) return [];
    const open = file.text.indexOf('(', fn.typeParameters?.end ?? fn.start!) + 1;
    return edit(fn, 'type', ({ edits }) => edits.insert(open, fn.params.length > 0 ? 'this: any, ' : 'this: any'));
  });
}
