import { TARGET } from '../../../code/target-api';
import { Kind } from '../../../evidence/kinds';
import { expectation, holds, type Expectation } from '../../../code/assertion';
import { EXPECT, js, local, raw, type Code } from '../../../code/code';
import type { Node } from '../../../syntax/ast';
import {
  candidate,
  is,
  risk,
  stricter,
  type Candidate,
  type Proposal,
  type Need,
  type Risk,
} from '../../../model/candidate';
import { byItems } from '../../shared/rules/array-items';
import { isLiteralWithoutZero, itemsOf } from '../../shared/rules/literals';
import { isArray, untyped } from '../../shared/rules/types';
import { deepRisks } from '../../shared/rules/deep';
import { type ChaiCheck, type ChaiRule } from '../rule';
import { areDistinct } from './distinct';

const containing = (list: Code): Code => js`${EXPECT}.arrayContaining(${list})`;

const ITEM = local('item');

/** A check of `members`, with what its forms share. */
interface Lists extends ChaiCheck {
  list: Code;
  /** The list's items, if they are written out. */
  items: Node[] | undefined;
  isDeep: boolean;
  owner: Code;
  /** The subject as a new array. Spreading fails on null and undefined, as chai does, and `not` alone would not. */
  copy: Code;
  /** The risks of a form that takes any iterable for the subject, where chai wanted an array. */
  iterated: Risk[];
  /** The terms of `toEqual` on the subject. It compares the items deeply, which is right after `deep`, and for primitives. */
  byValue: (Need | Risk)[];
}

function listsOf(check: ChaiCheck): Lists {
  const { subject, value: list, not, flags, context } = check;
  const isDeep = flags.has('deep');
  const owner = untyped(subject, context);
  const ofList = [
    risk('subject-type', is(list, Kind.array)),
    ...(isLiteralWithoutZero(list) ? [] : [risk('nan-zero')]),
  ];
  const byValue = [
    stricter('subject-type', not, is(subject, Kind.array)),
    ...ofList,
    ...(isDeep ? deepRisks(list) : [is(list, Kind.flatArray)]),
  ];
  const iterated = [risk('subject-type', is(subject, Kind.array)), ...ofList];
  const copy = itemsOf(subject) ? subject : js`[...${owner}]`;
  return { ...check, list, items: itemsOf(list), isDeep, owner, copy, iterated, byValue };
}

const byIdentity = ({ isDeep, iterated }: Lists, assertions: Expectation[]): Candidate[] =>
  isDeep ? [] : [candidate(assertions, ...iterated)];

const hasNoneMissing = (from: Code, wanted: Code, not: boolean): Expectation =>
  expectation(js`${wanted}.filter((${ITEM}) => !${from}.includes(${ITEM}))`, not, 'toEqual', raw('[]'));

const containEachOther = ({ subject, list }: Lists): Expectation[] => [
  expectation(subject, false, 'toEqual', containing(list)),
  expectation(list, false, 'toEqual', containing(subject)),
];

function inOrder(lists: Lists): Candidate[] {
  const { subject, list, items, owner, not, flags, context } = lists;
  const whole = not ? lists.copy : byItems(subject, list, not, context)[0];
  const count = items ? raw(items.length) : js`${list}.length`;
  const head = flags.has('contains') ? js`${owner}.slice(0, ${count})` : whole;
  const byValue = candidate(
    expectation(head, not, 'toEqual', list),
    ...lists.byValue,
    risk('undefined-key', is(subject, Kind.data)),
  );
  if (not) return [byValue];
  const index = local('index');
  const lengths = flags.has('contains') ? [] : [expectation(subject, false, 'toHaveLength', js`${list}.length`)];
  const eachInPlace = holds(js`${list}.every((${ITEM}, ${index}) => ${ITEM} === ${owner}[${index}])`, false);
  return [byValue, ...byIdentity(lists, [...lengths, eachInPlace])];
}

function atLeast(lists: Lists): Proposal {
  const { subject, list, items, not, major } = lists;
  // Every list includes an empty one, so only the type is checked.
  if (items?.length === 0) {
    return not || major >= 5
      ? 'Every list includes an empty one, so this checks only the type. Assert that.'
      : isArray(subject, false);
  }
  const eachContained = not ? undefined : items?.map((each) => expectation(subject, false, 'toContain', each));
  return [
    candidate(expectation(not ? lists.copy : subject, not, 'toEqual', containing(list)), ...lists.byValue),
    ...byIdentity(lists, eachContained ?? [hasNoneMissing(lists.owner, list, not)]),
  ];
}

/** Before chai 4, an item counted once however often it stood in a list. */
function asSets(lists: Lists): Candidate[] {
  const { subject, list, owner, not } = lists;
  const sets = expectation(js`new Set(${lists.copy})`, not, 'toEqual', js`new Set(${list})`);
  const ofPrimitives = [list, subject].map((flat) => candidate(sets, ...lists.iterated, is(flat, Kind.flatArray)));
  if (not) return ofPrimitives;
  return [
    ...ofPrimitives,
    ...(lists.isDeep ? [candidate(containEachOther(lists), ...lists.byValue)] : []),
    ...byIdentity(lists, [hasNoneMissing(owner, list, false), hasNoneMissing(list, owner, false)]),
  ];
}

/** Each item as often as it stands in the list. */
function exactly(lists: Lists): Candidate[] {
  const { subject, list, items, isDeep, not, context } = lists;
  const sorted = candidate(
    expectation(js`${lists.copy}.sort()`, not, 'toStrictEqual', items ? js`${list}.sort()` : js`[...${list}].sort()`),
    is(list, Kind.flatArray),
    ...lists.iterated,
    // Sorting does not tell 1 from '1'.
    ...(items && new Set(items.map((each) => each.type)).size <= 1 ? [] : [stricter('coercion', not)]),
  );
  const places = (of: Code): Code => js`${of}.map((${ITEM}) => ${list}.indexOf(${ITEM})).sort()`;
  const counted = byIdentity(lists, [expectation(places(lists.owner), not, 'toEqual', places(list))]);
  if (!items) return [sorted, ...counted];
  const length = expectation(subject, false, 'toHaveLength', raw(items.length));
  if (not) return [sorted];
  if (areDistinct(items, isDeep, context.file)) {
    const eachContained = items.map((each) => expectation(subject, false, 'toContain', each));
    return isDeep
      ? [sorted, candidate([length, expectation(subject, false, 'toEqual', containing(list))], ...lists.byValue)]
      : [sorted, ...byIdentity(lists, [length, ...eachContained])];
  }
  // Two pairs that contain each other are the same. From three items on, they may repeat different ones.
  const asPairs =
    isDeep && items.length === 2 ? [candidate([length, ...containEachOther(lists)], ...lists.byValue)] : [];
  return [sorted, ...asPairs, ...counted];
}

function hasMembers(check: ChaiCheck): Proposal {
  const { flags, major } = check;
  const lists = listsOf(check);
  if (flags.has('ordered') && major >= 4) return inOrder(lists);
  if (flags.has('contains')) return atLeast(lists);
  return major < 4 ? asSets(lists) : exactly(lists);
}

function isOneOf({ subject, value: list, not, flags, context }: ChaiCheck): Candidate[] {
  const isList = risk('subject-type', is(list, Kind.array));
  if (flags.has('contains')) {
    const found = js`${list}.some((${ITEM}) => ${untyped(subject, context)}.includes(${ITEM}))`;
    return [candidate(holds(found, not), isList, risk('nan-zero', is(subject, Kind.string)))];
  }
  if (flags.has('deep'))
    return [candidate(expectation(list, not, 'toContainEqual', subject), isList, ...deepRisks(subject))];
  return [candidate(expectation(list, not, 'toContain', subject), isList)];
}

export const MEMBERS: ChaiRule[] = [
  {
    names: ['members'],
    arity: 1,
    summary:
      'The array has exactly these items, in any order unless `ordered` precedes; at least these after `include`.',
    examples: [
      'expect(value).to.have.members([2, 1])',
      'expect(value).to.include.members([1, 2])',
      'expect(value).to.have.deep.members([{ a: 1 }])',
    ],
    propose: hasMembers,
    rejectsNil: true,
    otherwise: `${TARGET} has no matcher that counts equal objects in any order. Sort both lists, and compare them with toEqual.`,
  },
  {
    names: ['oneOf'],
    arity: 1,
    summary: 'The value is in that list.',
    examples: ["expect(value).to.be.oneOf([1, 'a'])"],
    propose: isOneOf,
  },
];
