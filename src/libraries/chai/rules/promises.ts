// The words of chai-as-promised.
import { TARGET } from '../../../code/target-api';
import { allBut, isWithin, Kind } from '../../../evidence/kinds';
import { expectation, isExpectation, type Assertion, type Expectation } from '../../../code/assertion';
import { js, local, quoted, type Code } from '../../../code/code';
import type { Node } from '../../../syntax/ast';
import {
  candidate,
  ifObserved,
  is,
  mayFail,
  risk,
  type Candidate,
  type Need,
  type Proposal,
} from '../../../model/candidate';
import type { Context } from '../../../model/site';
import { looksLikeClass } from '../../shared/rules/literals';
import type { ChaiCheck, ChaiRule } from '../rule';
import { deepEqual } from './equality';
import { wantedError, type Wanted } from './throwing';

const plugin = 'chai-as-promised';

/** Before version 6, it had its own ways to match an error and to read the arguments of `isRejected`. */
export const isOldPromised = ({ packageInfo }: Context): boolean => (packageInfo.versionOf(plugin)?.[0] ?? 7) < 6;

/** What the promise gives. After `eventually`, rules see this as their subject. */
export const SETTLED: Code = local('value');

function mentionsSettled(code: Code): boolean {
  if (code.type === 'Narrowed') return mentionsSettled(code.code);
  return code === SETTLED || (code.type === 'Template' && code.holes.some(mentionsSettled));
}

const isSettled = (code: Code): boolean => code === SETTLED || (code.type === 'Narrowed' && isSettled(code.code));

/** Only the chain itself can show anything about the settled value. */
function staticNeeds(needs: readonly Need[]): Need[] | undefined {
  const isMet = ({ value, kinds }: Need): boolean =>
    isWithin(value.type === 'Narrowed' ? value.kinds : Kind.any, kinds);
  return needs.every((need) => !mentionsSettled(need.value) || isMet(need))
    ? needs.filter((need) => !mentionsSettled(need.value))
    : undefined;
}

/** Jest calls a function that it is given in place of a promise. */
const notCalled = (promise: Code) => risk('subject-type', is(promise, allBut(Kind.function)));

/** Candidates about SETTLED, as candidates about the promise. Those that cannot be said so are dropped. */
export function eventually(candidates: readonly Candidate[], promise: Code, via: 'resolves' | 'rejects'): Candidate[] {
  const lift = (assertion: Assertion): Expectation | undefined => {
    if (!isExpectation(assertion) || /^(toThrow)?$/.test(assertion.matcher) || assertion.args.some(mentionsSettled))
      return undefined;
    if (isSettled(assertion.subject)) return { ...assertion, subject: promise, via };
    return via === 'resolves'
      ? { ...assertion, subject: js`${promise}.then((${SETTLED}) => ${assertion.subject})`, via }
      : undefined;
  };
  return candidates.flatMap((each) => {
    const assertions = each.assertions.map(lift);
    const needs = staticNeeds(each.needs);
    if (!needs || !assertions.every((assertion) => assertion !== undefined)) return [];
    const risks = each.risks.map((open) => ({
      ...open,
      unless: open.unless.map(staticNeeds).filter((list) => list !== undefined),
    }));
    // A function has no `then`, so one form that goes through it is enough to fail.
    const takesFunction = assertions.length > 0 && assertions.every(({ subject }) => subject === promise);
    return [{ ...each, assertions, needs, risks: takesFunction ? [...risks, notCalled(promise)] : risks }];
  });
}

const through = (via: 'resolves' | 'rejects', assertion: Assertion): Expectation => ({
  ...(assertion as Expectation),
  via,
});

const FULFILLED = quoted('fulfilled');
const REJECTED = quoted('rejected');

/** Not by `toThrow`, which takes an Error for a failure, calls a function, and sees no other reason of a rejection. */
function settles(promise: Code, isFulfilled: boolean): Candidate[] {
  const gives = (outcome: Code, word: Code) => through('resolves', expectation(outcome, false, 'toBe', word));
  if (isFulfilled) return [candidate(gives(js`${promise}.then(() => ${FULFILLED})`, FULFILLED))];
  return [
    candidate(
      through('rejects', expectation(promise, false, 'toBeDefined')),
      mayFail('thrown-value'),
      notCalled(promise),
    ),
    ifObserved(gives(js`${promise}.then(() => ${FULFILLED}, () => ${REJECTED})`, REJECTED)),
  ];
}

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
