// What a difference between two matchers is, and the questions that each asks about an assertion.
import type { Expectation } from '../../../code/assertion';
import { sourceOf, type Code } from '../../../code/code';
import { isWithin, Kind, type Kinds } from '../../../evidence/kinds';
import { is, risk, type Candidate, type Need, type Risk } from '../../../model/candidate';
import type { Context } from '../../../model/site';
import { stringValue } from '../../../syntax/ast';

/** The forms that an assertion may take, best first, with what each adds to its candidate. Undefined: as it is. */
export type Difference = (assertion: Expectation, whole: Candidate, context: Context) => Candidate[] | undefined;

export const textOf = (code: Code | undefined): string | undefined =>
  code?.type === 'Quoted' ? code.text : stringValue(sourceOf(code));

export function isShown(code: Code, kinds: Kinds, { syntax }: Context): boolean {
  const node = sourceOf(code);
  return !!node && isWithin(syntax.kindsOf(node), kinds);
}

/** What lifts a risk on the subject. After `resolves` or `rejects`, nothing is known of the value that is checked. */
export const subjectIs = ({ subject, via }: Expectation, kinds: Kinds): Need[] => (via ? [] : [is(subject, kinds)]);

/** The values that the test gives. What a rule builds, such as a pattern, is of a known shape. */
export const givenIn = (codes: readonly Code[]): Code[] => codes.filter((code) => sourceOf(code));

/** Some matchers take any two Sets or Maps for equal. */
export const ignoresCollections = (values: readonly Code[]): Risk[] =>
  givenIn(values).map((value) => risk('special-equality', is(value, Kind.data)));
