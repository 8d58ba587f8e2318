// Each question that sinon answers about a spy, as assertions on a mock.
import { expectation, holds, type Expectation } from '../../../code/assertion';
import { array, EXPECT, js, quoted, raw, type Code } from '../../../code/code';
import { TARGET } from '../../../code/target-api';
import { Kind } from '../../../evidence/kinds';
import {
  candidate,
  ifObserved,
  is,
  looser,
  risk,
  stricter,
  type Candidate,
  type Proposal,
  type Risk,
} from '../../../model/candidate';
import { hasSpread, type Node } from '../../../syntax/ast';
import { identical } from '../../shared/rules/equality';
import { COUNTS } from '../words';
import type { Records } from './subject';

export interface Question {
  /** Without `always`, `never` or `not`. */
  name: string;
  records: Records;
  args: readonly Node[];
  /** Those of `args` that are not all matcher, and so are compared. */
  compared: readonly Node[];
  /** For a question about order. */
  others: readonly Records[];
  not: boolean;
  always: boolean;
}

const NO_FORM = `${TARGET} has no readable form for this check. Assert on mock.calls by hand.`;

/** sinon counts keys whose value is undefined, compares class names, and takes an error for equal only to itself. */
const equalityRisks = ({ compared, not }: Question): Risk[] =>
  compared.flatMap((arg) => [
    looser('undefined-key', not, is(arg, (Kind.primitive & ~Kind.undefined) | Kind.function)),
    looser('prototype', not, is(arg, Kind.primitive | Kind.function)),
    risk('special-equality', is(arg, Kind.data | Kind.function)),
  ]);

/** sinon throws where there is no such call. */
const missingCall = ({ not }: Question): Risk[] => (not ? [risk('missing-call')] : []);

function times({ records, not }: Question, count: Code, isZero = false): Expectation {
  if (records.subject.filter) return expectation(records.calls, not, 'toHaveLength', count);
  const { spy } = records.subject;
  return isZero ? expectation(spy, !not, 'toHaveBeenCalled') : expectation(spy, not, 'toHaveBeenCalledTimes', count);
}

const wasCalled = (question: Question): Expectation => times({ ...question, not: true }, raw(0), true);

function withExactly({ records, args, not }: Question): Expectation {
  const { spy, index } = records.subject;
  if (index === undefined) return expectation(spy, not, 'toHaveBeenCalledWith', ...args);
  if (index === -1) return expectation(spy, not, 'toHaveBeenLastCalledWith', ...args);
  const nth = typeof index === 'number' ? raw(index + 1) : js`${index} + 1`;
  return expectation(spy, not, 'toHaveBeenNthCalledWith', nth, ...args);
}

/** `calledWith` and its kin. Without `Exactly`, a call may have more arguments than are asked for. */
function calledWith(question: Question): Proposal {
  const { name, records, args, not, always } = question;
  const { index, filter } = records.subject;
  const [isOnce, isExact] = [name.includes('Once'), name.endsWith('Exactly')];
  if (filter || (isOnce && index !== undefined) || (always && not)) return NO_FORM;
  if (!isExact && hasSpread(args)) return 'Its arguments are spread, so their number is not known. Write them out.';
  const risks = [...equalityRisks(question), ...(index === undefined ? [] : missingCall(question))];
  const once = isOnce ? [times(question, raw(1))] : [];
  if (!isExact && args.length === 0 && index === undefined)
    return [candidate(isOnce ? once : times({ ...question, not: !not }, raw(0), true))];
  const start = `.slice(0, ${args.length})`;
  const calls = isExact ? records.calls : js(['', `.map(${records.eachCall}args${start})`], records.calls);
  // toEqual overlooks a last argument that is undefined.
  const listRisks = isExact ? [...risks, looser('undefined-key', not)] : risks;
  if (always && index === undefined) {
    const each = js`Array(${records.calls}.length).fill(${array(args)})`;
    return [candidate([wasCalled(question), expectation(calls, false, 'toEqual', each)], ...listRisks)];
  }
  if (isExact && !(isOnce && not)) return [candidate([...once, withExactly(question)], ...risks)];
  const faithful =
    index !== undefined
      ? expectation(js(['', start], records.call), not, 'toEqual', array(args))
      : isOnce
        ? expectation(calls, not, 'toEqual', array([array(args)]))
        : expectation(calls, not, 'toContainEqual', array(args));
  const plain = ifObserved([...once, withExactly(question)], ...risks, stricter('extra-arguments', false));
  return [...(not ? [] : [plain]), candidate(faithful, ...listRisks)];
}

function calledOn(question: Question): Proposal {
  const { records, args, compared, not, always } = question;
  const [owner] = compared;
  const contexts = records.list('contexts');
  if (args.length !== 1 || !owner || (always && not)) return NO_FORM;
  if (records.subject.index !== undefined)
    return [
      candidate(
        identical(records.itemOf(contexts), owner, not),
        risk('missing-call', ...(not ? [] : [is(owner, Kind.any & ~Kind.undefined)])),
      ),
    ];
  if (!always) return [candidate(expectation(contexts, not, 'toContain', owner))];
  const isOnly = expectation(js`new Set(${contexts}).size`, false, 'toBe', raw(1));
  return [candidate([expectation(contexts, false, 'toContain', owner), isOnly])];
}

function returned(question: Question): Proposal {
  const { records, args, not, always } = question;
  const { spy, index } = records.subject;
  if (args.length !== 1 || hasSpread(args) || always) return NO_FORM;
  // To sinon, a call that threw returned undefined.
  const risks = [...equalityRisks(question), stricter('thrown-value', not, is(args[0]!, Kind.any & ~Kind.undefined))];
  if (index === undefined) return [candidate(expectation(spy, not, 'toHaveReturnedWith', ...args), ...risks)];
  if (index === -1)
    return [candidate(expectation(spy, not, 'toHaveLastReturnedWith', ...args), ...risks, ...missingCall(question))];
  const nth = typeof index === 'number' ? raw(index + 1) : js`${index} + 1`;
  return [candidate(expectation(spy, not, 'toHaveNthReturnedWith', nth, ...args), ...risks, ...missingCall(question))];
}

function threw({ records, args, not, always }: Question): Proposal {
  if (args.length > 0 || always) return NO_FORM;
  const results = records.list('results');
  if (records.subject.index !== undefined)
    return [candidate(expectation(js`${records.itemOf(results)}.type`, not, 'toBe', quoted('throw')))];
  return [
    candidate(
      expectation(results, not, 'toContainEqual', js`${EXPECT}.objectContaining({ type: ${quoted('throw')} })`),
    ),
  ];
}

/** One spy is before another if its first call is before the other's last, or if the other has none. */
function inOrder({ name, records, others, not }: Question): Proposal {
  const all = [records, ...others];
  const orderOf = (each: Records): Code => each.list('invocationCallOrder');
  const areCalls = all.every(({ subject }) => subject.index !== undefined);
  if (others.length === 0 || all.some(({ subject }) => subject.filter || (subject.index !== undefined && !areCalls)))
    return NO_FORM;
  const first = (each: Records): Code => (areCalls ? each.itemOf(orderOf(each)) : js`${orderOf(each)}[0]`);
  const last = (each: Records): Code => (areCalls ? first(each) : js`Math.max(...${orderOf(each)})`);
  const other = others[0]!;
  if (name === 'callOrder')
    return [candidate(others.map((each, i) => expectation(first(all[i]!), false, 'toBeLessThan', last(each))))];
  const isBefore = name === 'calledBefore';
  const left = isBefore ? first(records) : last(records);
  const right = !isBefore ? first(other) : areCalls ? last(other) : js`${orderOf(other)}.slice(-1)[0] || Infinity`;
  if (not)
    return [
      candidate(
        holds(isBefore ? js`${left} < ${right}` : js`${left} > ${right}`, true),
        ...(areCalls ? [risk('missing-call')] : []),
      ),
    ];
  return [candidate(expectation(left, false, isBefore ? 'toBeLessThan' : 'toBeGreaterThan', right))];
}

export const isAboutOrder = (name: string): boolean => /^(calledBefore|calledAfter|callOrder)$/.test(name);

export function candidatesFor(question: Question): Proposal {
  const { name, records, args, not } = question;
  const { index, filter } = records.subject;
  const count = COUNTS.get(name);
  if (count || name === 'callCount') {
    if (index !== undefined) return 'It counts the calls of one call, which has no count. Assert on the spy.';
    if (!count) return args.length === 1 && !hasSpread(args) ? [candidate(times(question, args[0]!))] : NO_FORM;
    const asked = name === 'called' ? { ...question, not: !not } : question;
    return [candidate(times(asked, raw(count[1]), count[1] === 0))];
  }
  if (/^called(Once)?With(Exactly|Match)?$/.test(name)) return calledWith(question);
  if (isAboutOrder(name)) return inOrder(question);
  const rules: Partial<Record<string, (question: Question) => Proposal>> = { calledOn, returned, threw, calledWithNew };
  return (filter ? undefined : rules[name]?.(question)) ?? NO_FORM;
}

function calledWithNew({ records, not, always }: Question): Proposal {
  if (always || records.subject.index !== undefined) return NO_FORM;
  const instance = js`${EXPECT}.any(${records.spy})`;
  return [candidate(expectation(records.list('instances'), not, 'toContainEqual', instance), 'prototype')];
}

/** A run of the old code can try the matchers for calls, on a mock that is given the spy's. */
export const withTriability = (candidates: readonly Candidate[], hasMatchers: boolean): Candidate[] =>
  candidates.map((each) => {
    const isTriable =
      !hasMatchers && each.assertions.every((one) => 'matcher' in one && one.matcher.includes('Called'));
    return isTriable ? each : { ...each, isUntriable: true };
  });
