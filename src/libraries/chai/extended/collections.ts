import { expectation } from '../../../code/assertion';
import { array, quoted } from '../../../code/code';
import { Kind } from '../../../evidence/kinds';
import { candidate, is, looser, risk, stricter } from '../../../model/candidate';
import type { Candidate, Need, Proposal, Risk } from '../../../model/candidate';
import { isLiteralWithoutZero, itemsOf, textOf } from '../../shared/rules/literals';
import { deepRisks } from '../../shared/rules/deep';
import type { ChaiCheck } from '../rule';

const before = (plain: Proposal, ...candidates: Candidate[]): Candidate[] =>
  typeof plain === 'string' ? candidates : [...candidates, ...plain];

/** `toBeEmpty` takes what equals `{}`, and any iterable that yields nothing. It throws on null and undefined. */
export function isEmpty({ subject, not, major }: ChaiCheck, plain: Proposal): Proposal {
  if (typeof plain === 'string') return plain;
  const assertion = expectation(subject, not, 'toBeEmpty');
  // Before chai 4, a collection was empty by its keys, and undefined was empty too.
  const sized = Kind.string | Kind.array | (major >= 4 ? Kind.collection | Kind.nil : 0);
  return [
    candidate(assertion, is(subject, sized)),
    ...plain,
    candidate(assertion, looser('undefined-key', not), 'subject-type'),
  ];
}

/** The extended matchers compare items deeply, which is right after `deep`, and for primitives. */
function itemTerms({ value: list, flags }: ChaiCheck): (Need | Risk)[] {
  const zeros = isLiteralWithoutZero(list) ? [] : [risk('nan-zero')];
  return flags.has('deep') ? deepRisks(list) : [is(list, Kind.flatArray), ...zeros];
}

export function hasMembers(check: ChaiCheck, plain: Proposal): Proposal {
  const { subject, value: list, not, flags, major } = check;
  const isSubset = flags.has('contains');
  // Negated, they pass on what is no array, where chai fails. Before chai 4, repeats did not count.
  if (not || flags.has('ordered') || (major < 4 && !isSubset)) return plain;
  const assertion = expectation(subject, false, isSubset ? 'toIncludeAllMembers' : 'toIncludeSameMembers', list);
  const isList = stricter('subject-type', false, [is(subject, Kind.array), is(list, Kind.array)]);
  return before(plain, candidate(assertion, ...itemTerms(check), isList));
}

export function isOneOf(check: ChaiCheck, plain: Proposal): Proposal {
  const { subject, value: list, not, flags } = check;
  if (flags.has('contains')) return plain;
  const isList = risk('subject-type', is(list, Kind.array));
  return before(plain, candidate(expectation(subject, not, 'toBeOneOf', list), ...itemTerms(check), isList));
}

export function hasKeys({ subject, args, not, flags }: ChaiCheck, plain: Proposal): Proposal {
  const written = args.length === 1 ? itemsOf(args[0]) : undefined;
  const names = (written ?? args).map(textOf);
  // `toContainKeys` is also an old library's matcher, so a second run could take it for that.
  if (flags.has('contains') && !flags.has('any')) return plain;
  if (not || typeof plain === 'string' || !names.every((name) => name !== undefined)) return plain;
  const list = written ? args[0]! : array(names.map(quoted));
  const matcher = flags.has('any') ? 'toContainAnyKeys' : 'toContainAllKeys';
  const isData = is(subject, Kind.dataObject);
  // They look at an object's own keys, so the plain forms stay for what is known to be an array or a collection.
  const forOthers = plain.flatMap((each) =>
    each.needs.some(({ value }) => value === subject)
      ? { ...each, needs: [...each.needs, is(subject, Kind.collection | Kind.array)] }
      : [],
  );
  const risks = [risk('prototype', isData), risk('subject-type', is(subject, Kind.record | Kind.nil))];
  return [...forOthers, candidate(expectation(subject, false, matcher, list), ...risks), ...plain];
}
