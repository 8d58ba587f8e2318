// Declares the `this` that a TypeScript test still uses.
import { functionOwning } from '../../../../model/suites/this-references';
import { isFunction, isIdentifier } from '../../../../syntax/ast';
import { edit, type SuiteContext, type SuiteSite } from '../../../shared/suite-sites';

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
