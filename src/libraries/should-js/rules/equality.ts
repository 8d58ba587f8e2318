// Truthiness, identity and deep equality.
import { expectation } from '../../../code/assertion';
import { array, FALSE, js, TRUE, type Code } from '../../../code/code';
import { allBut, Kind } from '../../../evidence/kinds';
import { candidate, ifObserved, is, looser, risk, stricter, withRisks } from '../../../model/candidate';
import type { Candidate, Proposal, Risk } from '../../../model/candidate';
import { deepRisks, strictDeepRisks, structuralEqual } from '../../shared/rules/deep';
import { exists, identical, looseEqual, strictEqual, truthy } from '../../shared/rules/equality';
import { isLiteralWithoutZero, itemsOf, textOf } from '../../shared/rules/literals';
import type { Equality } from '../installed';
import { mayBe, type Check, type Rule } from '../rule';

const NOT_ZERO = Kind.primitive & ~Kind.zero & ~Kind.oddNumber;
const NOT_NEGATIVE_ZERO = Kind.primitive & ~Kind.oddNumber;
const COMPARED_BY_VALUE = allBut(Kind.bigint | Kind.symbol);

/** Where it takes -0 for 0, which the target does not. */
export function zeroRisks(a: Code, b: Code, not: boolean, { signsZero }: Equality): Risk[] {
  if (signsZero || isLiteralWithoutZero(b)) return [];
  const neitherIsNegative = [is(a, NOT_NEGATIVE_ZERO), is(b, NOT_NEGATIVE_ZERO)];
  return [stricter('nan-zero', not, is(b, NOT_ZERO), is(a, NOT_ZERO), neitherIsNegative)];
}

export function deepEqual(a: Code, b: Code, not: boolean, equality: Equality): Candidate[] {
  const zeros = zeroRisks(a, b, not, equality);
  // It takes a bigint, and in old versions a symbol, for an object with no keys.
  const unknownType = stricter('special-equality', not, is(b, COMPARED_BY_VALUE), is(a, COMPARED_BY_VALUE));
  if (!equality.countsPrototypes)
    return withRisks(structuralEqual(a, b, not, { ofPrimitives: [unknownType] }), ...zeros);
  const strictly = expectation(a, not, 'toStrictEqual', b);
  return [
    candidate(identical(a, b, not), is(b, Kind.primitive), unknownType, ...zeros),
    candidate(identical(a, b, not), is(a, Kind.primitive), unknownType, ...zeros),
    candidate(strictly, is(a, Kind.data), is(b, Kind.data), ...zeros),
    candidate(strictly, ...strictDeepRisks(b, not)),
    // In a sandbox, an object from one of Node's own modules has another prototype than a literal.
    ifObserved(expectation(a, not, 'toEqual', b), ...deepRisks(b), ...zeros),
  ];
}

const SETTING_CHANGES =
  'The project changes should.config as the tests run, so what is equal here is not known. Set it once, or rewrite this by hand.';

/** As `should.config` has it. */
export const eql = (a: Code, b: Code, { not, installed }: Pick<Check, 'not' | 'installed'>): Proposal =>
  installed.equality ? deepEqual(a, b, not, installed.equality) : SETTING_CHANGES;

const listOf = ({ args }: Check): Code => (args.length === 1 ? args[0]! : array(args));
const itemsIn = ({ args }: Check): readonly Code[] | undefined => (args.length === 1 ? itemsOf(args[0]) : args);

const mayListNil = (check: Check): boolean =>
  check.not || (itemsIn(check)?.some((item) => mayBe(item, Kind.nil, check.context)) ?? true);

/** A single argument must be an array, and the target also takes a string or a collection. */
const listRisks = (check: Check): Risk[] => (itemsIn(check) ? [] : [risk('subject-type', is(check.value, Kind.array))]);

function isOneOf(check: Check): Proposal {
  const { subject, not, installed, context } = check;
  if (!installed.equality) return SETTING_CHANGES;
  const list = listOf(check);
  const mayList = (kinds: number): boolean => itemsIn(check)?.some((item) => mayBe(item, kinds, context)) ?? true;
  const numbers = [
    ...(mayList(Kind.oddNumber | Kind.bigint)
      ? [risk('nan-zero', is(subject, allBut(Kind.number | Kind.bigint)))]
      : []),
    ...(mayList(Kind.zero) && installed.equality.signsZero ? [looser('nan-zero', not)] : []),
  ];
  const byIdentity = expectation(list, not, 'toContain', subject);
  if (!mayList(allBut(Kind.primitive))) return [candidate(byIdentity, ...numbers)];
  return [
    candidate(byIdentity, is(subject, Kind.primitive), ...numbers, ...listRisks(check)),
    candidate(
      expectation(list, not, 'toContainEqual', subject),
      ...deepRisks(subject),
      ...numbers,
      ...listRisks(check),
    ),
  ];
}

/** To compare with a word, `==` makes a string of an array or an object. */
function isLooselyEqual({ subject, value, not }: Check): Candidate[] {
  const text = textOf(value);
  const isWord = !!text && Number.isNaN(Number(text)) && !/^(null|undefined|true|false|NaN|Symbol\(.*)$/.test(text);
  if (!isWord) return looseEqual(subject, value, not);
  return [
    candidate(identical(subject, value, not), is(subject, Kind.primitive)),
    // It asks an object for its `valueOf` first, and `String` does not.
    candidate(identical(js`String(${subject})`, value, not), risk('coercion', is(subject, Kind.data | Kind.array))),
  ];
}

const constant = (names: string, summary: string, assertion: (subject: Code, not: boolean) => Proposal): Rule => ({
  names: names.split(' '),
  arity: 0,
  summary,
  examples: [`should(value).be.${names.split(' ')[0]}()`],
  propose: ({ subject, not }) => assertion(subject, not),
  onOddObject: 'fails',
});

const byMatcher = (matcher: string) => (subject: Code, not: boolean) => [candidate(expectation(subject, not, matcher))];

export const EQUALITY: Rule[] = [
  { ...constant('ok', 'The value is truthy.', truthy), onOddObject: undefined },
  constant('true True', 'The value is true itself.', (subject, not) => [candidate(identical(subject, TRUE, not))]),
  constant('false False', 'The value is false itself.', (subject, not) => [candidate(identical(subject, FALSE, not))]),
  constant('null Null', 'The value is null.', byMatcher('toBeNull')),
  constant('undefined Undefined', 'The value is undefined.', byMatcher('toBeUndefined')),
  constant('NaN', 'The value is NaN.', byMatcher('toBeNaN')),
  {
    names: ['equal', 'equals', 'exactly'],
    arity: 1,
    summary: 'Compares with ===.',
    examples: ['value.should.equal(1)', "value.should.not.equal('a')", 'should.strictEqual(value, 0)'],
    propose: ({ subject, value, not }) => strictEqual(subject, value, not),
    onOddObject: 'compares',
  },
  {
    names: ['eql', 'eqls', 'deepEqual'],
    arity: 1,
    summary:
      'Compares deeply, counting undefined keys. From version 9 on it counts prototypes and takes -0 for 0, unless `should.config` says otherwise.',
    examples: ['value.should.eql({ a: 1 })', "should(value).eql('a')"],
    propose: (check) => eql(check.subject, check.value, check),
    onOddObject: 'compares',
  },
  {
    names: ['oneOf'],
    arity: Infinity,
    summary: 'The value is deeply equal to one of the arguments, or of the items of the only one.',
    examples: ["should(value).be.oneOf(1, 'a')", 'should(value).be.oneOf([{ a: 1 }, { a: 2 }])'],
    propose: isOneOf,
    passesOnNil: mayListNil,
  },
  {
    names: ['equalOneOf'],
    arity: Infinity,
    summary: 'As `oneOf`, with ===.',
    examples: ['should(value).be.equalOneOf(1, 2)'],
    propose: (check) => [
      candidate(expectation(listOf(check), check.not, 'toContain', check.subject), ...listRisks(check)),
    ],
    passesOnNil: mayListNil,
  },
  {
    names: ['should.exist'],
    arity: 0,
    summary: 'The value is neither null nor undefined.',
    examples: ['should.exist(value)', 'should.not.exist(value)'],
    propose: ({ subject, not }) => exists(subject, not),
  },
  {
    names: ['should.equal'],
    arity: 1,
    summary: 'Compares with ==.',
    examples: ['should.equal(value, 1)', 'should.notEqual(value, null)'],
    propose: isLooselyEqual,
  },
  {
    names: ['should.deepEqual'],
    arity: 1,
    summary: 'As `eql`, but it counts prototypes in every version. From version 9 on, `notDeepEqual` cannot fail.',
    examples: ['should.deepEqual(value, [1])'],
    propose: ({ subject, value, not, installed }) => deepEqual(subject, value, not, installed.fixedEquality),
  },
];
