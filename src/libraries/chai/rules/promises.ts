// The words of chai-as-promised.
import { TARGET } from '../../../code/target-api';
import { allBut, isWithin, Kind } from '../../../evidence/kinds';
import { expectation, isExpectation, type Assertion, type Expectation } from '../../../code/assertion';
import { js, local, TRUE, type Code } from '../../../code/code';
import { candidate, ifObserved, is, risk, type Candidate, type Need, type Proposal } from '../../../model/candidate';
import type { ChaiCheck, ChaiRule } from '../rule';
import { deepEqual } from './equality';
import { throwsOne, wantedError } from './throwing';

const plugin = 'chai-as-promised';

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
    const risks = each.risks.map(({ edge, unless }) => ({
      edge,
      unless: unless.map(staticNeeds).filter((list) => list !== undefined),
    }));
    return [{ ...each, assertions, needs, risks: [...risks, notCalled(promise)] }];
  });
}

const through = (via: 'resolves' | 'rejects', assertion: Assertion): Expectation => ({
  ...(assertion as Expectation),
  via,
});

function settles(promise: Code, isFulfilled: boolean): Candidate[] {
  const outcome = expectation(js`${promise}.then(() => true, () => false)`, !isFulfilled, 'toBe', TRUE);
  const thrown = expectation(promise, isFulfilled, 'toThrow');
  return [
    isFulfilled
      ? candidate(through('resolves', thrown), 'subject-type')
      : candidate(through('rejects', thrown), 'thrown-value', notCalled(promise)),
    ...(isFulfilled
      ? []
      : [
          ifObserved(
            through('rejects', expectation(promise, false, 'toBeDefined')),
            'thrown-value',
            notCalled(promise),
          ),
        ]),
    ifObserved(through('resolves', outcome)),
  ];
}

function rejectsWith({ subject, args, not, context }: ChaiCheck): Proposal {
  const wanted = wantedError(args, context);
  if (typeof wanted === 'string') return wanted;
  const asked = [wanted.type, wanted.text, wanted.either].filter((each) => each !== undefined);
  if (asked.length === 0) return settles(subject, not);
  if (not)
    return 'Negated, it passes both when the promise is fulfilled and when it is rejected otherwise. Assert the one that is meant.';
  const each = asked.map((one) => throwsOne(subject, one, false));
  return [
    candidate(
      each.flatMap(({ assertions }) => assertions.map((assertion) => through('rejects', assertion))),
      ...each.flatMap(({ risks }) => risks),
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
