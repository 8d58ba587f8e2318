// The methods about an object's properties and keys.
import { expectation, holds } from '../../../code/assertion';
import { array, EXPECT, js, movedSubject, quoted, type Code } from '../../../code/code';
import { allBut, Kind } from '../../../evidence/kinds';
import {
  candidate,
  is,
  risk,
  withRisks,
  type Candidate,
  type Need,
  type Proposal,
  type Risk,
} from '../../../model/candidate';
import { hasSpread } from '../../../syntax/ast';
import { numberRisks } from '../../shared/rules/deep';
import { strictEqual } from '../../shared/rules/equality';
import { mayBeKeyOfPrimitive, pathOfKey, valueOfKey } from '../../shared/rules/keys';
import { isUndefined, itemsOf, textOf } from '../../shared/rules/literals';
import { hasOwn, untyped } from '../../shared/rules/types';
import type { Check, Rule } from '../rule';

const valueAt = ({ subject, value: key, context }: Check): Code => valueOfKey(untyped(subject, context), key);

function hasValue(check: Check, wanted: Code): Candidate[] {
  const { subject, value: key, not } = check;
  // Where the value turns out to be undefined, only the key was looked for.
  const isGiven = risk('undefined-key', is(wanted, allBut(Kind.undefined)));
  const compared = withRisks(strictEqual(valueAt(check), wanted, not), isGiven);
  // Negated, it still wants the property to be there.
  const isThere = expectation(valueAt(check), false, 'toBeDefined');
  if (not) return compared.map((each) => ({ ...each, assertions: [isThere, ...each.assertions] }));
  if (mayBeKeyOfPrimitive(textOf(key))) return compared;
  const byMatcher = expectation(subject, false, 'toHaveProperty', pathOfKey(key), wanted);
  return [
    candidate(byMatcher, is(wanted, Kind.primitive & ~Kind.undefined), ...numberRisks([wanted], false)),
    ...compared,
  ];
}

function hasProperty(check: Check): Candidate[] {
  const { subject, value: key, args, not, flags } = check;
  if (flags.has('own')) return [candidate(holds(hasOwn(subject, key), not))];
  if (args[1] && !isUndefined(args[1])) return hasValue(check, args[1]);
  const isKey = risk('subject-type', is(key, Kind.string | Kind.number));
  return [candidate(expectation(subject, not, 'toHaveProperty', pathOfKey(key)), isKey)];
}

function hasKeys({ subject, args, not, flags, context }: Check): Proposal {
  const given = (args.length === 1 && itemsOf(args[0])) || args;
  const names = given.map(textOf);
  if (given.length === 0 || names.some((name, i) => name !== undefined && names.indexOf(name) < i))
    return 'It names no key, or one key twice. Correct the list.';
  const keys = js`Object.keys(${untyped(subject, context)})`;
  // Negated, `only` is ignored.
  const isExact = flags.has('only') && !not;
  const byKey = (key: Code, ...needs: Need[]): Candidate =>
    candidate(
      isExact ? expectation(keys, false, 'toEqual', array([key])) : expectation(keys, not, 'toContain', key),
      ...needs,
    );
  const byList = (list: Code, sorted: Code, ...terms: (Need | Risk)[]): Candidate =>
    candidate(
      isExact
        ? expectation(js`${keys}.sort()`, false, 'toEqual', sorted)
        : expectation(keys, not, 'toEqual', js`${EXPECT}.arrayContaining(${list})`),
      ...terms,
    );
  if (names.every((name) => name !== undefined))
    return [given.length === 1 ? byKey(given[0]!) : byList(array(given), array(names.toSorted().map(quoted)))];
  // It refuses an empty list, and takes one with a key twice.
  const ofAnyList = risk('subject-type');
  if (given !== args || given.length > 1 || hasSpread(given))
    return [byList(array(given), js`${array(given)}.sort()`, ofAnyList)];
  const [one] = given as [Code];
  return [byKey(one, is(one, Kind.string)), byList(one, js`[...${one}].sort()`, is(one, Kind.array), ofAnyList)];
}

export const PROPERTIES: Rule[] = [
  {
    names: ['property'],
    summary:
      'The value has that property, with that very value if one is given. After `own`, the value is not compared.',
    examples: [
      "expect(value).to.have.property('a.b')",
      "expect(value).to.have.property('a', 1)",
      "expect(value).to.have.property('a', other)",
      "expect(value).to.have.own.property('a')",
    ],
    propose: hasProperty,
    move: (check) => (check.flags.has('own') ? check.subject : movedSubject(valueAt(check))),
    ignored: ({ args, flags }) => (flags.has('own') ? args[1] : undefined),
  },
  {
    names: ['keys', 'key'],
    summary: 'The object has at least these keys, and after `only` no others.',
    examples: [
      "expect(value).to.have.key('a')",
      "expect(value).to.have.keys('a', 'b')",
      "expect(value).to.only.have.keys('b', 'a')",
    ],
    propose: hasKeys,
    otherwise:
      'Its argument may be a key or a list of keys, and the code does not show which. Use --verify or --types.',
  },
];
