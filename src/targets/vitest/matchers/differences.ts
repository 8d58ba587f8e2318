// Where each of Vitest's matchers parts from Jest's of the same name.
import { expectation, isExpectation } from '../../../code/assertion';
import { array, EXPECT, js, sourceOf, type Code } from '../../../code/code';
import { allBut, Kind } from '../../../evidence/kinds';
import { candidate, is, looser, risk, stricter, type Candidate } from '../../../model/candidate';
import { keyName } from '../../../syntax/ast';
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

/** It skips a pattern's symbol keys, and does not refuse a subject that is no object, which is enough only if it must have a key. */
const toMatchObject: Difference = (assertion) => {
  const node = sourceOf(assertion.args[0]);
  const properties = node?.type === 'ObjectExpression' ? node.properties : undefined;
  const showsKeys = !node || properties?.every((each) => keyName(each) !== undefined);
  const risks = showsKeys ? [] : [looser('prototype', assertion.not, is(node, Kind.array))];
  if (assertion.not || (node && !properties?.length)) {
    risks.push(risk('subject-type', ...subjectIs(assertion, Kind.object)));
    if (node) risks.push(risk('subject-type', is(node, Kind.plain | Kind.array)));
  }
  return [candidate(assertion, ...risks)];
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
