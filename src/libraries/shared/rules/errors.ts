// Patterns for a thrown error, so that one matcher can ask for its class and its properties.
import { EXPECT, js, keyNamed, object, quoted, sourceOf, type Code } from '../../../code/code';
import { allBut, Kind } from '../../../evidence/kinds';
import { is, mayFail, risk, type Need, type Risk } from '../../../model/candidate';
import type { Context } from '../../../model/site';
import type { Node } from '../../../syntax/ast';

const BUILT_IN_ERRORS = ['TypeError', 'RangeError', 'SyntaxError', 'ReferenceError', 'EvalError', 'URIError'];

/** The property by which a pattern asks for an error's class, and where that differs from `instanceof`. */
interface ClassEntry {
  entry: [string, Code];
  edge: Risk;
}

/** It leaves out the subclasses. */
export const byConstructor = (type: Node): ClassEntry => ({ entry: ['constructor', type], edge: mayFail('prototype') });

/** A built-in class goes by its name, which also holds for an error from Node's own modules. Others need not set one. */
export function classEntry(type: Node, { file }: Context): ClassEntry {
  const name = BUILT_IN_ERRORS.find((each) => file.scopes.isGlobal(type, each));
  return name ? { entry: ['name', quoted(name)], edge: risk('prototype') } : byConstructor(type);
}

export const errorWith = (entries: readonly (readonly [string, Code])[]): Code =>
  js`${EXPECT}.objectContaining(${object(entries.map(([key, value]) => [keyNamed(key), value]))})`;

/** When a subject is to be made a string first. A variable such as `err` is taken to hold an error, and not its text. */
export function isNoText(subject: Code): Need | Risk {
  const node = sourceOf(subject);
  const isNamedAsError =
    node?.type === 'Identifier' && /^(e|ex|err|error|exception)\d?$|[a-z]Err(or)?$/.test(node.name);
  return isNamedAsError
    ? risk('subject-type', is(subject, allBut(Kind.symbol)))
    : is(subject, allBut(Kind.string | Kind.symbol));
}
