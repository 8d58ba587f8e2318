// Finds Mocha's types, imported or from its global namespace.
import type { Trace } from '../../../model/library/bindings';
import type { HookExport, TypeMention } from '../../../model/suites';
import { contains, parentOf } from '../../../syntax/ast';
import type { SourceFile } from '../../../syntax/source-file';

/** Each type, written out. */
const TYPES = new Map([
  ['Done', '(error?: any) => void'],
  ['MochaDone', '(error?: any) => void'],
  ['Context', 'any'],
  ['Suite', 'any'],
  ['Func', '(this: any, done: (error?: any) => void) => void'],
  ['AsyncFunc', '(this: any) => Promise<any>'],
]);

export function typesIn(file: SourceFile, trace: Trace, hookExports: readonly HookExport[]): TypeMention[] {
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
    const isOfHookExport =
      name === 'RootHookObject' && hookExports.some(({ plain }) => plain && contains(plain.statement, node));
    return { node: reference, use, text: TYPES.get(name), isOfHookExport };
  });
}
