// The methods that a project puts on a library's prototype: by assignment, by definition, or by merging a table.
import {
  assignmentTo,
  callTaking,
  keyName,
  lastName,
  memberName,
  memberOn,
  stringValue,
  type Node,
} from '../../syntax/ast';
import type { SourceFile } from '../../syntax/source-file';

/** Stands for names that the text does not show. */
export const ANY_NAME = '*';

const MERGES = /^(assign|assignIn|extend|merge|mixin|defaults|defineProperties)$/;

function keysOf(table: Node, file: SourceFile): string[] {
  const literal = file.valueOf(table);
  return literal.type === 'ObjectExpression' ? literal.properties.map((each) => keyName(each) ?? ANY_NAME) : [ANY_NAME];
}

/** The names that this mention of a prototype gives it. */
export function addedToPrototype(prototype: Node, file: SourceFile): string[] {
  const member = memberOn(prototype);
  if (member) return assignmentTo(member) ? [memberName(member) ?? ANY_NAME] : [];
  const call = callTaking(prototype);
  if (call?.arguments[0] !== prototype) return [];
  const callee = lastName(call.callee) ?? '';
  if (callee === 'defineProperty') return [stringValue(call.arguments[1]) ?? ANY_NAME];
  return MERGES.test(callee) ? call.arguments.slice(1).flatMap((table) => keysOf(table, file)) : [];
}
