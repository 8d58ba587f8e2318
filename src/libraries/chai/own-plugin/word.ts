// Reads one `addMethod` or `addProperty` whose function ends in `this.assert`.
import type * as t from '@babel/types';
import { TARGET_MATCHERS } from '../../../code/matchers';
import { onlyFormats } from '../../../syntax/analysis/effects';
import { someBelow } from '../../../syntax/analysis/walk';
import {
  callTaking,
  hasSpread,
  isCall,
  isFunction,
  isMember,
  lastName,
  memberName,
  memberOn,
} from '../../../syntax/ast';
import { closest, isIdentifier, stringValue, type Call, type Node } from '../../../syntax/ast';
import type { SourceFile } from '../../../syntax/source-file';
import { isWord } from '../rules';

export const ADDERS = ['addMethod', 'addProperty'];

/** A word that the project adds to chai, and that a matcher can take the place of. */
export interface OwnWord {
  name: string;
  matcher: string;
  isProperty: boolean;
  /** The call that adds it. */
  addition: Call;
  fn: t.FunctionExpression;
  /** Where the function reads its subject. */
  subjects: Node[];
  /** Its last statement's `this.assert(…)`. */
  verdict: Call;
}

const VERB = /^(be|have|contain|include|match|equal|start|end|throw|respond|satisfy|redirect)(?![a-z])/;

/** `even` is `toBeEven`. A word whose message says "to have", as `status` may, is `toHaveStatus`. */
function matcherFor(name: string, message: string): string {
  const capitalised = name[0]!.toUpperCase() + name.slice(1);
  if (VERB.test(name)) return `to${capitalised}`;
  return /\bto have\b/.test(message) ? `toHave${capitalised}` : `toBe${capitalised}`;
}

/** The name and the function in `Assertion.addMethod(…)` or `utils.addMethod(Assertion.prototype, …)`. */
function partsOf({ callee, arguments: args }: Call): Node[] {
  if (!isMember(callee)) return [];
  if (lastName(callee.object) === 'Assertion') return args;
  const [owner, ...rest] = args;
  const isPrototype = isMember(owner) && memberName(owner) === 'prototype' && lastName(owner.object) === 'Assertion';
  return isPrototype ? rest : [];
}

/** `this._obj` or `flag(this, 'object')`, around that `this`. */
function subjectAround(self: Node): Node | undefined {
  const member = memberOn(self);
  if (member) return memberName(member) === '_obj' ? member : undefined;
  const call = callTaking(self);
  const readsFlag = isCall(call) && lastName(call.callee) === 'flag' && call.arguments.length === 2;
  return readsFlag && stringValue(call.arguments[1]) === 'object' ? call : undefined;
}

function verdictOf({ body }: t.FunctionExpression): Call | undefined {
  const last = body.body.at(-1);
  const call = last?.type === 'ExpressionStatement' ? last.expression : undefined;
  if (!isCall(call) || !isMember(call.callee) || call.callee.object.type !== 'ThisExpression') return undefined;
  const [, message] = call.arguments;
  const isPlain = !!message && !isFunction(message) && !hasSpread(call.arguments);
  return memberName(call.callee) === 'assert' && isPlain ? call : undefined;
}

const ownsThis = (node: Node): boolean => isFunction(node) && node.type !== 'ArrowFunctionExpression';

/** Undefined if the word does more than a matcher can: reads flags, moves the subject, or returns early. */
export function readWord(addition: Call, file: SourceFile): OwnWord | undefined {
  const [literal, fn] = partsOf(addition);
  const name = stringValue(literal) ?? '';
  if (!/^[a-z]\w*$/i.test(name) || isWord(name) || fn?.type !== 'FunctionExpression' || fn.async) return undefined;
  const verdict = verdictOf(fn);
  if (!verdict) return undefined;

  const subjects: Node[] = [];
  const isObstacle = (node: Node): boolean => {
    if (node.type === 'ReturnStatement') return closest(node, isFunction) === fn;
    if (node.type !== 'ThisExpression') return isIdentifier(node, 'arguments');
    if (memberOn(node) === verdict.callee) return false;
    const subject = subjectAround(node);
    if (subject) subjects.push(subject);
    return !subject;
  };
  if (someBelow(fn.body, isObstacle, (node) => !ownsThis(node))) return undefined;
  // A matcher builds its message only when it fails.
  if (!verdict.arguments.slice(1).every((part) => subjects.includes(part) || onlyFormats(part))) return undefined;

  const matcher = matcherFor(name, file.textOf(verdict.arguments[1]!));
  if (TARGET_MATCHERS.has(matcher)) return undefined;
  return { name, matcher, isProperty: lastName(addition.callee) === 'addProperty', addition, fn, subjects, verdict };
}
