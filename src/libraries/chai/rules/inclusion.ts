import { TARGET } from '../../../code/target-api';
import { allBut, Kind } from '../../../evidence/kinds';
import { expectation } from '../../../code/assertion';
import { array, EXPECT, js, keyNamed, object, quoted, type Code } from '../../../code/code';
import type { Node } from '../../../syntax/ast';
import {
  candidate,
  ifObserved,
  is,
  mayFail,
  risk,
  stricter,
  type Candidate,
  type Need,
  type Proposal,
} from '../../../model/candidate';
import { entriesOf, itemsOf } from '../../shared/rules/literals';
import { deepRisks, numberRisks } from '../../shared/rules/deep';
import { isNoText } from '../../shared/rules/errors';
import { untyped } from '../../shared/rules/types';
import { type ChaiCheck, type ChaiRule } from '../rule';
import { hasProperty } from './properties';

const WITH_PROPERTIES = Kind.record | Kind.error;

/** `include` on an object is `property` for each key. Negated, one of them must fail. */
function includesProperties(check: ChaiCheck): Candidate[] {
  const { subject, value, not, flags, major } = check;
  const entries = entriesOf(value);
  const isDeep = flags.has('deep') && major >= 4;
  const byName = !flags.has('nested') && !flags.has('own');
  // A new object is in no array, so where the old assertion passed, the subject was an object.
  const isShown = (!!entries && !not && !isDeep && major >= 4) || !byName;
  const isObject = is(subject, WITH_PROPERTIES | (not ? 0 : Kind.nil));
  const onObject = isShown ? risk('subject-type', isObject) : isObject;
  const candidates: Candidate[] = [];
  if (byName && isDeep) {
    candidates.push(
      candidate(
        expectation(subject, not, 'toEqual', js`${EXPECT}.objectContaining(${value})`),
        onObject,
        is(value, Kind.record),
        ...deepRisks(value),
      ),
    );
  } else if (byName && entries) {
    candidates.push(
      candidate(
        expectation(subject, not, 'toMatchObject', value),
        onObject,
        ...entries.map(([, each]) => is(each, Kind.primitive)),
        ...numberRisks(
          entries.map(([, each]) => each),
          not,
        ),
      ),
    );
  }
  if (!entries?.length || (not && entries.length > 1)) return candidates;
  const plain = major < 4 ? { ...check, flags: new Set<never>() } : check;
  // The last default of each is the one that needs nothing to be known.
  const each = entries.map(([key, item]) => {
    const proposal = hasProperty(plain, quoted(key), item);
    return typeof proposal === 'string' ? undefined : proposal.findLast(({ onlyIfObserved }) => !onlyIfObserved);
  });
  if (!each.every((one) => one !== undefined) || (not && major < 4)) return candidates;
  return [
    ...candidates,
    candidate(
      each.flatMap((one) => one.assertions),
      onObject,
      ...each.flatMap((one) => [...one.needs, ...one.risks]),
    ),
  ];
}

function includes(check: ChaiCheck): Proposal {
  const { subject, value, args, not, flags, major, context } = check;
  if (flags.has('nested') || flags.has('own')) return includesProperties(check);
  const contains = expectation(subject, not, 'toContain', value);
  const containsEqual = expectation(subject, not, 'toContainEqual', value);
  const kinds = args[0] ? context.syntax.kindsOf(args[0]) : Kind.undefined;
  const isDeep = flags.has('deep') && major >= 4;
  // From chai 4 on, null and undefined fail even when negated, as they do in each rewrite.
  const LISTS = major >= 4 ? Kind.array | Kind.set | Kind.nil : Kind.array;
  // A Set found NaN, which `toContain` never does.
  const nan = isDeep
    ? risk('nan-zero', is(value, allBut(Kind.oddNumber | Kind.zero)))
    : stricter('nan-zero', not, is(value, allBut(Kind.oddNumber)), is(subject, Kind.array));
  const inMap = expectation(js`[...${subject}.values()]`, not, isDeep ? 'toContainEqual' : 'toContain', value);
  const candidates = [
    candidate(contains, is(subject, Kind.string | (LISTS & Kind.nil)), mayFail('coercion', is(value, Kind.string))),
    ...(major >= 4
      ? [candidate(inMap, is(subject, Kind.map | Kind.nil), nan, ...(isDeep ? deepRisks(value) : []))]
      : []),
    candidate(
      contains,
      is(value, Kind.primitive),
      nan,
      risk('subject-type', is(subject, LISTS), [is(subject, LISTS | Kind.string | Kind.nil), is(value, Kind.string)]),
    ),
    // Before chai 4, an object was looked for deeply.
    isDeep || major < 4
      ? candidate(containsEqual, is(subject, LISTS), ...(isDeep ? [] : [is(value, Kind.record)]), ...deepRisks(value))
      : candidate(contains, is(subject, LISTS), nan),
    ...includesProperties(check),
  ];
  // A value of which nothing is known is nearly always looked for in a string or an array.
  const isGuess = !isDeep && (kinds & Kind.primitive) !== 0 && (major >= 4 || !not);
  const isNoRecord = !isDeep && major < 4 && !(kinds & Kind.record);
  return isGuess || isNoRecord
    ? [...candidates, candidate(contains, 'subject-type', nan)]
    : [...candidates, ...(isDeep ? [] : [ifObserved(contains, is(subject, LISTS), 'special-equality')])];
}

/** A pattern of chai-subset for `toMatchObject`, or inside an array for `toEqual`. Its leaves must be primitives. */
function subsetPattern(node: Node, needs: Need[], isInArray: boolean): Code {
  const items = itemsOf(node);
  if (items?.length === 0) return js`${EXPECT}.any(Array)`;
  if (items) return js`${EXPECT}.arrayContaining(${array(items.map((item) => subsetPattern(item, needs, true)))})`;
  const entries = entriesOf(node);
  if (!entries) return (needs.push(is(node, Kind.primitive)), node);
  if (entries.length === 0) return js`${EXPECT}.any(Object)`;
  const values = entries.map(([, value]) => subsetPattern(value, needs, isInArray));
  const pattern = values.every((value, i) => value === entries[i]![1])
    ? node
    : object(entries.map(([key], i) => [keyNamed(key), values[i]!]));
  return isInArray ? js`${EXPECT}.objectContaining(${pattern})` : pattern;
}

function containsSubset({ subject, args: [pattern], not }: ChaiCheck): Proposal {
  if (!pattern || !(entriesOf(pattern) ?? itemsOf(pattern)))
    return `Its pattern is not written out, and may hold arrays or functions, which ${TARGET} matches differently. Write it in place.`;
  const needs: Need[] = [];
  const assertion = expectation(
    subject,
    not,
    entriesOf(pattern)?.length ? 'toMatchObject' : 'toEqual',
    subsetPattern(pattern, needs, false),
  );
  return [candidate(assertion, ...needs, 'undefined-key', 'nan-zero', 'subject-type')];
}

export const INCLUSION: ChaiRule[] = [
  {
    names: ['include', 'includes', 'contain', 'contains'],
    arity: 1,
    summary: 'A string has this text, a list or a collection this very item, an object these very properties.',
    examples: [
      "expect(value).to.include('a')",
      'expect(value).to.include({ a: 1 })',
      'expect([value]).to.deep.include({ a: 1 })',
      'expect(value).to.deep.include({ a: 1 })',
    ],
    propose: includes,
    rejectsNil: true,
    otherwise:
      'It looks for an item in a list, or for properties in an object, and the code does not show which this is. Use --verify or --types.',
  },
  {
    names: ['string'],
    arity: 1,
    summary: 'The value is a string, and has this text.',
    examples: ["expect(value).to.have.string('a')"],
    propose: ({ subject, value, not }) => [
      candidate(
        expectation(subject, not, 'toMatch', value),
        mayFail('prototype', is(subject, allBut(Kind.exotic))),
        risk('coercion', is(value, Kind.string)),
      ),
    ],
    rejectsNil: true,
  },
  {
    names: ['match', 'matches'],
    arity: 1,
    summary: 'The value, made a string, matches the regular expression.',
    examples: ['expect(value).to.match(/^a/)'],
    propose: ({ subject, value, not, context }) => [
      candidate(
        expectation(js`String(${subject})`, not, 'toMatch', value),
        isNoText(subject),
        risk('subject-type', is(value, Kind.regexp)),
      ),
      candidate(
        expectation(subject, not, 'toMatch', value),
        mayFail('subject-type', is(subject, Kind.string)),
        risk('subject-type', is(value, Kind.regexp)),
      ),
      ifObserved(
        expectation(js`String(${untyped(subject, context)})`, not, 'toMatch', value),
        is(value, Kind.regexp),
        risk('subject-type', is(subject, allBut(Kind.symbol))),
      ),
    ],
    rejectsNil: true,
  },
  {
    names: ['containSubset'],
    arity: 1,
    summary: 'The value has these properties and items at any depth. It comes from chai-subset, or with chai 5.2.',
    examples: ['expect(value).to.containSubset({ a: { b: 1 } })', 'expect(value).to.containSubset([{ a: 1 }])'],
    propose: containsSubset,
    otherwise: `A value in its pattern may be an object or a function, which ${TARGET} matches differently. Write it in place, or use --verify.`,
  },
];
