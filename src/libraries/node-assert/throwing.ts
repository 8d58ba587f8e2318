// The methods of Node's assert that are about a thrown error or a rejection.
import { expectation } from '../../code/assertion';
import { js } from '../../code/code';
import { allBut, isWithin, Kind } from '../../evidence/kinds';
import { candidate, is, looser, mayFail, withRisks, type Candidate } from '../../model/candidate';
import type { Node } from '../../syntax/ast';
import {
  expectedError,
  rejectionOf,
  thrownBy,
  UNKNOWN_EXPECTED_ERROR,
  type ErrorMatchers,
} from '../shared/rules/expected-error';
import { notCalled, settles } from '../shared/rules/promises';
import { checking, type AssertRule, type MethodCall, type Reading } from './rule';

const NO_DEMAND = Kind.string | Kind.nil;

/** A string in the place of the expected error is the failure message. */
function failsWith({ args, context }: MethodCall, on: ErrorMatchers, anyhow: Candidate[]): Reading {
  const [subject, expected] = [args[0], args.at(1)];
  const kinds = expected ? context.syntax.kindsOf(expected) : Kind.undefined;
  if (!expected || isWithin(kinds, Kind.nil)) return checking(args.slice(0, 2), anyhow);
  // Node refuses a message that is the error's own, as a sign that a pattern was meant.
  const withMessage = withRisks(anyhow, looser('thrown-value', false));
  if (isWithin(kinds, NO_DEMAND)) return checking([subject], withMessage);
  const ifMessage = withMessage.map((each) => ({ ...each, needs: [...each.needs, is(expected, NO_DEMAND)] }));
  const { candidates, operand } = expectedError(on, expected, context);
  return checking([subject, operand], [...candidates, ...ifMessage], UNKNOWN_EXPECTED_ERROR);
}

/** Node calls a function that it is given for a promise, as the targets do before `rejects`. */
function anyRejection(subject: Node): Candidate[] {
  const [byMatcher, ...byThen] = settles(subject, false) as [Candidate, ...Candidate[]];
  const { edge } = notCalled(subject);
  return [{ ...byMatcher, risks: byMatcher.risks.filter((each) => each.edge !== edge) }, ...byThen];
}

function fulfilment(subject: Node): Candidate[] {
  const byCall = settles(js`${subject}()`, true).map((each) => ({ ...each, needs: [is(subject, Kind.function)] }));
  return [...byCall, ...withRisks(settles(subject, true), mayFail('subject-type', is(subject, allBut(Kind.function))))];
}

/** A class or a pattern after the subject is evaluated, and changes no verdict. */
function operandsOfSuccess({ args, context }: MethodCall): Node[] {
  const isMessage = args.length === 2 && context.syntax.kindsOf(args[1]) === Kind.string;
  return args.slice(0, isMessage ? 1 : 2);
}

export const THROWING: AssertRule[] = [
  {
    names: ['throws'],
    required: 1,
    summary:
      "The function throws: anything, an instance of a class, an error with certain properties, or one that a function accepts. A pattern is run on the error's name and message, and a string is only the failure message.",
    examples: [
      "assert.throws(run, 'why')",
      'assert.throws(run, TypeError)',
      'assert.throws(run, /boom/)',
      'assert.throws(run, /^TypeError: boom$/)',
      "assert.throws(run, { code: 'EPERM', message: /boom/ })",
      'assert.throws(run, (error) => error.status >= 500)',
      'assert.throws(run, expected)',
    ],
    read: (call) => failsWith(call, thrownBy(call.args[0]), [candidate(expectation(call.args[0], false, 'toThrow'))]),
  },
  {
    names: ['doesNotThrow'],
    required: 1,
    summary: 'The function does not throw. A class or a pattern only chooses the words of the failure.',
    examples: ['assert.doesNotThrow(run)'],
    read: (call) => checking(operandsOfSuccess(call), [candidate(expectation(call.args[0], true, 'toThrow'))]),
  },
  {
    names: ['rejects'],
    required: 1,
    summary: 'The promise, or the one that a function returns, is rejected. It asks of the reason what `throws` does.',
    examples: ['await assert.rejects(promise)', 'await assert.rejects(promise, TypeError)'],
    read: (call) => ({ ...failsWith(call, rejectionOf(call.args[0]), anyRejection(call.args[0])), isAsync: true }),
  },
  {
    names: ['doesNotReject'],
    required: 1,
    summary: 'The promise, or the one that a function returns, is fulfilled.',
    examples: ['await assert.doesNotReject(promise)'],
    read: (call) => ({ ...checking(operandsOfSuccess(call), fulfilment(call.args[0])), isAsync: true }),
  },
];
