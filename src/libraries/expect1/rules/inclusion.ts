import { allBut, Kind } from '../../../evidence/kinds';
import { expectation, holds } from '../../../code/assertion';
import { EXPECT, js, local, type Code } from '../../../code/code';
import type { Node } from '../../../syntax/ast';
import {
  candidate,
  is,
  looser,
  mayFail,
  risk,
  stricter,
  type Candidate,
  type Need,
  type Proposal,
} from '../../../model/candidate';
import { itemsOf, nodeOf } from '../../shared/rules/literals';
import { hasOwn } from '../../shared/rules/types';
import { strictDeepRisks } from '../../shared/rules/deep';
import type { MatcherCall, MatcherRule } from '../rule';

/** `toMatchObject` takes a part for the whole inside arrays too, so the pattern may hold no array of objects. */
function subsetNeeds(pattern: Node): Need[] {
  const node = nodeOf(pattern)!;
  if (node.type !== 'ObjectExpression') return [is(pattern, allBut(Kind.dataArray | Kind.otherArray | Kind.record))];
  return node.properties.flatMap((each) => (each.type === 'ObjectProperty' ? subsetNeeds(each.value) : [is(each, 0)]));
}

function includes({ subject, value, args, comparator, not, context }: MatcherCall): Proposal {
  if (comparator) {
    const item = local('item');
    const found = js`${subject}.some((${item}) => ${comparator}(${item}, ${value}) !== false)`;
    return [candidate(holds(found, not), risk('subject-type', is(subject, Kind.array)))];
  }
  const contains = expectation(subject, not, 'toContain', value);
  const pattern = args[0] && context.file.valueOf(args[0]);
  const loosely = [stricter('coercion', not), looser('undefined-key', not), ...strictDeepRisks(value, not)];
  const candidates = [
    candidate(contains, is(subject, Kind.string), mayFail('coercion', is(value, Kind.string))),
    candidate(
      contains,
      is(value, Kind.primitive),
      stricter('coercion', not),
      stricter('nan-zero', not, is(value, allBut(Kind.oddNumber))),
      risk('subject-type', is(subject, Kind.array)),
    ),
    candidate(expectation(subject, not, 'toContainEqual', value), is(subject, Kind.array), ...loosely),
  ];
  if (pattern?.type !== 'ObjectExpression') return candidates;
  const subset = expectation(subject, not, 'toMatchObject', value);
  return [...candidates, candidate(subset, is(subject, Kind.record), ...subsetNeeds(pattern), ...loosely)];
}

/** expect@1 refuses a subject that is no object. */
const onObjects = (subject: Code) => risk('subject-type', is(subject, Kind.object | Kind.nil));

/** `Object.keys` leaves out an own key that is not enumerable. */
const onListedKeys = (subject: Code, not: boolean) => stricter('prototype', not, is(subject, Kind.dataObject));

function includesKey({ subject, value, comparator, not }: MatcherCall): Candidate[] {
  if (comparator)
    return [candidate(expectation(js`${comparator}(${subject}, ${value})`, not, 'toBeTruthy'), onObjects(subject))];
  const listed = expectation(js`Object.keys(${subject})`, not, 'toContain', value);
  return [
    candidate(listed, is(value, Kind.string), onObjects(subject), onListedKeys(subject, not)),
    candidate(holds(hasOwn(subject, value), not), onObjects(subject)),
  ];
}

function includesKeys({ subject, value, comparator, not }: MatcherCall): Candidate[] {
  const key = local('key');
  const test = comparator ? js`${comparator}(${subject}, ${key})` : hasOwn(subject, key);
  const each = candidate(
    holds(js`${value}.every((${key}) => ${test})`, not),
    risk('subject-type', is(subject, Kind.object)),
  );
  const keys = itemsOf(value);
  if (comparator || !keys) return [each];
  const listed = expectation(js`Object.keys(${subject})`, not, 'toEqual', js`${EXPECT}.arrayContaining(${value})`);
  const areTexts = keys.map((item) => is(item, Kind.string));
  return [candidate(listed, ...areTexts, onObjects(subject), onListedKeys(subject, not)), each];
}

export const INCLUSION: MatcherRule[] = [
  {
    names: ['toInclude', 'toContain'],
    negations: ['toExclude', 'toNotContain', 'toNotInclude'],
    arity: 1,
    takesComparator: true,
    summary: 'An array has an equal item, an object has these properties at any depth, or a string has this text.',
    examples: [
      "expect(value).toInclude('b')",
      'expect([value]).toInclude({ a: 1 })',
      'expect({ a: value }).toExclude({ a: 1 })',
      'expect(value).toInclude({ a: 1 })',
    ],
    propose: includes,
    otherwise:
      'It means one thing for an array, another for an object and a third for a string, and the code does not show which this is. Use --verify.',
  },
  {
    names: ['toIncludeKey', 'toContainKey'],
    negations: ['toExcludeKey', 'toNotContainKey', 'toNotIncludeKey'],
    arity: 1,
    takesComparator: true,
    summary: 'The object has an own property of that name.',
    examples: ["expect(value).toIncludeKey('a')"],
    propose: includesKey,
  },
  {
    names: ['toIncludeKeys', 'toContainKeys'],
    negations: ['toExcludeKeys', 'toNotContainKeys', 'toNotIncludeKeys'],
    arity: 1,
    takesComparator: true,
    summary: 'The object has all these own properties. Negated, it lacks at least one.',
    examples: ["expect(value).toIncludeKeys(['a', 'b'])", "expect(value).toExcludeKeys(['a', 'b'])"],
    propose: includesKeys,
  },
];
