// Properties, own or inherited. A key is never a path, and values are compared deeply.
import { expectation, holds, type Expectation } from '../../../code/assertion';
import { array, js, local, quoted, type Code } from '../../../code/code';
import { allBut, Kind } from '../../../evidence/kinds';
import { candidate, is, looser, mayFail, risk, stricter, withRisks } from '../../../model/candidate';
import type { Candidate, Proposal, Risk } from '../../../model/candidate';
import { deepRisks } from '../../shared/rules/deep';
import { mayBeKeyOfPrimitive, pathOfKey, valueOfKey } from '../../shared/rules/keys';
import { entriesOf, isLiteralWithoutZero, isUndefined, itemsOf, nodeOf, textOf } from '../../shared/rules/literals';
import { hasOwn, untyped } from '../../shared/rules/types';
import { dependsOnType, mayBe, never, type AllOf, type Check, type Rule } from '../rule';
import { deepEqual, zeroRisks } from './equality';

export const valueAt = ({ subject, context }: Check, key: Code): Code => valueOfKey(untyped(subject, context), key);

/** Negated, it passed on null and undefined, where the target's matchers throw. */
export const nilRisks = ({ subject, not }: Check): Risk[] =>
  not ? [mayFail('subject-type', is(subject, allBut(Kind.nil)))] : [];

const hasKey = ({ subject, not }: Check, key: Code): Expectation =>
  expectation(subject, not, 'toHaveProperty', pathOfKey(key));

export function hasValue(check: Check, key: Code, value: Code): Candidate[] {
  const { subject, not, installed } = check;
  const found = valueAt(check, key);
  if (isUndefined(value)) {
    const isSet = js`${key} in Object(${subject}) && ${found} === undefined`;
    return [candidate(not ? holds(isSet, true) : [hasKey(check, key), expectation(found, false, 'toBeUndefined')])];
  }
  const missing = looser('undefined-key', not, is(value, allBut(Kind.undefined)));
  const byReading = withRisks(deepEqual(found, value, not, installed.fixedEquality), missing, ...nilRisks(check));
  if (mayBeKeyOfPrimitive(textOf(key))) return byReading;
  const byMatcher = expectation(subject, not, 'toHaveProperty', pathOfKey(key), value);
  const risks = [...zeroRisks(value, value, not, installed.fixedEquality), ...nilRisks(check)];
  const negativeZero = isLiteralWithoutZero(value) ? [] : [stricter('nan-zero', not, is(value, allBut(Kind.zero)))];
  return [
    candidate(byMatcher, is(value, Kind.primitive & ~Kind.undefined & ~Kind.bigint), ...risks, ...negativeZero),
    ...byReading,
  ];
}

/** Any of them or all, where one matcher for each will not do. */
function hasListed({ subject, not, isAny }: Check, list: Code): Expectation {
  const key = local('key');
  const test = js(['', isAny ? '.some((' : '.every((', ') => ', ' in Object(', '))'], list, key, key, subject);
  return holds(test, not);
}

export function hasEntries(check: Check, entries: readonly [string, Code][]): Proposal | AllOf {
  if (entries.length === 0) return 'It names no property. Correct it.';
  if (entries.length > 1 && check.not !== check.isAny)
    return 'It passes if any one of its properties decides it. Assert the one that is meant.';
  return { all: entries.map(([name, value]) => hasValue(check, quoted(name), value)) };
}

function hasProperties(check: Check): Proposal | AllOf {
  const { subject, value, args, not, isAny, context } = check;
  const entries = args.length === 1 ? entriesOf(value) : undefined;
  if (entries) {
    const isFlat =
      entries.length > 1 && entries.every(([, each]) => !mayBe(each, allBut(Kind.primitive) | Kind.undefined, context));
    if (!isFlat || not || isAny) return hasEntries(check, entries);
    const zeros = isLiteralWithoutZero(value) ? [] : [stricter('nan-zero', false)];
    const isObject = mayFail('subject-type', is(subject, Kind.object));
    return [candidate(expectation(subject, false, 'toMatchObject', value), isObject, ...zeros)];
  }
  const names = args.length === 1 && textOf(value) === undefined ? itemsOf(value) : args;
  if (!names) {
    return [
      candidate(hasKey(check, value), is(value, Kind.string), ...nilRisks(check)),
      candidate(hasListed(check, value), is(value, Kind.array)),
    ];
  }
  if (names.length === 0) return 'It names no property. Correct it.';
  if (names.length > 1 && not !== isAny) return [candidate(hasListed(check, array(names)))];
  return [
    candidate(
      names.map((name) => hasKey(check, name)),
      ...nilRisks(check),
    ),
  ];
}

/** Before version 11, one array may hold the keys. */
function pathOf({ args, value, installed }: Check): readonly Code[] {
  return (installed.major < 11 && args.length === 1 ? itemsOf(value) : undefined) ?? args;
}

function hasPath(check: Check): Proposal {
  const path = pathOf(check);
  if (path.length === 0) return 'It names no property. Correct it.';
  const areKeys = path.length === 1 ? [is(path[0]!, Kind.primitive)] : [];
  return [
    candidate(expectation(check.subject, check.not, 'toHaveProperty', array(path)), ...areKeys, ...nilRisks(check)),
  ];
}

function hasDescriptor({ subject, value, args: [, descriptor], not }: Check): Proposal {
  if (not || nodeOf(descriptor)?.type !== 'ObjectExpression')
    return 'It is negated, or its descriptor is not written out. Assert on Object.getOwnPropertyDescriptor.';
  const found = js`Object.getOwnPropertyDescriptor(${subject}, ${value})`;
  const values = entriesOf(descriptor!)?.map(([, each]) => each) ?? [descriptor!];
  const zeros = isLiteralWithoutZero(descriptor!) ? [] : [risk('nan-zero')];
  return [candidate(expectation(found, false, 'toMatchObject', descriptor!), ...values.flatMap(deepRisks), ...zeros)];
}

const isEnumerable = ({ subject, not }: Check, key: Code): Candidate[] => [
  candidate(holds(js`Object.prototype.propertyIsEnumerable.call(${subject}, ${key})`, not)),
];

/** A failed assertion does not move the subject. */
export const movedTo = (check: Check, key: Code = check.value): Code =>
  check.not ? check.subject : valueAt(check, key);

export const noSequel = (): string => 'What its chain goes on with depends on how it failed. Start a new chain.';

export const PROPERTIES: Rule[] = [
  {
    names: ['property'],
    arity: 2,
    summary: 'The value has that property, deeply equal to a value if one is given. The chain goes on with its value.',
    examples: [
      "value.should.have.property('a.b')",
      "value.should.have.property('a', 1)",
      "value.should.have.property('a', { b: 1 })",
      "value.should.have.property('a').which.is.a.Number()",
    ],
    propose: (check) =>
      check.args[1]
        ? hasValue(check, check.value, check.args[1])
        : [candidate(hasKey(check, check.value), ...nilRisks(check))],
    next: movedTo,
    passesOnNil: ({ not, args }) => not && !!args[1] && isUndefined(args[1]),
  },
  {
    names: ['properties'],
    arity: Infinity,
    summary: 'The value has all these properties, or after `any` one of them. An object gives their values too.',
    examples: ["value.should.have.properties('a', 'b')", 'value.should.have.properties({ a: 1, b: 2 })'],
    propose: hasProperties,
    passesOnNil: ({ not, args, value }) => not && (args.length > 1 || textOf(value) === undefined),
    otherwise: dependsOnType('Its argument may be a key, a list of keys or an object'),
  },
  {
    names: ['ownProperty', 'hasOwnProperty'],
    arity: 1,
    summary: 'The value has that own property. The chain goes on with its value. A second argument is only a message.',
    examples: ["value.should.have.ownProperty('a')"],
    propose: ({ subject, value, not }) => [candidate(holds(hasOwn(subject, value), not))],
    next: movedTo,
    passesOnNil: never,
  },
  {
    names: ['propertyByPath'],
    arity: Infinity,
    summary: 'The value has a property at the end of these keys. The chain goes on with its value.',
    examples: ["value.should.have.propertyByPath('a', 'b').eql(1)"],
    propose: hasPath,
    next: (check) =>
      check.not ? check.subject : pathOf(check).reduce(valueOfKey, untyped(check.subject, check.context)),
    passesOnNil: never,
  },
  {
    names: ['propertyWithDescriptor'],
    arity: 2,
    summary: 'The value has that own property, and its descriptor has these fields.',
    examples: ["value.should.have.propertyWithDescriptor('a', { writable: true })"],
    propose: hasDescriptor,
    next: movedTo,
  },
  {
    names: ['enumerable'],
    arity: 2,
    summary: 'Before version 13: the value has that own, enumerable property, with a value if one is given.',
    examples: [],
    propose(check: Check): Proposal | AllOf {
      const [, wanted] = check.args;
      if (!wanted) return isEnumerable(check, check.value);
      if (check.not) return 'Negated, it passes on a missing key and on another value. Assert the one that is meant.';
      return { all: [isEnumerable(check, check.value), hasValue(check, check.value, wanted)] };
    },
    next: (check) => (check.not ? noSequel() : movedTo(check)),
    passesOnNil: never,
  },
  {
    names: ['enumerables'],
    arity: Infinity,
    summary: 'Before version 13: the value has all these own, enumerable properties.',
    examples: [],
    propose(check: Check): Proposal | AllOf {
      const names = (check.args.length === 1 && itemsOf(check.value)) || check.args;
      const isPlain = !check.not && names.length > 0 && names.every((name) => textOf(name) !== undefined);
      return isPlain
        ? { all: names.map((name) => isEnumerable(check, name)) }
        : 'It is negated, or its keys are not written out. Assert on Object.keys.';
    },
  },
];
