// Works out how each test comes to its end: by returning, or by calling `done` where it called the object's `end`.
import { kept, type KeptSite } from '../../../model/site';
import { reachedBy, usesReachedBy } from '../../../model/suites/object-tests';
import type { ObjectTest, ObjectUse, Receiver } from '../../../model/suites/object-tests';
import { returnedBy } from '../../../syntax/analysis/functions';
import { closest, isFunction, isOneOf, parentOf, type FunctionNode, type Node } from '../../../syntax/ast';
import { edit, type SuiteSite } from '../suite-sites';
import { inlineReceiverOf, statementsIn, type TestsContext } from './context';

/** The statement or the arrow that a plain `t.end()` is all of, in that function itself. */
function holderOf({ call }: ObjectUse, fn: FunctionNode): Node | undefined {
  const holder = call?.arguments.length === 0 && closest(call, isFunction) === fn ? parentOf(call) : undefined;
  return holder === fn || isOneOf(holder, 'ExpressionStatement', 'ReturnStatement') ? holder : undefined;
}

/** Whether the test would end at the same moment without its calls of `end`. */
function endsByReturning(test: ObjectTest, { fn, uses }: Receiver, ends: ObjectUse[], { file }: TestsContext): boolean {
  if (!ends.every((end) => uses.includes(end) && holderOf(end, fn))) return false;
  if (fn.async && test.endsBy === 'either') return true;
  const last = statementsIn(fn).findLast(({ type }) => type !== 'FunctionDeclaration') ?? fn;
  const holders = ends.map((end) => holderOf(end, fn)!);
  const returns = file.index.returns.filter((each) => closest(each, isFunction) === fn);
  const followsEnd = (statement: Node): boolean => {
    const block = parentOf(statement)!;
    return block.type === 'BlockStatement' && block.body.at(-1) === statement && holders.includes(block.body.at(-2)!);
  };
  const leaves = (holder: Node): boolean =>
    holder === last ||
    holder.type === 'ReturnStatement' ||
    returns.some((each) => followsEnd(each) && parentOf(each) === parentOf(holder));
  return (
    holders.includes(last) &&
    holders.every(leaves) &&
    returns.every((each) => holders.includes(each) || (!each.argument && followsEnd(each)))
  );
}

function droppedEnd(use: ObjectUse, fn: FunctionNode, context: TestsContext): SuiteSite {
  const call = use.call!;
  const holder = holderOf(use, fn)!;
  const isLast = statementsIn(fn).findLast(({ type }) => type !== 'FunctionDeclaration') === holder;
  context.handled.add(use);
  if (holder.type === 'ExpressionStatement' || isLast) context.removed.add(holder);
  return edit(call, 'end', ({ edits }) => {
    if (holder === fn) edits.replace(call, '{}');
    else
      edits.remove(
        holder.type === 'ReturnStatement' ? { start: holder.start! + 'return'.length, end: call.end! } : call,
      );
  });
}

function whyEndless(test: ObjectTest, context: TestsContext): KeptSite[] {
  const { receivers, endsBy, mode, names } = test;
  const givesPromise = ({ fn, file }: Receiver): boolean => !!fn.async || returnedBy(fn, file).length > 0;
  const ends =
    endsBy === 'result' ||
    receivers.length === 0 ||
    (mode ?? names[0]!.mode) === 'skip' ||
    (endsBy === 'either' && receivers.every(givesPromise)) ||
    usesReachedBy(receivers, 'subtest').length > 0 ||
    (context.runner.planWaits && usesReachedBy(receivers, 'plan').length > 0);
  const reason = `Nothing ends this test, so it fails in ${context.runner.title}, and would pass now. End it.`;
  return ends ? [] : [kept(test.call.callee, 'end', reason)];
}

/** The sites of the calls of `end` that can go. The others are left for `done` to take their place. */
export function endingSites(context: TestsContext): SuiteSite[] {
  return context.tests.flatMap((test) => {
    const ends = usesReachedBy(test.receivers, 'end');
    if (ends.length === 0) return whyEndless(test, context);
    if (test.endsBy === 'result')
      return [kept(test.call.callee, 'end', 'It calls `end`, which such a test does not have.')];
    const receiver = inlineReceiverOf(test);
    if (!receiver || !endsByReturning(test, receiver, ends, context)) return [];
    return ends.map((use) => droppedEnd(use, receiver.fn, context));
  });
}

/** The calls and mentions of `end` that these functions reach, and that `done` takes the place of. */
export const endsOf = (receivers: readonly Receiver[], { handled }: TestsContext): ObjectUse[] =>
  reachedBy(receivers).flatMap(({ uses }) => uses.filter((use) => use.operation === 'end' && !handled.has(use)));
