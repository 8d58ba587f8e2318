// Own keys, lengths and sizes. From version 11 on, those of a Map or a Set are its entries.
import { expectation, type Expectation } from '../../../code/assertion';
import { array, EXPECT, js, narrowed, quoted, raw, type Code } from '../../../code/code';
import { allBut, Kind } from '../../../evidence/kinds';
import {
  candidate,
  is,
  looser,
  mayFail,
  risk,
  stricter,
  type Candidate,
  type Proposal,
} from '../../../model/candidate';
import { itemsOf, numberOf, textOf } from '../../shared/rules/literals';
import { untyped } from '../../shared/rules/types';
import { dependsOnType, mayBe, never, type AllOf, type Check, type Rule } from '../rule';
import { eql } from './equality';
import { movedTo, nilRisks, noSequel, valueAt } from './properties';

const ZERO = narrowed(raw(0), Kind.zero);
const KEYED = Kind.record | Kind.error | Kind.function;

const knowsCollections = ({ installed }: Check): boolean => installed.major >= 11;

/** Before version 11, they had to be all the keys, and one array could hold them. */
function hasKeys(check: Check, given: readonly Code[], allowsCollection = true): Proposal {
  const { subject, not, isOnly, context } = check;
  const keys = (!knowsCollections(check) && given.length === 1 && itemsOf(given[0])) || given;
  const names = keys.map((key) => textOf(key) ?? numberOf(key)?.toString());
  const isExact = isOnly || !knowsCollections(check);
  const isWrittenOut = names.every((name) => name !== undefined) && new Set(names).size === names.length;
  if (!isWrittenOut || (names.length === 0 && !isExact))
    return 'Its keys are not written out, each once and as an argument. Assert on Object.keys.';

  function compare(found: Code): Expectation {
    const wanted = (isExact ? (names as string[]).toSorted() : (names as string[])).map(quoted);
    if (isExact) return expectation(wanted.length > 1 ? js`${found}.sort()` : found, not, 'toEqual', array(wanted));
    if (wanted.length === 1) return expectation(found, not, 'toContain', wanted[0]!);
    return expectation(found, not, 'toEqual', js`${EXPECT}.arrayContaining(${array(wanted)})`);
  }
  const takesCollection = knowsCollections(check) && allowsCollection && keys.every((key) => textOf(key) !== undefined);
  const ofCollection = candidate(compare(js`[...${subject}.keys()]`), is(subject, Kind.collection));
  const ofObject = candidate(
    compare(js`Object.keys(${untyped(subject, context)})`),
    // It also found a key that is not enumerable.
    stricter('prototype', not, is(subject, Kind.dataObject)),
    ...(knowsCollections(check) ? [stricter('subject-type', not, is(subject, allBut(Kind.collection)))] : []),
    ...(isExact && names.length === 0 ? [risk('subject-type', is(subject, KEYED))] : []),
    ...nilRisks(check),
  );
  if (!knowsCollections(check) || mayBe(subject, allBut(Kind.collection | Kind.nil), context))
    return takesCollection ? [ofCollection, ofObject] : [ofObject];
  return takesCollection ? [ofCollection] : 'It looks into a Map or a Set. Assert on `has` or `get`.';
}

function hasEntry(check: Check): Proposal | AllOf {
  const [key, value] = check.args;
  if (!key || !value || check.not) return 'It is negated, or lacks a value. Assert on the key or on its value.';
  const steps = [hasKeys(check, [key], false), eql(valueAt(check, key), value, check)];
  return steps.find((step) => typeof step === 'string') ?? { all: steps as Candidate[][] };
}

function hasSize(check: Check, size: Code): Candidate[] {
  const { subject, not, context } = check;
  const isCount = mayFail('subject-type', is(size, Kind.count));
  const ofKeys = expectation(js`Object.keys(${untyped(subject, context)})`, not, 'toHaveLength', size);
  const ofLength = expectation(subject, not, 'toHaveLength', size);
  const ofString = candidate(ofLength, is(subject, Kind.string), isCount);
  if (!knowsCollections(check)) {
    // A function or an array with holes went by its length.
    const hasNoLength = is(subject, allBut(Kind.function | Kind.array | Kind.exotic));
    const isThere = mayFail('subject-type', is(subject, allBut(Kind.nil)));
    return [
      candidate(ofLength, is(subject, Kind.string | Kind.array)),
      candidate(ofKeys, looser('subject-type', not, hasNoLength), isThere),
    ];
  }
  // It counts an array's keys, among which are its other properties but not its holes.
  const ofArray =
    size === ZERO && !not
      ? candidate(
          expectation(subject, not, 'toStrictEqual', array([])),
          is(subject, Kind.array),
          stricter('undefined-key', not),
        )
      : candidate(ofLength, is(subject, Kind.array), risk('undefined-key'), isCount);
  return [
    ofString,
    ofArray,
    candidate(expectation(js`${subject}.size`, not, 'toBe', size), is(subject, Kind.collection)),
    candidate(ofKeys, is(subject, KEYED | Kind.string | Kind.array), isCount),
  ];
}

const BY_SIZE = dependsOnType(
  'It counts the characters of a string, the entries of a collection or the keys of an object',
);

export const KEYS: Rule[] = [
  {
    names: ['keys'],
    arity: Infinity,
    summary: 'The value has these own keys, and after `only` no others. Before version 11, it never has others.',
    examples: ["value.should.have.keys('a', 'b')", "value.should.have.only.keys('b', 'a')"],
    propose: (check) => hasKeys(check, check.args),
    passesOnNil: never,
  },
  {
    names: ['key'],
    arity: Infinity,
    summary: 'As `keys`. From version 11 on it takes one key, and the chain goes on with its value.',
    examples: ["value.should.have.key('a')"],
    propose: (check) => hasKeys(check, knowsCollections(check) ? check.args.slice(0, 1) : check.args, check.isLast),
    next: (check) => (knowsCollections(check) ? movedTo(check) : check.subject),
    passesOnNil: never,
  },
  {
    names: ['value'],
    arity: 2,
    summary: 'The value has that own key, with a deeply equal value. The chain goes on with that.',
    examples: ["value.should.have.value('a', 1)"],
    propose: hasEntry,
    next: (check) => (check.not ? noSequel() : movedTo(check)),
  },
  {
    names: ['length', 'lengthOf'],
    arity: 1,
    summary: 'The value has that length. The chain goes on with the length.',
    examples: ['value.should.have.length(2)'],
    propose: ({ subject, value, not }) => [
      candidate(
        expectation(subject, not, 'toHaveLength', value),
        mayFail('subject-type', [is(value, Kind.count), ...(not ? [is(subject, Kind.string | Kind.array)] : [])]),
      ),
    ],
    next: (check) => movedTo(check, quoted('length')),
    passesOnNil: never,
  },
  {
    names: ['size'],
    arity: 1,
    summary: 'A string has that length, a collection that size, and any other object that many keys.',
    examples: ['new Map(entries).should.have.size(2)', 'value.should.have.size(2)'],
    propose: (check) => hasSize(check, check.value),
    passesOnNil: never,
    otherwise: BY_SIZE,
  },
  {
    names: ['empty'],
    arity: 0,
    summary: 'Its size is 0.',
    examples: ['value.should.be.an.Array().and.be.empty()', 'value.should.be.empty()'],
    propose: (check) => hasSize(check, ZERO),
    passesOnNil: never,
    otherwise: BY_SIZE,
  },
];
