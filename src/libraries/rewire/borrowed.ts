// A test may rewire a module only to get at what that requires. Outside the sandbox, that would be another instance.
import { js, quoted } from '../../code/code';
import type { Use } from '../../model/library/bindings';
import type { Context, Site } from '../../model/site';
import { linkAfter } from '../../syntax/analysis/chains';
import { loadsOf } from '../../syntax/analysis/modules';
import { readsOf, soleValue } from '../../syntax/analysis/variables';
import { parentOf, stringValue, type Call, type Node } from '../../syntax/ast';
import { removeStatements } from '../../syntax/edit/prune';
import type { SourceFile } from '../../syntax/source-file';
import { specifierHere } from '../shared/module-mocks/project-modules';

/** What a variable of the module is loaded from. */
function sourceOf(name: string | undefined, module: SourceFile): string | undefined {
  const value = soleValue(module.scopes.bindingsNamed(name ?? '').find(({ scope }) => scope === module.program));
  return loadsOf(module).find(({ node }) => node === value)?.specifier;
}

/** For `const a = rewire('./a')` whose only uses are `a.__get__('b')` of modules: each becomes a `require`. */
export function borrowingSite(use: Use, call: Call, module: SourceFile, context: Context): Site | undefined {
  const { file } = context;
  const declarator = parentOf(call)!;
  if (declarator.type !== 'VariableDeclarator' || declarator.id.type !== 'Identifier') return undefined;
  const statement = parentOf(declarator)!;
  const isAlone = statement.type === 'VariableDeclaration' && statement.declarations.length === 1;
  if (!isAlone || file.index.moduleSyntax.length > 0) return undefined;
  const getters: [Node, string][] = [];
  for (const read of readsOf(file.scopes.bindingOf(declarator.id)!)) {
    const link = linkAfter(read);
    const specifier = link?.name === '__get__' ? sourceOf(stringValue(link.call?.arguments[0]), module) : undefined;
    if (specifier === undefined) return undefined;
    getters.push([link!.node, specifierHere(specifier, module.path, context)]);
  }
  if (getters.length === 0) return undefined;
  return {
    kind: 'edit',
    category: 'mock',
    node: call,
    rule: 'rewire/get',
    uses: [use],
    apply(writer) {
      for (const [node, specifier] of getters) writer.replace(node, js`require(${quoted(specifier)})`);
      removeStatements([statement], file, writer.edits);
    },
  };
}
