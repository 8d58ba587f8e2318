// Whether a local module that re-exports a library must still be loaded once nothing is taken from it.
import { isBuiltin } from 'node:module';
import { posix } from 'node:path';
import type { Trace } from '../../model/library/bindings';
import { hasEffects } from '../../syntax/analysis/effects';
import { isRelative, loadsOf, type Load } from '../../syntax/analysis/modules';
import { contains, isOneOf, parentOf, type Node } from '../../syntax/ast';
import type { SourceFile } from '../../syntax/source-file';

const pathOf = ({ specifier }: Load, { path }: SourceFile): string =>
  isRelative(specifier) ? posix.join(posix.dirname(path), specifier).replace(/\/(index(\.\w+)?)?$/, '') : specifier;

function takesNamesOnly({ node }: Load): boolean {
  if (node.type === 'ImportDeclaration')
    return node.specifiers.length > 0 && node.specifiers.every(({ type }) => type === 'ImportSpecifier');
  const owner = parentOf(node)!;
  return owner.type === 'VariableDeclarator' && owner.id.type === 'ObjectPattern';
}

/** A package is taken to set nothing up where only some of its exports are asked for. */
function isNeedless(load: Load, helper: SourceFile, importer: SourceFile): boolean {
  if (isBuiltin(load.specifier) || (!isRelative(load.specifier) && takesNamesOnly(load))) return true;
  return loadsOf(importer).some((own) => pathOf(own, importer) === pathOf(load, helper));
}

/** Whether a statement only declares or exports something. */
function onlyDeclares(statement: Node, helper: SourceFile, importer: SourceFile): boolean {
  const isHarmless = (value: Node): boolean => {
    const load = loadsOf(helper).find(({ node }) => node === value);
    return load ? isNeedless(load, helper, importer) : !hasEffects(value, helper);
  };
  switch (statement.type) {
    case 'ImportDeclaration':
      return statement.importKind === 'type' || isHarmless(statement);
    case 'ExportNamedDeclaration':
      if (statement.source) return isHarmless(statement);
      return !statement.declaration || onlyDeclares(statement.declaration, helper, importer);
    case 'VariableDeclaration':
      return statement.declarations.every(({ init }) => !init || isHarmless(init));
    case 'ExpressionStatement': {
      const { expression } = statement;
      if (expression.type !== 'AssignmentExpression') return false;
      return /^(module\.)?exports(\.\w+)?$/.test(helper.textOf(expression.left)) && isHarmless(expression.right);
    }
    default:
      return isOneOf(
        statement,
        'FunctionDeclaration',
        'TSDeclareFunction',
        'TSInterfaceDeclaration',
        'TSTypeAliasDeclaration',
      );
  }
}

/** Whether loading the helper does anything for the importer, besides setting the library up. */
export function hasOtherEffects(helper: SourceFile, { library, uses, bindings }: Trace, importer: SourceFile): boolean {
  const loads = loadsOf(helper).filter(({ specifier }) => library.relatedModules?.test(specifier));
  const related = [...uses, ...loads].map(({ node }) => node);
  related.push(...bindings.flatMap(({ provides, removable }) => (provides ? [] : removable)));
  const isInert = (statement: Node): boolean =>
    related.some((node) => contains(statement, node)) || onlyDeclares(statement, helper, importer);
  return bindings.some(({ provides }) => provides) || !helper.program.body.every(isInert);
}
