// Clears away what is left of `this` in TypeScript, as Vitest's types give a test none.
import { functionOwning } from '../../../../model/suites/this-references';
import { isIdentifier, type FunctionNode, type Node } from '../../../../syntax/ast';
import { edit, type SuiteContext, type SuiteSite } from '../../../shared/suite-sites';
import type { TestFunctions } from '../functions';

function parameterSite(fn: FunctionNode, functions: TestFunctions): SuiteSite[] {
  const [first, next] = fn.params;
  // The context takes the place of one that stands alone.
  if (!isIdentifier(first, 'this') || (!next && functions.gainsParameter(fn))) return [];
  return [edit(first!, 'type', ({ edits }) => edits.remove({ start: first!.start!, end: next?.start ?? first!.end! }))];
}

export function leftoverSites(context: SuiteContext, functions: TestFunctions): SuiteSite[] {
  const { file, tree, thisReferences, replaced } = context;
  if (!file.isTypeScript) return [];
  const { all, aliases, binders } = thisReferences;
  const stillUsing = new Set<Node | undefined>(all.filter(({ node }) => !replaced.has(node)).map(({ owner }) => owner));
  const inline = tree.definitions.flatMap(({ fn, body }) => (fn && fn === body && !stillUsing.has(fn) ? fn : []));
  // These only passed `this` on to code that no longer reads it.
  const idle = [...binders, ...aliases.keys()].filter(
    (node) => !replaced.has(node) && inline.includes(functionOwning(node) as FunctionNode),
  );
  return [
    ...inline.flatMap((fn) => parameterSite(fn, functions)),
    ...idle.map((node) => edit(node, 'type', ({ edits }) => edits.replace(node, 'undefined'))),
  ];
}
