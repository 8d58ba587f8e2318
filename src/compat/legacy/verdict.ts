// What a matcher of expect@1 returns, and how that becomes an error.
import inspect from 'object-inspect';
import { attempt, withDiff, type Compared } from '../failure';
import { matcherContext } from '../host';

/** expect@1's kind of message: text in which each `%s` takes the next value, or a function of the values. */
export type Message = string | ((values: unknown[]) => string);

/** The fields that expect@1 shows to its matchers. `context` and `args` are for calling a function under test. */
export interface Subject {
  actual: unknown;
  context?: unknown;
  args?: unknown[];
}

export interface LegacyResult extends Partial<Compared> {
  pass: boolean;
  message: Message;
  values: unknown[];
  /** What follows the message: a diff, the calls made. */
  detail?: () => string;
}

export function format(message: Message, values: unknown[]): string {
  if (typeof message === 'function') return message(values);
  const rest = values.values();
  return String(message).replaceAll('%s', () => inspect(rest.next().value));
}

export function enforce(verdict: LegacyResult): void {
  if (verdict.pass) return;
  // A value that cannot be printed must not hide the failure.
  const detail = attempt(() => verdict.detail?.());
  const parts = [format(verdict.message, verdict.values), !detail.threw && detail.value];
  const error = new Error(parts.filter(Boolean).join('\n\n'));
  throw 'expected' in verdict ? withDiff(error, verdict as Compared) : error;
}

/** An argument that a matcher cannot judge. It fails a negated matcher too. */
export class WrongArgument extends Error {
  constructor(
    readonly side: 'received' | 'expected',
    readonly wanted: string,
    readonly value: unknown,
  ) {
    super(`${side} value must be ${wanted}`);
  }

  /** The error in the form of Jest's own, for the matcher by the name that the test used. */
  toMatcherError(name: string, hasArguments: boolean): Error {
    const { utils } = matcherContext();
    const [label, color, print] =
      this.side === 'received'
        ? ['Received', utils.RECEIVED_COLOR, utils.printReceived]
        : ['Expected', utils.EXPECTED_COLOR, utils.printExpected];
    return new Error(
      utils.matcherErrorMessage(
        utils.matcherHint(name, undefined, hasArguments ? 'expected' : ''),
        `${color(this.side)} value must be ${this.wanted}`,
        utils.printWithType(label, this.value, print),
      ),
    );
  }
}
