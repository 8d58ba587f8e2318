// One run of a site. The old assertion gets stand-ins for the functions that it calls and the promises that it waits
// for. They record what happens, and then replay that to each candidate.
import { types } from 'node:util';
import type { SlotRole, TrialVerdict } from '../protocol';

/** In the slot of a value that the old assertion did not get to. */
export const MISSING = Symbol('missing');

type Callable = (...args: unknown[]) => unknown;

interface CallResult {
  threw: boolean;
  value: unknown;
}

const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  Object(value) === value && typeof (value as PromiseLike<unknown>).then === 'function';

function conclude({ threw, value }: CallResult): unknown {
  if (threw) throw value;
  return value;
}

export class Execution {
  readonly values: unknown[];
  /** Set when a candidate asked for something that the old assertion did not do. */
  isOffRecord = false;
  /** Set when a candidate was about to use up an iterator. */
  metIterator = false;
  /** The check that was last run, and its verdict. Neighbouring candidates often differ only in their needs. */
  last: object | undefined;
  lastVerdict: TrialVerdict = '?';
  private isReplaying = false;
  private standIns: Map<unknown, unknown> | undefined;
  /** A global or sticky pattern remembers where it last matched. */
  private patterns: { pattern: RegExp; before: number; after: number }[] | undefined;

  constructor(private readonly roles: readonly SlotRole[]) {
    this.values = [];
    for (let slot = 0; slot < roles.length; slot += 1) this.values.push(MISSING);
  }

  /** Returns what the old assertion is to get. */
  capture(slot: number, value: unknown): unknown {
    const role = this.roles[slot];
    if (typeof value === 'object' && types.isRegExp(value) && (value.global || value.sticky))
      (this.patterns ??= []).push({ pattern: value, before: value.lastIndex, after: 0 });
    if (this.standIns?.has(value)) value = this.standIns.get(value);
    else if (role === 'called' || role === 'awaited') value = this.standInFor(value, role);
    return (this.values[slot] = value);
  }

  startReplay(): void {
    this.isReplaying = true;
    if (this.patterns) for (const each of this.patterns) each.after = each.pattern.lastIndex;
  }

  rewind(): void {
    this.isOffRecord = false;
    if (this.patterns) for (const { pattern, before } of this.patterns) Reflect.set(pattern, 'lastIndex', before);
  }

  endReplay(): void {
    this.isReplaying = false;
    if (this.patterns) for (const { pattern, after } of this.patterns) Reflect.set(pattern, 'lastIndex', after);
  }

  private standInFor(value: unknown, role: SlotRole): unknown {
    let standIn: unknown;
    if (role === 'awaited' && isThenable(value)) standIn = this.recordSettling(value);
    else if (typeof value === 'function') standIn = this.recordCalls(value as Callable);
    else return value;
    (this.standIns ??= new Map()).set(value, standIn);
    return standIn;
  }

  private recordCalls(fn: Callable): Callable {
    const calls: (CallResult & { args: unknown[] })[] = [];
    const apply = (target: Callable, receiver: unknown, args: unknown[]): unknown => {
      if (this.isReplaying) {
        const isSame = (call: { args: unknown[] }): boolean =>
          call.args.every((arg, i) => Object.is(arg, args[i])) && (call.args.length > 0 || args.length === 0);
        const call = calls.find(isSame);
        this.isOffRecord ||= !call;
        return call && conclude(call);
      }
      const call = { args, threw: true, value: undefined as unknown };
      calls.push(call);
      try {
        call.value = Reflect.apply(target, receiver, args);
        call.threw = false;
      } catch (error) {
        call.value = error;
      }
      return conclude(call);
    };
    return new Proxy(fn, { apply });
  }

  /** A lazy thenable, such as a query, does its work on each `then`. So only the old assertion's reaches it. */
  private recordSettling(promise: PromiseLike<unknown>): unknown {
    let completion: CallResult | undefined;
    const then = (onValue?: Callable, onError?: Callable): unknown => {
      if (this.isReplaying) {
        this.isOffRecord ||= !completion;
        return new Promise((resolve) => resolve(completion && conclude(completion))).then(onValue, onError);
      }
      const pass = (threw: boolean, next: Callable | undefined) => (value: unknown) => {
        completion = { threw, value };
        return typeof next === 'function' ? next(value) : conclude(completion);
      };
      return promise.then(pass(false, onValue), pass(true, onError));
    };
    return new Proxy(promise, { get: (target, key) => (key === 'then' ? then : Reflect.get(target, key)) });
  }
}
