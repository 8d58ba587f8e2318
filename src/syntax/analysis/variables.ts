// The reads and writes of a variable.
import { isOneOf, parentOf, type Identifier, type Node } from '../ast';
import { patternAround, type Binding } from './scope';

/** Whether this mention of a variable gives it a value. */
export function isWrite(id: Identifier): boolean {
  const target = patternAround(id);
  const owner = parentOf(target)!;
  switch (owner.type) {
    case 'VariableDeclarator':
      return (
        owner.id === target && (!!owner.init || isOneOf(parentOf(parentOf(owner)!), 'ForInStatement', 'ForOfStatement'))
      );
    case 'AssignmentExpression':
    case 'ForInStatement':
    case 'ForOfStatement':
      return owner.left === target;
    default:
      return owner.type === 'UpdateExpression';
  }
}

/** Each place where a variable gets a value; a parameter, function, class or import gets one where it is declared. */
export function writesOf(binding: Binding): readonly Identifier[] {
  const isVariable = binding.kind === 'var' || binding.kind === 'let' || binding.kind === 'const';
  return (binding.writes ??= [
    ...binding.declarations.filter((id) => !isVariable || isWrite(id)),
    ...binding.references.filter(isWrite),
  ]);
}

export const readsOf = (binding: Binding): Identifier[] => binding.references.filter((id) => !isWrite(id));

export const isWrittenOnce = (binding: Binding): boolean => writesOf(binding).length === 1;

/** The expression that a plain write stores: `v` in `x = v` and `const x = v`, or the function or class declared. */
export function valueWritten(id: Identifier): Node | undefined {
  const owner = parentOf(id)!;
  if (owner.type === 'VariableDeclarator') return owner.init ?? undefined;
  if (owner.type === 'AssignmentExpression') return owner.operator === '=' ? owner.right : undefined;
  const hasName = isOneOf(owner, 'FunctionDeclaration', 'FunctionExpression', 'ClassDeclaration', 'ClassExpression');
  return hasName && owner.id === id ? owner : undefined;
}

/** The one value that a variable is ever given. */
export function soleValue(binding: Binding | undefined): Node | undefined {
  return binding && isWrittenOnce(binding) ? valueWritten(writesOf(binding)[0]!) : undefined;
}
