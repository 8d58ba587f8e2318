import type { Mock } from 'jest-mock';

export interface SpyCall<Arguments = unknown[]> {
  context: unknown;
  arguments: Arguments;
}

const PER_CALL = ['contexts', 'instances', 'invocationCallOrder', 'results'] as const;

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

  /** Jest clears a mock by replacing its state. */
  #followJest(): void {
    if (this.#state === this.#mock.mock) return;
    this.#state = this.#mock.mock;
    this.#calls = [];
    this.#mirrored = [];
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
    if (calls.length !== this.#mirrored.length || calls.some((call, index) => call !== this.#mirrored[index])) {
      const state = this.#state;
      const places = calls.map((call) => this.#mirrored.indexOf(call));
      for (const key of PER_CALL) state[key] = places.map((place) => state[key][place]) as never;
      state.calls = calls.map((call) => call.arguments);
      delete state.lastCall;
      this.#mirrored = [...calls];
    }
    return this.#mock.mock;
  }
}
