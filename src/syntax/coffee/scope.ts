import { closest, isFunction, isOneOf, parentOf, type Node } from '../ast';
import { declarationInJavaScript, patternAround, type DeclarationFinder } from '../analysis/scope';

const holdsVariables = (node: Node): boolean =>
  isFunction(node) || node.type === 'Program' || node.type === 'ClassBody';

/** An assignment declares its variable in the nearest function, unless earlier text declared it there or further out. */
export const declarationInCoffeeScript: DeclarationFinder = (id, declared) => {
  const target = patternAround(id);
  const owner = parentOf(target)!;
  const isAssigned =
    owner.type === 'VariableDeclarator' ||
    (isOneOf(owner, 'AssignmentExpression', 'ForInStatement', 'ForOfStatement') && owner.left === target);
  if (!isAssigned) return declarationInJavaScript(id, declared);
  return closest(id, (node) => declared.has(node)) ? undefined : { kind: 'var', scope: closest(id, holdsVariables)! };
};
