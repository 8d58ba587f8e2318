// Whether an error that is thrown at some place may fail to reach the test that runs it.
import {
  callOf,
  callTaking,
  closest,
  contains,
  isFunction,
  isMember,
  lastName,
  parentOf,
  type FunctionNode,
  type Node,
} from '../ast';
import type { SourceFile } from '../source-file';
import { isExported } from './exports';
import { mentionsOf } from './functions';
import { nameOfFunction, runnerRoleOf } from './value-use';

/** Methods and functions that call a callback at once, and let its errors through. */
const CALLS_AT_ONCE = /^(forEach|forOwn|each|times|map|flatMap|filter|every|some|find|findIndex|reduce)$/;

/** Tells the function of a test or a hook from other functions. */
export type BodyTest = (fn: Node) => boolean;

const isRunnersBody: BodyTest = (fn) => runnerRoleOf(fn) !== undefined;

interface Search {
  file: SourceFile;
  isBody: BodyTest;
  /** Whether a `catch` on the way counts. */
  countsCatch: boolean;
  seen: Set<Node>;
}

/** An async function hands its error on only to a caller that waits for it. */
const isWaitedFor = (call: Node): boolean =>
  ['AwaitExpression', 'ReturnStatement', 'ArrowFunctionExpression'].includes(parentOf(call)!.type);

/** Any code that has the object may call it. */
const isMethod = (fn: FunctionNode): boolean => 'key' in fn || 'key' in parentOf(fn)! || isMember(nameOfFunction(fn));

function leavesFunction(fn: FunctionNode, search: Search): boolean {
  if (search.isBody(fn) || search.seen.has(fn)) return false;
  search.seen.add(fn);
  if (isMethod(fn) || isExported(fn, search.file)) return true;
  return mentionsOf(fn, search.file).some((mention) => {
    const call = callOf(mention);
    if (call) return (fn.async && !isWaitedFor(call)) || leaves(call, search);
    if (search.isBody(mention)) return false;
    const taker = callTaking(mention);
    return !taker || !!fn.async || !CALLS_AT_ONCE.test(lastName(taker.callee) ?? '') || leaves(taker, search);
  });
}

function leaves(node: Node, search: Search): boolean {
  for (let around = parentOf(node); around; around = parentOf(around)) {
    if (isFunction(around)) return leavesFunction(around, search);
    if (search.countsCatch && around.type === 'TryStatement' && around.handler && contains(around.block, node))
      return true;
  }
  return false;
}

/** A `catch` may take it, or the code that calls a callback, or it may be thrown when the test has moved on. */
export const mayBeSwallowed = (node: Node, file: SourceFile, isBody = isRunnersBody): boolean =>
  leaves(node, { file, isBody, countsCatch: true, seen: new Set() });

/** Whether code may run later than the test's own function, as that of a callback does. */
export const mayRunLater = (node: Node, file: SourceFile, isBody = isRunnersBody): boolean =>
  leaves(node, { file, isBody, countsCatch: false, seen: new Set() });

const RUNS_FOR_SUITE = /\b(before|after|beforeAll|afterAll|[fx]?describe)\b/;

/** Whether code is seen to run as a file or a suite loads, or in a hook that runs once. */
export function mayRunOutsideTests(
  node: Node,
  file: SourceFile,
  isBody = isRunnersBody,
  seen = new Set<Node>(),
): boolean {
  const fn = isBody(node) ? node : closest(node, isFunction);
  if (!fn) return !!callOf(node) || (!isFunction(node) && node.type !== 'Identifier');
  if (seen.has(fn)) return false;
  seen.add(fn);
  const taker = isBody(fn) ? callTaking(fn) : undefined;
  if (taker) return RUNS_FOR_SUITE.test(file.textOf(taker.callee));
  return isFunction(fn) && mentionsOf(fn, file).some((mention) => mayRunOutsideTests(mention, file, isBody, seen));
}
