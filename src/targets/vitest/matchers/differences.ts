// Where each of Vitest's matchers parts from Jest's of the same name.
import { expectation, isExpectation, type Expectation } from '../../../code/assertion';
import { array, EXPECT, js, quoted, sourceOf, type Code } from '../../../code/code';
import { allBut, isWithin, Kind, type Kinds } from '../../../evidence/kinds';
import { candidate, is, looser, risk, stricter, type Candidate, type Risk } from '../../../model/candidate';
import type { Context } from '../../../model/site';
import { lastName, stringValue, type Node } from '../../../syntax/ast';

/** The forms that an assertion may take, best first, with what each adds to its candidate. Undefined: as it is. */
type Difference = (assertion: Expectation, whole: Candidate, context: Context) => Candidate[] | undefined;

const textOf = (code: Code | undefined): string | undefined =>
  code?.type === 'Quoted' ? code.text : stringValue(sourceOf(code));

function isShown(code: Code, kinds: Kinds, { syntax }: Context): boolean {
  const node = sourceOf(code);
  return !!node && isWithin(syntax.kindsOf(node), kinds);
}

/** What lifts a risk on the subject. After `resolves` or `rejects`, nothing is known of the value that is checked. */
const subjectIs = ({ subject, via }: Expectation, kinds: Kinds) => (via ? [] : [is(subject, kinds)]);

/** The values that the test gives. What a rule builds, such as a pattern, is of a known shape. */
const givenIn = (codes: readonly Code[]): Code[] => codes.filter((code) => sourceOf(code));

const CLASS_NAME = /^_?[A-Z].*[a-z]/;
const NO_TYPE_ERROR = /^(?!TypeError$)[A-Z]\w*(Error|Exception)$/;

function risksOfWanted(wanted: Node, { not }: Expectation, { file }: Context): Risk[] {
  if (CLASS_NAME.test(lastName(wanted) ?? '')) return [];
  const isWrittenOut = !!stringValue(file.valueOf(wanted));
  return [
    // Any text or pattern matches a thrown null, undefined or 0.
    risk('thrown-value', is(wanted, Kind.function)),
    // An empty text matches only an empty message.
    ...(isWrittenOut ? [] : [stricter('thrown-value', not, is(wanted, allBut(Kind.string)))]),
    risk('special-equality', is(wanted, Kind.primitive | Kind.regexp | Kind.function)),
  ];
}

const toThrow: Difference = (given, _, context) => {
  const wantsAny = given.args.length === 0 || textOf(given.args[0]) === '';
  const assertion = wantsAny ? { ...given, args: [] } : given;
  const { subject, not, via } = assertion;
  const wanted = sourceOf(assertion.args[0]);
  const risks = wanted ? risksOfWanted(wanted, assertion, context) : [];
  // After `rejects`, Jest takes only an Error for a thrown value.
  if (via) return [candidate(assertion, ...risks, ...(wantsAny ? [looser('thrown-value', not)] : []))];
  // Given a class or a pattern, it calls whatever the subject is, and takes the TypeError for what that threw.
  const refusesOthers =
    wantsAny ||
    (subject.type === 'Template' && subject.strings[0]!.includes('=>')) ||
    (!!wanted && isShown(wanted, Kind.string | Kind.regexp, context)) ||
    (!!wanted && !not && NO_TYPE_ERROR.test(lastName(context.file.valueOf(wanted)) ?? ''));
  if (refusesOthers) return [candidate(assertion, ...risks)];
  return [
    candidate(assertion, is(subject, Kind.function), ...risks),
    candidate([expectation(subject, false, 'toBeTypeOf', quoted('function')), assertion], ...risks),
  ];
};

/** Two errors must also have the same name, cause and properties. */
const comparesDeeply: Difference = (assertion) => {
  const risks = givenIn(assertion.args).map((value) =>
    stricter('special-equality', assertion.not, is(value, Kind.data), ...subjectIs(assertion, Kind.data)),
  );
  return [candidate(assertion, ...risks)];
};

/** These matchers also take any two Sets or Maps for equal. */
const ignoresCollections = (values: readonly Code[]): Risk[] =>
  givenIn(values).map((value) => risk('special-equality', is(value, Kind.data)));

const comparesNoCollections: Difference = (assertion) => [candidate(assertion, ...ignoresCollections(assertion.args))];

const toContainEqual: Difference = (assertion, whole, context) => {
  const { subject, args, not, via } = assertion;
  if (via || !isShown(args[0]!, Kind.collection, context)) return comparesNoCollections(assertion, whole, context);
  return [candidate(expectation(js`[...${subject}]`, not, 'toEqual', js`${EXPECT}.arrayContaining(${array(args)})`))];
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

const UNFOLLOWED_KEY = /(^|\.)(constructor|prototype|__proto__)(\.|$)|\\|^$/;

/** It joins a list of keys into a text, and follows no path through a prototype's own names. */
const toHaveProperty: Difference = (assertion, _, context) => {
  const [path, ...values] = assertion.args as [Code, ...Code[]];
  const keys = path.type === 'Template' ? path.holes : [path];
  const isUnfollowed = (key: Code): boolean =>
    UNFOLLOWED_KEY.test(textOf(key) ?? 'key') || isShown(key, Kind.symbol, context);
  if (keys.some(isUnfollowed) || values.some((value) => isShown(value, Kind.collection, context))) {
    const owner = js`Object(${assertion.subject})`;
    const isPlain = values.length === 0 && keys.length === 1 && !assertion.via && !assertion.not;
    if (!isPlain || (path.type !== 'Template' && textOf(path)?.includes('.'))) return [];
    const isThere = expectation(js`${keys[0]!} in ${owner}`, false, 'toBe', js`true`);
    return [candidate(isThere, risk('subject-type', is(assertion.subject, allBut(Kind.nil))))];
  }
  const computed = givenIn(keys).map((key) => risk('subject-type', is(key, Kind.string | Kind.number)));
  // An own key that spells the whole path is found first.
  const isPath = path.type !== 'Template' && /[.[]/.test(textOf(path) ?? '');
  if (isPath && values.length > 0) return [];
  return [candidate(assertion, ...computed, ...ignoresCollections(values), ...(isPath ? [risk('subject-type')] : []))];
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
  return [candidate(assertion, risk('subject-type', ...subjectIs(assertion, Kind.object)))];
};

/** It does not refuse what is no number. */
const toBeCloseTo: Difference = (assertion) => [
  candidate(assertion, risk('coercion', ...subjectIs(assertion, Kind.number))),
];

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
