// Whether a test looks at the error that an assertion throws.
import { callOf, callTaking, closest, isFunction, isOneOf, lastName, memberOn, parentOf, type Node } from '../ast';
import { perObject } from '../per-object';
import type { SourceFile } from '../source-file';

/** What holds an expression that is all there is to its block or arrow function. */
function soleHolder(node: Node): Node | undefined {
  const parent = parentOf(node)!;
  if (isFunction(parent)) return parent;
  const block = isOneOf(parent, 'ExpressionStatement', 'ReturnStatement') ? parentOf(parent)! : undefined;
  return block?.type === 'BlockStatement' && block.body.length === 1 ? parentOf(block) : undefined;
}

/** Whether a chain goes on to ask for an error of a certain class or text. */
function asksForError(start: Node): boolean {
  for (let member = memberOn(start); member; member = memberOn(callOf(member) ?? member)) {
    if (/^(throws?|Throw|toThrow)$/.test(lastName(member) ?? '')) return (callOf(member)?.arguments.length ?? 0) > 0;
  }
  return false;
}

/** Whether an assertion is itself under test: code catches its failure, and looks at the error. */
export const isFailureInspected = (assertion: Node, file: SourceFile): boolean =>
  isCaughtAndRead(assertion, file) || (quotesFailure(file) && isInTestedHelper(assertion, file));

/** The old libraries' messages start in this way. A search that starts with the word is four times as quick. */
const quotesFailure = perObject(({ text }: SourceFile) => /expected (?<=[(,]\s*['"`/]\^?expected )/.test(text));

/** The assertion is in a named function, and a test asks what a call of that throws. */
function isInTestedHelper(assertion: Node, file: SourceFile): boolean {
  const fn = closest(assertion, isFunction);
  const named = fn && (fn.type === 'FunctionDeclaration' ? fn : parentOf(fn));
  if (!isOneOf(named, 'FunctionDeclaration', 'VariableDeclarator') || named.id?.type !== 'Identifier') return false;
  const calls = (file.scopes.bindingOf(named.id)?.references ?? []).flatMap((use) => callOf(use) ?? []);
  return calls.some((call) => isCaughtAndRead(call, file));
}

function isCaughtAndRead(assertion: Node, file: SourceFile): boolean {
  const holder = soleHolder(assertion);
  if (holder?.type === 'TryStatement') {
    const error = holder.block.end! >= assertion.end! ? holder.handler?.param : undefined;
    const reads = error?.type === 'Identifier' ? (file.scopes.bindingOf(error)?.references ?? []) : [];
    return reads.some((read) => memberOn(read) !== undefined);
  }
  if (!isFunction(holder)) return false;
  const call = callTaking(holder);
  if (!call) return asksForError(holder);
  return /^(throws?|Throw)$/.test(lastName(call.callee) ?? '') ? call.arguments.length > 1 : asksForError(call);
}
