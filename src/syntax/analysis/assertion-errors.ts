// Whether the failure of an assertion reaches code that tells it from other errors, by its class or its name.
import {
  callOf,
  closest,
  contains,
  isCall,
  isFunction,
  isMember,
  isOneOf,
  lastName,
  memberName,
  memberOn,
  parentOf,
  stringValue,
  type Call,
  type Node,
} from '../ast';
import { perObject } from '../per-object';
import type { SourceFile } from '../source-file';
import { linksAfter, words } from './chains';
import { mentionsOf } from './functions';
import { readsOf, soleValue } from './variables';
import { someBelow } from './walk';

/** What only a failed assertion is called, or has. */
const FAILURE_NAME = /Assert(ion)?_?(Err|Fail)|^\^?Assertion$|ERR_ASSERTION|^showDiff$/i;

/** A file without any of these is not searched. */
const ANY_SIGN = /Assert(ion)?_?(Err|Fail)|ERR_ASSERTION|\bcatch\b|\.then\b/i;

const EXPECTS_ERROR = words('throw throws Throw toThrow toThrowError rejected rejectedWith rejects isRejected');
const FAILURE_FIELDS = words('actual expected operator');
const PLAIN_NAMES = ['Error', '[object Error]'];
const ASKS_FOR_TYPE = words('a an typeOf');

const textIn = (node: Node): string | undefined => (node.type === 'RegExpLiteral' ? node.pattern : stringValue(node));

const readsOfVariable = (id: Node | null | undefined, file: SourceFile): readonly Node[] => {
  const binding = id?.type === 'Identifier' ? file.scopes.bindingOf(id) : undefined;
  return binding ? readsOf(binding) : [];
};

/** Whether code names the class of failed assertions: by itself, or through the file's variables and functions. */
function namesFailure(code: Node, file: SourceFile, seen = new Set<Node>()): boolean {
  if (seen.has(code)) return false;
  seen.add(code);
  return someBelow(code, (node) => {
    if (FAILURE_NAME.test(lastName(node) ?? textIn(node) ?? '')) return true;
    const binding = node.type === 'Identifier' ? file.scopes.bindingOf(node) : undefined;
    if (!binding) return false;
    const declaration = parentOf(binding.declarations[0]!)!;
    if (isOneOf(declaration, 'ImportSpecifier', 'ObjectProperty')) return FAILURE_NAME.test(file.textOf(declaration));
    const value = soleValue(binding);
    return !!value && namesFailure(value, file, seen);
  });
}

/** The condition or the whole expression that a node is part of. */
function expressionAround(node: Node): Node {
  const parent = parentOf(node)!;
  const isPart = isMember(parent) || isCall(parent) || isOneOf(parent, 'BinaryExpression', 'UnaryExpression');
  return isPart ? expressionAround(parent) : node;
}

/** Whether this use of a caught error asks what a plain `Error` answers in another way than an old library's failure. */
function asksIfPlain(error: Node): boolean {
  const around = expressionAround(error);
  const member = memberOn(error);
  const field = (member && memberName(member)) ?? '';
  const isCondition = isOneOf(parentOf(around), 'IfStatement', 'ConditionalExpression', 'LogicalExpression');
  if (isCondition && FAILURE_FIELDS.has(field)) return true;
  return someBelow(around, (node) => {
    if (field === 'name' || field === 'constructor') return (lastName(node) ?? stringValue(node)) === 'Error';
    if (field === 'message') return isCondition && /^\^?expected\b/i.test(textIn(node) ?? '');
    if (!field && PLAIN_NAMES.includes(stringValue(node) ?? '')) return true;
    if (field || !isCall(node) || !ASKS_FOR_TYPE.has(lastName(node.callee) ?? '')) return false;
    return node.arguments.some((argument) => stringValue(argument)?.toLowerCase() === 'error');
  });
}

const isHandedOut = (error: Node): boolean =>
  isOneOf(parentOf(error), 'AssignmentExpression', 'ReturnStatement', 'ArrowFunctionExpression');

/** `handler` is a `catch` clause, or what a promise calls when it is rejected. */
function handlerTellsApart(handler: Node, file: SourceFile): boolean {
  const value = file.valueOf(handler);
  const parameter = value.type === 'CatchClause' ? value.param : isFunction(value) ? value.params[0] : undefined;
  const reads = readsOfVariable(parameter, file);
  // An error that is stored or returned is looked at further on.
  const scope = reads.some(isHandedOut) ? (closest(handler, isFunction) ?? file.program) : handler;
  return namesFailure(scope, file) || reads.some(asksIfPlain);
}

function rejectionHandlerOf({ callee, arguments: [first, second] }: Call): Node | undefined {
  const name = lastName(callee);
  return name === 'catch' ? first : name === 'then' ? second : undefined;
}

/** Whether `parent` takes an error that comes out of `child`, and tells what kind it is. */
function tellsApart(parent: Node, child: Node, file: SourceFile): boolean {
  if (parent.type === 'TryStatement')
    return parent.block === child && !!parent.handler && handlerTellsApart(parent.handler, file);
  const call = isCall(parent) ? parent : undefined;
  const handler = call?.callee === child ? rejectionHandlerOf(call) : undefined;
  if (handler) return handlerTellsApart(handler, file);
  if (!EXPECTS_ERROR.has(lastName(call?.callee ?? parent) ?? '')) return false;
  const calls = [call ?? callOf(parent), ...linksAfter(parent).map((link) => link.call)];
  return calls.some((each) => each?.arguments.some((arg) => !contains(arg, child) && namesFailure(arg, file)));
}

/** The other places that an error out of `child` may come out of: the mentions of a function, or of a promise. */
function onwardFrom(parent: Node, child: Node, file: SourceFile): readonly Node[] {
  if (isFunction(parent)) return mentionsOf(parent, file).filter((mention) => mention !== parent);
  if (parent.type === 'VariableDeclarator') return readsOfVariable(parent.id, file);
  if (!isCall(parent) || parent.callee === child) return [];
  const helper = file.valueOf(parent.callee);
  return isFunction(helper) ? readsOfVariable(helper.params[(parent.arguments as Node[]).indexOf(child)], file) : [];
}

/** `cleared` has the nodes that were searched in vain, or are being searched. */
function reaches(start: Node, file: SourceFile, cleared: Set<Node>): boolean {
  for (let child = start, parent = parentOf(child); parent; child = parent, parent = parentOf(child)) {
    if (cleared.has(child)) return false;
    cleared.add(child);
    if (tellsApart(parent, child, file)) return true;
    if (onwardFrom(parent, child, file).some((node) => reaches(node, file, cleared))) return true;
  }
  return false;
}

const clearedIn = perObject((file: SourceFile) => (ANY_SIGN.test(file.text) ? new Set<Node>() : undefined));

export function isFailureToldApart(assertion: Node, file: SourceFile): boolean {
  const cleared = clearedIn(file);
  if (!cleared || !reaches(assertion, file, cleared)) return false;
  // The nodes on the way to the handler are in the set too.
  cleared.clear();
  return true;
}
