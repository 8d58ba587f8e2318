// Where each of Vitest's matchers parts from Jest's of the same name.
import { expectation, isExpectation } from '../../../code/assertion';
import { array, EXPECT, js, sourceOf, type Code } from '../../../code/code';
import { allBut, Kind } from '../../../evidence/kinds';
import { candidate, is, risk, stricter, type Candidate } from '../../../model/candidate';
import { givenIn, ignoresCollections, isShown, subjectIs, type Difference } from './difference';
import { toHaveProperty } from './to-have-property';
import { toThrow } from './to-throw';

/** Two errors must also have the same name, cause and properties. */
const comparesDeeply: Difference = (assertion) => {
  const risks = givenIn(assertion.args).map((value) =>
    stricter('special-equality', assertion.not, is(value, Kind.data), ...subjectIs(assertion, Kind.data)),
  );
  return [candidate(assertion, ...risks)];
};

const comparesNoCollections: Difference = (assertion) => [candidate(assertion, ...ignoresCollections(assertion.args))];

const toContainEqual: Difference = (assertion, whole, context) => {
  const { subject, args, not, via } = assertion;
  if (via || !isShown(args[0]!, Kind.collection, context)) return comparesNoCollections(assertion, whole, context);
  return [
    candidate(expectation(js`Array.from(${subject})`, not, 'toEqual', js`${EXPECT}.arrayContaining(${array(args)})`)),
  ];
};

/** It looks for a number in a string, where Jest throws. A rule that names the edge has the old library doing so too. */
const toContain: Difference = (assertion, { risks }) => {
  const { subject, args } = assertion;
  const isGraded = risks.some(({ edge }) => edge === 'coercion');
  if (isGraded || !sourceOf(subject) || args[0]!.type === 'Quoted') return undefined;
  const lifts = [is(args[0]!, Kind.string), ...subjectIs(assertion, allBut(Kind.string))];
  const isSubjectOpen = risks.some(({ edge, canOnlyFail }) => edge === 'subject-type' && !canOnlyFail);
  return [candidate(assertion, risk(isSubjectOpen ? 'subject-type' : 'coercion', ...lifts))];
};

const asksForArray = ({ assertions }: Candidate, subject: Code): boolean =>
  assertions.some((each) => {
    const pattern = isExpectation(each) && !each.not && each.subject === subject ? each.args[0] : undefined;
    return pattern?.type === 'Template' && pattern.strings.includes('.arrayContaining(');
  });

/** It takes the size of a Set or a Map, and compares with `==`. */
const toHaveLength: Difference = (assertion, whole) => {
  const { subject, args, not, via } = assertion;
  const coerces = givenIn(args).map((count) => risk('coercion', is(count, Kind.number)));
  const isList = subject.type === 'Template' && subject.strings[0] === 'Object.keys(';
  if (isList || asksForArray(whole, subject)) return [candidate(assertion, ...coerces)];
  const noCollection = subjectIs(assertion, allBut(Kind.collection));
  if (not || via) return [candidate(assertion, risk('subject-type', ...noCollection), ...coerces)];
  return [
    candidate(assertion, ...noCollection, ...givenIn(args).map((count) => is(count, Kind.number))),
    candidate(expectation(js`${subject}.length`, false, 'toBe', ...args)),
  ];
};

/** It makes a pattern of anything. */
const toMatch: Difference = (assertion) => [
  candidate(
    assertion,
    ...givenIn(assertion.args).map((pattern) => risk('subject-type', is(pattern, Kind.string | Kind.regexp))),
  ),
];

/** It does not refuse a subject that is no object. That has none of the keys, which is enough to fail. */
const toMatchObject: Difference = (assertion) => {
  const [pattern] = assertion.args as [Code];
  const node = sourceOf(pattern);
  const hasKeys = !node || (node.type === 'ObjectExpression' && node.properties.length > 0);
  if (hasKeys && !assertion.not) return undefined;
  const ofPattern = givenIn([pattern]).map((each) => risk('subject-type', is(each, Kind.plain | Kind.array)));
  return [candidate(assertion, risk('subject-type', ...subjectIs(assertion, Kind.object)), ...ofPattern)];
};

/** It does not refuse what is no number. */
const toBeCloseTo: Difference = (assertion) => [
  candidate(assertion, risk('coercion', ...subjectIs(assertion, Kind.number))),
];

/** Negated, it does not refuse a count that is no number. */
const counts: Difference = (assertion) => {
  const given = assertion.not ? givenIn(assertion.args) : [];
  return [candidate(assertion, ...given.map((count) => risk('coercion', is(count, Kind.number))))];
};

export const DIFFERENCES: ReadonlyMap<string, Difference> = new Map(
  Object.entries({
    toThrow,
    toContain,
    toContainEqual,
    toHaveLength,
    toHaveProperty,
    toMatch,
    toMatchObject,
    toBeCloseTo,
    toHaveBeenCalledTimes: counts,
    toHaveReturnedTimes: counts,
    toEqual: comparesDeeply,
    toStrictEqual: comparesDeeply,
    toHaveBeenCalledWith: comparesDeeply,
    toHaveBeenLastCalledWith: comparesDeeply,
    toHaveBeenNthCalledWith: comparesDeeply,
    toHaveReturnedWith: comparesNoCollections,
    toHaveLastReturnedWith: comparesNoCollections,
    toHaveNthReturnedWith: comparesNoCollections,
  }),
);
