// Assertions on how a promise settles, and on what it gives.
import { allBut, isWithin, Kind } from '../../../evidence/kinds';
import { expectation, isExpectation, type Assertion, type Expectation } from '../../../code/assertion';
import { js, local, quoted, type Code } from '../../../code/code';
import {
  candidate,
  ifObserved,
  is,
  mayFail,
  risk,
  type Candidate,
  type Need,
  type Risk,
} from '../../../model/candidate';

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
export const notCalled = (promise: Code): Risk => risk('subject-type', is(promise, allBut(Kind.function)));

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

export const through = (via: 'resolves' | 'rejects', assertion: Assertion): Expectation => ({
  ...(assertion as Expectation),
  via,
});

const FULFILLED = quoted('fulfilled');
const REJECTED = quoted('rejected');

/** Not by `toThrow`, which takes an Error for a failure, calls a function, and sees no other reason of a rejection. */
export function settles(promise: Code, isFulfilled: boolean): Candidate[] {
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
