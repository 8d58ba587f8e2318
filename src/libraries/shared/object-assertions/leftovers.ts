// A variable that only fed arguments which a rewrite leaves out would be unused, and a linter would say so.
import { Kind } from '../../../evidence/kinds';
import type { Context, EditSite } from '../../../model/site';
import { hasEffects } from '../../../syntax/analysis/effects';
import { isWrittenOnce, readsOf } from '../../../syntax/analysis/variables';
import { contains, isPlainLiteral, isStatementList, parentOf, type Node } from '../../../syntax/ast';
import { removeStatements } from '../../../syntax/edit/prune';

/** The sites that take such variables out. `dropped` are the arguments. */
export function leftoverSites(
  dropped: readonly Node[],
  rule: string,
  { file, syntax, objectTests }: Context,
): EditSite[] {
  const bindings = new Set(
    dropped.flatMap((node) => (node.type === 'Identifier' && file.scopes.bindingOf(node)) || []),
  );
  const isInert = (value: Node): boolean =>
    !hasEffects(value, file) ||
    (value.type === 'NewExpression' && syntax.kindsOf(value) === Kind.error && value.arguments.every(isPlainLiteral));
  // The statements of a test with subtests are moved as a whole.
  const groups = objectTests!.receivers.filter(({ uses }) => uses.some(({ operation }) => operation === 'subtest'));
  return [...bindings].flatMap((binding): EditSite[] => {
    const declarator = parentOf(binding.declarations[0]!)!;
    const statement = parentOf(declarator)!;
    const isSole =
      statement.type === 'VariableDeclaration' &&
      statement.declarations.length === 1 &&
      isStatementList(parentOf(statement));
    const value = declarator.type === 'VariableDeclarator' ? declarator.init : undefined;
    if (!isSole || !value || !isInert(value) || !isWrittenOnce(binding)) return [];
    if (!readsOf(binding).every((read) => dropped.some((node) => contains(node, read)))) return [];
    if (groups.some(({ fn }) => fn.body === parentOf(statement))) return [];
    return [
      {
        kind: 'edit',
        category: 'runner',
        node: statement,
        rule,
        apply: ({ edits }) => removeStatements([statement], file, edits),
      },
    ];
  });
}
