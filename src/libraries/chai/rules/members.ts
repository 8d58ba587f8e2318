import { TARGET } from '../../../code/target-api';
import { Kind } from '../../../evidence/kinds';
import { expectation, holds } from '../../../code/assertion';
import { EXPECT, js, local, raw, type Code } from '../../../code/code';
import { candidate, is, risk, type Candidate, type Proposal } from '../../../model/candidate';
import { isLiteralWithoutZero, itemsOf } from '../../shared/rules/literals';
import { untyped, type ChaiCheck, type ChaiRule } from '../rule';
import { deepRisks } from './equality';

const containing = (list: Code): Code => js`${EXPECT}.arrayContaining(${list})`;

function hasMembers(check: ChaiCheck): Proposal {
  const { subject, value: list, not, flags, major, context } = check;
  const isDeep = flags.has('deep');
  const owner = untyped(subject, context);
  // A copy, as spreading fails on null and undefined and `not` does not.
  const copy = itemsOf(subject) ? subject : js`[...${owner}]`;
  const actual = not ? copy : subject;
  const odd = [
    risk('subject-type', [is(subject, Kind.array), is(list, Kind.array)]),
    ...(isLiteralWithoutZero(list) ? [] : [risk('nan-zero')]),
  ];
  /** Jest compares the items deeply, which is right after `deep`, and for primitives. */
  const byValue = isDeep ? [...odd, ...deepRisks(list)] : [...odd, is(list, Kind.flatArray)];
  const item = local('item');
  const items = itemsOf(list);
  const areDistinct = !!items && new Set(items.map((each) => context.file.textOf(each))).size === items.length;
  const eachContained = items?.map((each) => expectation(subject, false, 'toContain', each)) ?? [];
  const byIdentity = (...assertions: Parameters<typeof candidate>[0][]): Candidate[] =>
    isDeep ? [] : [candidate(assertions.flat(), ...odd)];

  if (flags.has('ordered') && major >= 4) {
    const head = flags.has('contains')
      ? js`${owner}.slice(0, ${items ? raw(items.length) : js`${list}.length`})`
      : actual;
    const index = local('index');
    const lengths = flags.has('contains') ? [] : [expectation(subject, false, 'toHaveLength', js`${list}.length`)];
    return [
      candidate(expectation(head, not, 'toEqual', list), ...byValue, risk('undefined-key', is(subject, Kind.data))),
      ...(not
        ? []
        : byIdentity(lengths, holds(js`${list}.every((${item}, ${index}) => ${item} === ${owner}[${index}])`, false))),
    ];
  }
  if (flags.has('contains')) {
    if (items?.length === 0) return 'Every list includes an empty one, so this checks only the type. Assert that.';
    const missing = expectation(
      js`${list}.filter((${item}) => !${owner}.includes(${item}))`,
      not,
      'toEqual',
      raw('[]'),
    );
    return [
      candidate(expectation(actual, not, 'toEqual', containing(list)), ...byValue),
      ...byIdentity(eachContained.length > 0 && !not ? eachContained : missing),
    ];
  }
  if (major < 4) {
    // Before chai 4, an item counted once however often it stood in a list.
    const sets = expectation(js`new Set(${copy})`, not, 'toEqual', js`new Set(${list})`);
    const asSets = [list, subject].map((flat) => candidate(sets, ...odd, is(flat, Kind.flatArray)));
    if (not) return asSets;
    const bothWays = [
      expectation(subject, false, 'toEqual', containing(list)),
      expectation(list, false, 'toEqual', containing(subject)),
    ];
    const extra = (a: Code, b: Code) =>
      expectation(js`${a}.filter((${item}) => !${b}.includes(${item}))`, false, 'toEqual', raw('[]'));
    return [
      ...asSets,
      ...(isDeep ? [candidate(bothWays, ...byValue)] : byIdentity(extra(list, owner), extra(owner, list))),
    ];
  }
  const sorted = candidate(
    expectation(js`${copy}.sort()`, not, 'toStrictEqual', items ? js`${list}.sort()` : js`[...${list}].sort()`),
    is(list, Kind.flatArray),
    ...odd,
    // Sorting does not tell 1 from '1'.
    ...(items && new Set(items.map((each) => each.type)).size <= 1 ? [] : [risk('coercion')]),
  );
  if (areDistinct && !not) {
    const length = expectation(subject, false, 'toHaveLength', raw(items.length));
    return [
      sorted,
      ...(isDeep
        ? [candidate([length, expectation(subject, false, 'toEqual', containing(list))], ...byValue)]
        : byIdentity(length, eachContained)),
    ];
  }
  const places = (of: Code): Code => js`${of}.map((${item}) => ${list}.indexOf(${item})).sort()`;
  return [sorted, ...(items ? [] : byIdentity(expectation(places(owner), not, 'toEqual', places(list))))];
}

function isOneOf({ subject, value: list, not, flags, context }: ChaiCheck): Candidate[] {
  const isList = risk('subject-type', is(list, Kind.array));
  const item = local('item');
  if (flags.has('contains')) {
    const found = js`${list}.some((${item}) => ${untyped(subject, context)}.includes(${item}))`;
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
