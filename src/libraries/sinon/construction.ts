// Which spies stand for a class.
import { keyName, parentOf, type Node } from '../../syntax/ast';
import { addressesOf, chainEnd, replacedName, type Made } from './flow/made';

export const CLASS_NAME = /^_?[A-Z].*[a-z]/;

function isAfterNew(node: Node): boolean {
  const parent = parentOf(node)!;
  return parent.type === 'NewExpression' && parent.callee === node;
}

/** The last name of each place where it is kept, also as a property of a literal that is passed on. */
export function namesOf(made: Made): string[] {
  const names = addressesOf(made).map((address) => address.slice(address.lastIndexOf('.') + 1));
  return [...names, ...[replacedName(made), keyName(parentOf(chainEnd(made))!)].flatMap((name) => name ?? [])];
}

/** It is named as a class is, or its file has it after `new`. */
export function isConstructed(made: Made): boolean {
  const { file } = made;
  return namesOf(made).some(
    (name) =>
      CLASS_NAME.test(name) || [...file.members(name), ...(file.index.identifiers.get(name) ?? [])].some(isAfterNew),
  );
}
