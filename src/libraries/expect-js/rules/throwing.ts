// The method about a function that throws.
import { expectation } from '../../../code/assertion';
import { EXPECT, js, local } from '../../../code/code';
import { allBut, isWithin, Kind } from '../../../evidence/kinds';
import { candidate, is, looser, mayFail, withRisks, type Candidate } from '../../../model/candidate';
import { isMember, type Node } from '../../../syntax/ast';
import { errorWith } from '../../shared/rules/errors';
import { satisfying, UNKNOWN_EXPECTED_ERROR } from '../../shared/rules/expected-error';
import { isNil, looksLikeClass, nodeOf } from '../../shared/rules/literals';
import type { Check, Rule } from '../rule';

/** A text is ignored. A class is called as any function is, which checks nothing. */
function ignoredArgument({ args: [wanted], context }: Check): Node | undefined {
  if (!wanted || isNil(wanted)) return undefined;
  const kinds = context.syntax.kindsOf(wanted);
  const isClass = !!(kinds & Kind.function) && looksLikeClass(wanted);
  return isClass || isWithin(kinds, allBut(Kind.function | Kind.regexp)) ? wanted : undefined;
}

function throws(check: Check): Candidate[] {
  const { subject, args, not, context } = check;
  const [wanted] = args;
  const anyhow = expectation(subject, not, 'toThrow');
  if (!wanted || isNil(wanted)) return [candidate(anyhow)];
  if (ignoredArgument(check)) {
    // A call of a class that is written with `class` throws, and so failed the test.
    const isCallable =
      not || !looksLikeClass(wanted) || context.file.scopes.isGlobal(wanted, context.file.textOf(wanted));
    return [candidate(anyhow, ...(isCallable ? [] : [looser('subject-type', false)]))];
  }
  const [isPattern, isCallback] = [is(wanted, Kind.regexp), is(wanted, Kind.function)];
  const isIgnored = is(wanted, Kind.primitive);
  if (not) {
    // With a pattern, `not` is about the message alone: the function must still throw.
    const other = errorWith([['message', js`${EXPECT}.not.stringMatching(${wanted})`]]);
    return [
      candidate(expectation(subject, false, 'toThrow', other), isPattern, 'thrown-value'),
      candidate(anyhow, is(wanted, allBut(Kind.regexp))),
    ];
  }
  const error = local('error');
  const calling = satisfying(
    js`(${context.file.isTypeScript ? js`${error}: any` : error}) => { ${wanted}(${error}); return true; }`,
    context,
  );
  return [
    candidate(expectation(subject, false, 'toThrow', wanted), isPattern, 'thrown-value'),
    candidate(expectation(subject, false, 'toThrow', calling), isCallback, mayFail('thrown-value')),
    candidate(anyhow, isIgnored),
  ];
}

export const THROWING: Rule[] = [
  {
    names: ['throwError', 'throwException'],
    summary:
      'The function throws, with the arguments of `withArgs` if there are any. A pattern is run on the message, and a function is called with the error. A text or a class is ignored.',
    examples: [
      'expect(run).to.throwError()',
      'expect(run).withArgs(1, 2).to.throwError(/boom/)',
      'expect(run).to.not.throwError(/boom/)',
      'expect(run).to.throwError((error) => expect(error).to.be.a(TypeError))',
      'expect(run).to.throwError((error) => { expect(error.status).to.be.above(400); })',
    ],
    // A method that is handed over without its object was called on the assertion, and now on nothing.
    propose: (check) =>
      withRisks(throws(check), ...(isMember(nodeOf(check.subject)) ? [looser('subject-type', check.not)] : [])),
    otherwise: UNKNOWN_EXPECTED_ERROR,
    endsChain: true,
    ignored: (check) => (check.not ? undefined : ignoredArgument(check)),
  },
];
