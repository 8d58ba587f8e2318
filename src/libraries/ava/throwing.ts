// AVA's assertions about a thrown error or a rejection.
import { expectation } from '../../code/assertion';
import { js } from '../../code/code';
import { allBut, isWithin, Kind } from '../../evidence/kinds';
import { candidate, is, mayFail, withRisks } from '../../model/candidate';
import type { Handover } from '../../model/suites/object-tests';
import { isResultForOthers } from '../../syntax/analysis/exports';
import { valueUseOf } from '../../syntax/analysis/value-use';
import type { SourceFile } from '../../syntax/source-file';
import { closest, isFunction, isOneOf, parentOf, type Node } from '../../syntax/ast';
import { checking, type ObjectCall, type ObjectRule } from '../shared/object-assertions/rule';
import { rejectionOf, thrownBy, UNKNOWN_EXPECTED_ERROR } from '../shared/rules/expected-error';
import { settles } from '../shared/rules/promises';
import { caughtError } from './caught-error';
import { expectedBy } from './expectations';

const FLOATING = 'Nothing waits for it, which fails in AVA. Put `await` before it.';

/** Before version 1, `throws` and `notThrows` took a promise too, and then gave one. */
function isGivenPromise({ call, args: [subject], major, context }: ObjectCall): boolean {
  if (major >= 1 || isWithin(context.syntax.kindsOf(subject), Kind.function)) return false;
  const parent = parentOf(call)!;
  const isCalled =
    isOneOf(subject, 'CallExpression', 'NewExpression') && !/\.bind\(/.test(context.file.textOf(subject));
  return (
    parent.type === 'AwaitExpression' || (isCalled && isOneOf(parent, 'ReturnStatement', 'ArrowFunctionExpression'))
  );
}

/** Whether code goes on with the error. A test or a macro may return it to no effect. */
function isErrorUsed(call: Node, file: SourceFile, handovers: readonly Handover[], seen = new Set<Node>()): boolean {
  if (seen.has(call)) return false;
  seen.add(call);
  const parent = parentOf(call)!;
  const holder = parent.type === 'AwaitExpression' ? parentOf(parent)! : parent;
  if (!isOneOf(holder, 'ReturnStatement', 'ArrowFunctionExpression'))
    return holder.type === 'ArrayExpression'
      ? valueUseOf(call, file) !== 'ignored'
      : holder.type !== 'ExpressionStatement';
  const fn = isFunction(holder) ? holder : closest(holder, isFunction);
  const calls = handovers.filter(({ targets }) => targets.some((each) => each.fn === fn));
  if (
    calls.length === 0 &&
    isResultForOthers(parentOf(call)!.type === 'AwaitExpression' ? parentOf(call)! : call, file)
  )
    return true;
  return calls.some((each) => isErrorUsed(each.call, file, handovers, seen));
}

function throws(check: ObjectCall, isAsync: boolean): ReturnType<ObjectRule['read']> {
  const { call, args, major, context } = check;
  const [subject] = args;
  if (isAsync && parentOf(call)!.type === 'ExpressionStatement') return FLOATING;
  const handovers = context.objectTests!.receivers.flatMap((receiver) => receiver.handovers);
  if (isErrorUsed(call, context.file, handovers)) return caughtError(check, isAsync);
  const anything = isAsync ? settles(subject, false) : [candidate(expectation(subject, false, 'toThrow'))];
  const expected = expectedBy((isAsync ? rejectionOf : thrownBy)(subject), args.at(1), anything, major, context);
  if (typeof expected === 'string') return expected;
  return {
    ...checking([subject, ...expected.operands], expected.candidates, UNKNOWN_EXPECTED_ERROR),
    message: args.at(2) ?? null,
  };
}

function notThrows({ call, args: [subject] }: ObjectCall, isAsync: boolean): ReturnType<ObjectRule['read']> {
  if (!isAsync) return checking([subject], [candidate(expectation(subject, true, 'toThrow'))]);
  if (parentOf(call)!.type === 'ExpressionStatement') return FLOATING;
  const byCall = settles(js`${subject}()`, true).map((each) => ({ ...each, needs: [is(subject, Kind.function)] }));
  const asPromise = withRisks(settles(subject, true), mayFail('subject-type', is(subject, allBut(Kind.function))));
  return checking([subject], [...byCall, ...asPromise]);
}

export const THROWING: ObjectRule[] = [
  {
    names: ['throws'],
    required: 1,
    summary:
      'The function throws an error with what is asked of it. A string is the whole message. Where the error that it hands back is used, that is caught in a variable.',
    examples: [
      't.throws(run)',
      't.throws(run, { instanceOf: TypeError })',
      "t.throws(run, { code: 'EPERM', message: /boom/ })",
      "const error = t.throws(() => parse('=')); t.is(error.line, 1)",
      't.throws(run, expectations)',
    ],
    read: (check) => throws(check, isGivenPromise(check)),
  },
  {
    names: ['throwsAsync'],
    required: 1,
    summary: 'The promise, or the one that a function returns, is rejected. It asks of the reason what `throws` does.',
    examples: ["await t.throwsAsync(promise, { message: 'boom' })"],
    read: (check) => throws(check, true),
  },
  {
    names: ['notThrows'],
    required: 1,
    summary: 'The function does not throw.',
    examples: ['t.notThrows(run)'],
    read: (check) => notThrows(check, isGivenPromise(check)),
  },
  {
    names: ['notThrowsAsync'],
    required: 1,
    summary: 'The promise, or the one that a function returns, is fulfilled.',
    examples: ['await t.notThrowsAsync(promise)'],
    read: (check) => notThrows(check, true),
  },
];
