import type { Mock } from 'jest-mock';

export interface SpyCall<Arguments = unknown[]> {
  context: unknown;
  arguments: Arguments;
}

const PER_CALL = ['contexts', 'instances', 'invocationCallOrder', 'results', 'settledResults'];

function sameItems(a: unknown[], b: unknown[]): boolean {
  return a.length === b.length && a.every((item, index) => Object.is(item, b[index]));
}

/**
 * Keeps expect@1's `spy.calls` and Jest's `spy.mock` telling the same story. `calls` is a plain array, since tests
 * hold on to it, empty it and replace it, so each side catches up with the other when it is read.
 */
export class CallLog {
  readonly #mock: Mock;
  #state: Mock['mock'];
  #calls: SpyCall[] = [];
  /** The calls that `#state` describes, in its order. */
  #mirrored: SpyCall[] = [];

  constructor(mock: Mock) {
    this.#mock = mock;
    this.#state = mock.mock;
  }

  /** Jest clears a mock by replacing its state, and tests also shorten `mock.calls` themselves. */
  #followJest(): void {
    const state = this.#mock.mock;
    if (state === this.#state && state.calls.length === this.#mirrored.length) return;
    const known = this.#mirrored;
    this.#state = state;
    this.#mirrored = state.calls.map((args) => {
      const place = known.findIndex((call) => sameItems(call.arguments, args));
      return known.splice(0, place + 1).at(-1) ?? { context: undefined, arguments: args };
    });
    this.#calls = [...this.#mirrored];
  }

  get calls(): SpyCall[] {
    this.#followJest();
    return this.#calls;
  }

  set calls(calls: SpyCall[]) {
    this.#followJest();
    this.#calls = calls;
  }

  record(context: unknown, args: unknown[]): void {
    const call = { context, arguments: args };
    this.calls.push(call);
    this.#mirrored.push(call);
  }

  get mockState(): Mock['mock'] {
    const { calls } = this;
    if (!sameItems(calls, this.#mirrored)) {
      const state = this.#state;
      const places = calls.map((call) => this.#mirrored.indexOf(call));
      for (const key of PER_CALL) {
        const list: unknown[] | undefined = Reflect.get(state, key);
        if (list)
          Reflect.set(
            state,
            key,
            places.map((place) => list[place]),
          );
      }
      state.calls = calls.map((call) => call.arguments);
      // Vitest computes it.
      if (!Object.getOwnPropertyDescriptor(state, 'lastCall')?.get) delete state.lastCall;
      this.#mirrored = [...calls];
    }
    return this.#mock.mock;
  }
}
