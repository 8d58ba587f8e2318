// The words of chai-as-promised.
import { TARGET } from '../../../code/target-api';
import { allBut, Kind } from '../../../evidence/kinds';
import { expectation, type Expectation } from '../../../code/assertion';
import { js, local, type Code } from '../../../code/code';
import type { Node } from '../../../syntax/ast';
import { candidate, is, mayFail, risk, type Candidate, type Proposal } from '../../../model/candidate';
import type { Context } from '../../../model/site';
import { looksLikeClass } from '../../shared/rules/literals';
import { eventually, notCalled, SETTLED, settles, through } from '../../shared/rules/promises';
import type { ChaiCheck, ChaiRule } from '../rule';
import { deepEqual } from './equality';
import { wantedError, type Wanted } from './throwing';

const plugin = 'chai-as-promised';

/** Before version 6, it had its own ways to match an error and to read the arguments of `isRejected`. */
export const isOldPromised = ({ packageInfo }: Context): boolean => (packageInfo.versionOf(plugin)?.[0] ?? 7) < 6;

const rejectsBy = (promise: Code, wanted: Node): Expectation =>
  through('rejects', expectation(promise, false, 'toThrow', wanted));

/** chai-as-promised 5 did not know the type that chai 3 gives an error, and so matched its whole text, name included. */
function rejectsWithWholeText(promise: Code, { type, text, either }: Wanted): Candidate[] {
  const pattern = (text ?? either)!;
  const error = local('error');
  const asText = js`${promise}.catch((${error}) => Promise.reject(String(${error})))`;
  const matches = through('rejects', expectation(asText, false, 'toMatch', pattern));
  const assertions = type ? [rejectsBy(promise, type), matches] : [matches];
  const terms = [is(pattern, Kind.string | Kind.regexp), risk('thrown-value')];
  return [
    candidate(assertions, ...terms),
    ...(either
      ? [candidate(rejectsBy(promise, either), is(either, Kind.function), mayFail('thrown-value'), notCalled(promise))]
      : []),
  ];
}

function rejectsWith({ subject, args, not, major, context }: ChaiCheck): Proposal {
  const wanted = wantedError(args, context);
  if (typeof wanted === 'string') return wanted;
  const asked = [wanted.type, wanted.text, wanted.either].filter((each) => each !== undefined);
  if (asked.length === 0) return settles(subject, not);
  if (not)
    return 'Negated, it passes both when the promise is fulfilled and when it is rejected otherwise. Assert the one that is meant.';
  const unnamed = asked.filter((each) => !looksLikeClass(each));
  if (unnamed.length > 0 && major >= 3 && isOldPromised(context)) return rejectsWithWholeText(subject, wanted);
  return [
    candidate(
      asked.map((each) => rejectsBy(subject, each)),
      // After `rejects`, `toThrow` fails on whatever is no Error.
      mayFail('thrown-value'),
      ...unnamed.map((each) => risk('special-equality', is(each, allBut(Kind.error)))),
      notCalled(subject),
    ),
  ];
}

export const PROMISES: ChaiRule[] = [
  {
    names: ['fulfilled'],
    plugin,
    summary: 'The promise is fulfilled.',
    examples: ['await expect(promise).to.be.fulfilled'],
    propose: ({ subject, not }) => settles(subject, !not),
    rejectsNil: true,
  },
  {
    names: ['rejected'],
    plugin,
    summary: 'The promise is rejected.',
    examples: ['await expect(promise).to.be.rejected'],
    propose: ({ subject, not }) => settles(subject, not),
    rejectsNil: true,
  },
  {
    names: ['rejectedWith'],
    arity: 2,
    plugin,
    summary: 'The promise is rejected with an instance of a class, an error whose message matches, or both.',
    examples: ["await expect(promise).to.be.rejectedWith(TypeError, 'boom')"],
    propose: rejectsWith,
    otherwise: 'Its argument may be a class or a pattern, and the code does not show which. Use --verify or --types.',
    rejectsNil: true,
  },
  {
    names: ['become'],
    arity: 1,
    plugin,
    summary: 'As `eventually.deep.equal`. After `eventually`, any assertion is about what the promise gives.',
    examples: ['await expect(promise).to.become([1])', 'await expect(promise).to.eventually.equal(1)'],
    propose: ({ subject, value, not, major }) => eventually(deepEqual(SETTLED, value, not, major), subject, 'resolves'),
    rejectsNil: true,
  },
  {
    names: ['notify'],
    arity: 1,
    plugin,
    summary: `Hands the outcome to a callback. ${TARGET} has no such matcher, so it is kept.`,
    examples: ['expect(promise).to.be.fulfilled.notify(done)'],
    propose: () => 'It reports to a callback. Return the assertion from the test, in place of `notify(done)`.',
  },
];
