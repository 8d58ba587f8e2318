// Spies that are called with `new`, for a target whose mocks then refuse an arrow function and a fixed result.
import { TARGET } from '../../../code/target-api';
import type { Writer } from '../../../code/writer';
import type { Context } from '../../../model/site';
import { evaluationOf } from '../../../syntax/analysis/effects';
import { readsOf } from '../../../syntax/analysis/variables';
import { isOneOf, keyName, lastName, parentOf, stringValue, type Node } from '../../../syntax/ast';
import { isCoffee } from '../../../syntax/coffee/shapes';
import type { SourceFile } from '../../../syntax/source-file';
import type { Behaviour, MadeSpy } from './origins';

const CLASS_NAME = /^_?[A-Z]/;

/** The variable, member or key that the spy is put in. */
function holderOf({ call, chain }: MadeSpy): Node | undefined {
  const parent = parentOf(chain.at(-1)?.call ?? call)!;
  if (parent.type === 'VariableDeclarator') return parent.id;
  if (parent.type === 'AssignmentExpression') return parent.left;
  return parent.type === 'ObjectProperty' ? parent : undefined;
}

const isAfterNew = (node: Node): boolean => {
  const parent = parentOf(node)!;
  return parent.type === 'NewExpression' && parent.callee === node;
};

/** It is named as a class is, or the file has it after `new`. */
export function isConstructed(spy: MadeSpy, { file, target }: Pick<Context, 'file' | 'target'>): boolean {
  if (!target.mocks?.needsConstructor) return false;
  const holder = holderOf(spy);
  const method = spy.replacesMethod ? stringValue(spy.call.arguments[1]) : undefined;
  const name = method ?? (holder?.type === 'ObjectProperty' ? keyName(holder) : holder && lastName(holder)) ?? '';
  const binding = holder?.type === 'Identifier' ? file.scopes.bindingOf(holder) : undefined;
  return CLASS_NAME.test(name) || [...file.members(name), ...(binding ? readsOf(binding) : [])].some(isAfterNew);
}

const isArrow = (value: Node, file: SourceFile): boolean => file.valueOf(value).type === 'ArrowFunctionExpression';

/** The value goes into a function, and so is evaluated at each call. */
export function obstacleToConstruction({ name, effect, call }: Behaviour, file: SourceFile): string | undefined {
  const [value] = call.arguments;
  if (!value || effect === 'callThrough' || (effect === 'call' && !isArrow(value, file))) return undefined;
  const isNamed = isOneOf(value, 'Identifier', 'StringLiteral', 'NumericLiteral', 'BooleanLiteral', 'NullLiteral');
  const isUnsteady = effect === 'return' && (!isNamed || evaluationOf(value, file).readsState);
  if (!isUnsteady && !/\b(this|arguments)\b/.test(file.textOf(value)) && !isCoffee(file)) return undefined;
  return `The spy is called with \`new\`, for which ${TARGET} needs a function or a class. Give the value of \`${name}\` a const of its own first.`;
}

/** Makes a function that can be constructed of a behaviour's value. */
export function wrapForConstruction({ effect }: Behaviour, value: Node, { edits, file, semicolon }: Writer): void {
  if (effect !== 'call') return edits.wrap(value, `function () { ${effect} `, `${semicolon} }`);
  if (!isArrow(value, file)) return;
  const [open, close] = value.type === 'Identifier' ? ['', ''] : ['(', ')'];
  const rest = file.isTypeScript ? '...args: any' : '...args';
  edits.wrap(value, `function (${rest}) { return ${open}`, `${close}.apply(undefined, args)${semicolon} }`);
}
