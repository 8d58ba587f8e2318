// Grades the candidates that rules propose against Vitest's matchers.
import { isExpectation, type Assertion } from '../../../code/assertion';
import { allBut, Kind } from '../../../evidence/kinds';
import type { Candidate, Risk } from '../../../model/candidate';
import type { MatcherAdapter } from '../../../model/matcher-adapter';
import type { Context } from '../../../model/site';
import { DIFFERENCES } from './differences';
import { refine } from './refine';

/** Jest calls a function that it is given before `resolves`. Vitest refuses it. */
function isAboutCalledSubject({ edge, unless }: Risk, assertions: readonly Assertion[]): boolean {
  const need = unless.length === 1 && unless[0]!.length === 1 ? unless[0]![0] : undefined;
  if (edge !== 'subject-type' || need?.kinds !== allBut(Kind.function)) return false;
  return assertions.some((each) => isExpectation(each) && each.via === 'resolves' && each.subject === need.value);
}

function adjust(given: Candidate, context: Context): Candidate[] {
  if (given.isNative) return [given];
  const risks = given.risks.filter((each) => !isAboutCalledSubject(each, given.assertions));
  let candidates: Candidate[] = [{ ...given, assertions: [], risks }];
  for (const assertion of given.assertions) {
    const forms = isExpectation(assertion)
      ? DIFFERENCES.get(assertion.matcher)?.(assertion, given, context)
      : undefined;
    candidates = candidates.flatMap((start) =>
      (forms ?? [{ assertions: [assertion], needs: [], risks: [] }]).map((form) => ({
        ...start,
        assertions: [...start.assertions, ...form.assertions],
        needs: [...start.needs, ...form.needs],
        risks: [...start.risks, ...form.risks],
      })),
    );
  }
  return candidates;
}

export const matcherAdapter: MatcherAdapter = { adjust, refine };
