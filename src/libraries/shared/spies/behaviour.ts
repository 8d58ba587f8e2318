// Rewrites the calls that make a spy and tell it what to do, and says where that cannot be done.
import { Kind } from '../../../evidence/kinds';
import { MOCKS, js, type Code } from '../../../code/code';
import type { Writer } from '../../../code/writer';
import { hasSpread, isFunction, isOneOf, parentOf, rootOf, uncast, type Node } from '../../../syntax/ast';
import { isCoffee } from '../../../syntax/coffee/shapes';
import { evaluationOf, hasEffects } from '../../../syntax/analysis/effects';
import { removeStatements } from '../../../syntax/edit/prune';
import type { SourceFile } from '../../../syntax/source-file';
import { isWrittenOnce } from '../../../syntax/analysis/variables';
import type { Context } from '../../../model/site';
import { isConstructed, wrapForConstruction } from './construction';
import type { Behaviour, MadeSpy } from './origins';
import { mockMaker } from './typing';

export const winnerOf = (chain: readonly Behaviour[]): Behaviour | undefined =>
  chain.reduce<Behaviour | undefined>((best, each) => (best && best.rank > each.rank ? best : each), undefined);

/** Whether it is a statement of its own, directly after the one that makes the spy. */
export function directlyFollows({ call }: Behaviour, spy: MadeSpy): boolean {
  const statement = parentOf(call)!;
  const { body } = parentOf(statement) as { body?: unknown };
  if (statement.type !== 'ExpressionStatement' || !Array.isArray(body)) return false;
  let maker = parentOf(spy.chain.at(-1)?.call ?? spy.call)!;
  if (isOneOf(maker, 'VariableDeclarator', 'AssignmentExpression')) maker = parentOf(maker)!;
  return body[body.indexOf(statement) - 1] === maker;
}

/** Making an error has no effect beyond that of its arguments. */
function partsOfThrown(value: Node, file: SourceFile): readonly Node[] {
  const inner = uncast(value);
  const isMade =
    inner.type === 'NewExpression' || (inner.type === 'CallExpression' && /Error$/.test(file.textOf(inner.callee)));
  return isMade ? inner.arguments : [value];
}

/** Why a behaviour has no faithful form in Jest. */
export function obstacleTo({ name, effect, call }: Behaviour, { file, syntax }: Context): string | undefined {
  const [value] = call.arguments;
  if (hasSpread(call.arguments) || call.arguments.length > 1)
    return `\`${name}\` has arguments that it ignores. Remove them.`;
  if (effect === 'return' || effect === 'callThrough') return undefined;
  if (!value || !(syntax.kindsOf(value) & ~(Kind.nil | Kind.boolean)))
    return `\`${name}\` with nothing undoes itself. Use mockImplementation by hand.`;
  if (effect === 'call') return undefined;
  // The value will be evaluated at each call.
  const isSteady = partsOfThrown(value, file).every((part) => !evaluationOf(part, file).readsState);
  return isSteady
    ? undefined
    : `The value of \`${name}\` may change before the spy is called. Put it in a const first.`;
}

function noop(file: SourceFile, stubs: boolean, isClass: boolean): Code {
  if (isClass && !isCoffee(file))
    return js([`mockImplementation(function () {}${file.isTypeScript ? ' as never' : ''})`]);
  // TypeScript wants a stub to return what the method does.
  return stubs && file.isTypeScript
    ? js`mockImplementation(() => undefined as never)`
    : js`mockImplementation(() => {})`;
}

/** `isClass`: the mock must be given something that can be constructed. */
export function rewriteBehaviour(behaviour: Behaviour, writer: Writer, isClass: boolean): void {
  const { effect, member, call } = behaviour;
  const { edits } = writer;
  const [value] = call.arguments;
  const method = effect === 'return' && !isClass ? 'mockReturnValue' : 'mockImplementation';
  edits.replace(member.property, member.computed ? writer.quote(method) : method);
  if (!value) edits.replace({ start: member.end!, end: call.end! }, isClass ? '(function () {})' : '(undefined)');
  else if (isClass) wrapForConstruction(behaviour, value, writer);
  else if (effect === 'throw') writer.printer.throwWhenCalled(value, writer);
}

export function removeBehaviour({ member, call }: Behaviour, { edits, file }: Writer): void {
  const dot = file.text.lastIndexOf(member.computed ? '[' : '.', member.property.start!);
  const start = member.object.end! + file.text.slice(member.object.end!, dot).trimEnd().length;
  const hasComment = file.commentsIn({ start: member.object.end!, end: dot }).length > 0;
  edits.remove({ start: hasComment ? dot : start, end: call.end! });
}

/** Rewrites the call that makes a spy. `winner` is what it is first told to do. */
export function rewriteMaker(spy: MadeSpy, winner: Behaviour | undefined, writer: Writer): void {
  const { call, use, replacesMethod, clearer } = spy;
  const { file, edits } = writer;
  const callsThrough = winner?.effect === 'callThrough';
  const [original] = call.arguments;
  // A spy has the arity of the function that it is made from.
  const isIdle =
    !!original &&
    (isFunction(original) ? original.params.length === 0 : /^(null|undefined)$/.test(file.textOf(original)));
  const maker: Code = replacesMethod ? js`${MOCKS}.spyOn` : mockMaker(!!original && (callsThrough || !isIdle), writer);
  if (
    !replacesMethod &&
    isIdle &&
    !callsThrough &&
    file.commentsIn({ start: call.start!, end: clearer?.start ?? call.end! }).length === 0
  )
    return writer.replace(call, js`${maker}()`);
  writer.replace(use.node, maker);
  if (clearer) edits.remove({ start: original!.end!, end: clearer.end! });
  if (!winner && (replacesMethod || original))
    writer.printer.chainTo(call, noop(file, replacesMethod, isConstructed(spy, writer)), writer);
}

export function removeStatementOf({ call }: Behaviour, { file, edits }: Writer): void {
  removeStatements([parentOf(call)!], file, edits);
}

export const canBeDropped = ({ call }: Behaviour, file: SourceFile): boolean =>
  call.arguments.every((arg) => partsOfThrown(arg, file).every((part) => !hasEffects(part, file)));

/** Whether an object outlives the tests, so that a spy on it does too. */
export function isLongLived(owner: Node, file: SourceFile): boolean {
  const root = rootOf(owner);
  if (root.type !== 'Identifier') return false;
  const binding = file.scopes.bindingOf(root);
  if (!binding) return true;
  const isConstant = isCoffee(file) ? isWrittenOnce(binding) : binding.kind !== 'let' && binding.kind !== 'var';
  return binding.scope.type === 'Program' && isConstant;
}
