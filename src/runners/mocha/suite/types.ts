import { contains, isFunction, isIdentifier, parentOf, type Node } from '../../../syntax/ast';
import type { Trace, Use } from '../../../model/library-bindings';
import { kept } from '../../../model/site';
import { functionOwning } from './this-references';
import type { MochaSite, SuiteContext } from './context';
import { edit } from './text';

const TEST = '(this: any, done: (error?: any) => void) => void';

/** What stands in for each of Mocha's types. Jest's two sets of typings have no such names in common. */
const TYPES = new Map([
  ['Done', '(error?: any) => void'],
  ['MochaDone', '(error?: any) => void'],
  ['Context', 'any'],
  ['Suite', 'any'],
  ['Func', TEST],
  ['AsyncFunc', '(this: any) => Promise<any>'],
]);

function typeSite(reference: Node, name: string, use: Use | undefined, trace: Trace): MochaSite {
  const text = TYPES.get(name);
  if (!text)
    return { ...kept(reference, 'mocha/type', 'Jest has no such type. Write the type out.'), uses: use ? [use] : [] };
  const needsParentheses = text.includes('=>') && /^TS(Union|Intersection|Array)Type$/.test(parentOf(reference)!.type);
  const site = edit(reference, 'type', ({ edits }) => edits.replace(reference, needsParentheses ? `(${text})` : text));
  return use ? { ...site, uses: [use], ties: [trace] } : site;
}

/** Mocha's types, imported or from its global namespace. `gone` are statements that other sites replace. */
export function typeSites(trace: Trace, gone: readonly Node[], { file }: SuiteContext): MochaSite[] {
  const globals = file.isTypeScript ? [...file.scopes.free('Mocha'), ...file.scopes.free('MochaDone')] : [];
  const mentions = [
    ...trace.uses.map((use) => ({ node: use.node, use })),
    ...globals.map((node) => ({ node, use: undefined })),
  ];
  return mentions.flatMap(({ node, use }) => {
    const parent = parentOf(node)!;
    const reference = parent.type === 'TSQualifiedName' ? parentOf(parent)! : parent;
    if (reference.type !== 'TSTypeReference') return [];
    const name = parent.type === 'TSQualifiedName' ? parent.right.name : (use?.origin ?? file.textOf(node));
    if (name !== 'RootHookObject' || !gone.some((statement) => contains(statement, node)))
      return typeSite(reference, name, use, trace);
    return use ? { ...edit(reference, 'type', ({ edits }) => edits.remove(reference)), uses: [use] } : [];
  });
}

/** Jest's typings give a test no `this`, so one that still uses it has to declare it. */
export function thisParameterSites(staying: readonly Node[], { file, tree }: SuiteContext): MochaSite[] {
  const owners = new Set(file.isTypeScript ? staying.map(functionOwning) : []);
  return [...owners].flatMap((fn) => {
    if (!isFunction(fn) || fn.type === 'FunctionDeclaration' || isIdentifier(fn.params[0], 'this')) return [];
    if (tree.runBy(fn).length === 0) return [];
    const open = file.text.indexOf('(', fn.typeParameters?.end ?? fn.start!) + 1;
    return edit(fn, 'type', ({ edits }) => edits.insert(open, fn.params.length > 0 ? 'this: any, ' : 'this: any'));
  });
}
