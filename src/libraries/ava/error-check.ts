// The assertion on an error that was caught in a variable.
import { expectation, type Expectation } from '../../code/assertion';
import { js, raw, sourceOf, type Code } from '../../code/code';
import { printAssertion } from '../../code/print/layout';
import type { Writer } from '../../code/writer';
import { isWithin } from '../../evidence/kinds';
import { candidate, type Candidate, type Need, type Risk } from '../../model/candidate';
import type { Piece } from '../../syntax/edit/edits';
import type { ObjectCall } from '../shared/object-assertions/rule';
import type { ErrorMatchers } from '../shared/rules/expected-error';
import { needsSoftening } from '../shared/soft';
import { expectedBy } from './expectations';

export interface ErrorCheck {
  /** Those that the syntax does not rule out. */
  risks: Risk[];
  isSoft: boolean;
  print(variable: string, writer: Writer): Piece[];
}

function matchersOn(error: Code): ErrorMatchers {
  const by =
    (subject: Code, matcher: string) =>
    (wanted: Code): Expectation =>
      expectation(subject, false, matcher, wanted);
  return {
    ofClass: by(error, 'toBeInstanceOf'),
    withMessage: by(js`${error}.message`, 'toMatch'),
    matching: by(error, 'toEqual'),
  };
}

/** A text says why there is none. */
export function errorCheckOf({ call, args, major, context, isBody }: ObjectCall): ErrorCheck | string {
  const candidatesFor = (variable: string): Candidate[] | string => {
    const anything = [candidate(expectation(raw(variable), false, 'toBeDefined'), 'thrown-value')];
    const expected = expectedBy(matchersOn(raw(variable)), args.at(1), anything, major, context);
    return typeof expected === 'string' ? expected : expected.candidates;
  };
  const isShown = ({ value, kinds }: Need): boolean => {
    const node = sourceOf(value);
    return !!node && isWithin(context.syntax.kindsOf(node), kinds);
  };
  const all = candidatesFor('error');
  if (typeof all === 'string') return all;
  const index = all.findIndex(({ needs, onlyIfObserved }) => !onlyIfObserved && needs.every(isShown));
  if (index < 0) return 'What it asks of the error depends on the type of a value. Write that value in place.';
  const isSoft = !!context.target.hasSoftAssertions && needsSoftening(call, context, isBody);
  return {
    risks: all[index]!.risks.filter(({ unless }) => !unless.some((needs) => needs.every(isShown))),
    isSoft,
    print(variable, writer) {
      const [assertion] = (candidatesFor(variable) as Candidate[])[index]!.assertions;
      return printAssertion(assertion!, call, writer, { isSoft });
    },
  };
}
