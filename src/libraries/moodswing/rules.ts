// A rule for each of moodswing's methods.
import { TARGET } from '../../code/target-api';
import { allBut, isWithin, Kind } from '../../evidence/kinds';
import { expectation } from '../../code/assertion';
import { js, memberNamed, type Code } from '../../code/code';
import {
  candidate,
  is,
  looser,
  mayFail,
  risk,
  stricter,
  withRisks,
  type Candidate,
  type Proposal,
} from '../../model/candidate';
import type { Context } from '../../model/site';
import { exists, identical, looseEqual, signedZero } from '../shared/rules/equality';
import { isLiteralWithoutZero, isNil, looksLikeClass, nodeOf, textOf } from '../shared/rules/literals';
import { instanceOf, isArray } from '../shared/rules/types';

/** One call of a method. */
export interface DirectiveCheck {
  /** The value under test: for a function, its result, unless the rule takes the function itself. */
  subject: Code;
  value: Code;
  not: boolean;
  context: Context;
}

export interface DirectiveRule {
  /** The first is the method's own name, the rest are its aliases. */
  names: readonly string[];
  summary: string;
  examples: string[];
  /** What it does with a target that is a function: hands it to Jest, or calls it once or several times. */
  target: 'passed' | 'called' | 'recalled';
  /** Its rewrite holds for a function only if the expected value is one. */
  isEquality?: boolean;
  propose(check: DirectiveCheck): Proposal;
}

/** Whether the text shows that a value is of none of these kinds. */
function cannotBe(code: Code, kinds: number, { syntax }: Context): boolean {
  const node = nodeOf(code);
  return isWithin(node ? syntax.kindsOf(node) : Kind.undefined, allBut(kinds));
}

/** Node's `assert.equal` is `==`, but for NaN, which equals itself. */
const equal = (a: Code, b: Code, not: boolean): Candidate[] => {
  const onNumbers = signedZero(a, b, not);
  return looseEqual(a, b, not, [onNumbers]).flatMap((each) =>
    each.onlyIfObserved ? withRisks([each], onNumbers) : each,
  );
};

/** Node's `assert.deepEqual`: `==` at the leaves, own keys only, and no regard for prototypes. */
function deeplyEqual({ subject, value, not, context }: DirectiveCheck): Proposal {
  if (isNil(value) || cannotBe(value, Kind.object, context)) return equal(subject, value, not);
  const risks = [stricter('coercion', not), ...(isLiteralWithoutZero(value) ? [] : [stricter('nan-zero', not)])];
  const unlessData = risk('special-equality', is(value, Kind.data));
  return [
    candidate(
      expectation(subject, not, 'toStrictEqual', value),
      is(subject, Kind.data),
      is(value, Kind.data),
      ...risks,
    ),
    candidate(
      expectation(subject, not, 'toEqual', value),
      ...risks,
      looser('undefined-key', not),
      'prototype',
      unlessData,
    ),
  ];
}

function isInstance({ subject, value, not, context }: DirectiveCheck): Proposal {
  const takesArray = context.file.scopes.isGlobal(nodeOf(value), 'Array');
  // The failure message is built in any case, and that throws on what cannot be made a string.
  return withRisks(
    takesArray ? isArray(subject, not) : instanceOf(subject, value, not),
    risk('prototype', is(subject, allBut(Kind.instance))),
    risk('subject-type', is(subject, allBut(Kind.symbol))),
  );
}

function hasProperty({ subject, value, not }: DirectiveCheck): Proposal {
  const name = textOf(value);
  if (name !== undefined) return exists(memberNamed(subject, name), not);
  return withRisks(exists(js`${subject}[${value}]`, not), risk('subject-type', is(value, allBut(Kind.symbol))));
}

function hasLength({ subject, value, not, context }: DirectiveCheck): Proposal {
  if (cannotBe(value, Kind.number, context))
    return `Its length is not a number, which ${TARGET} refuses. Write a number.`;
  // It first runs `have: 'length'`, negated as well, so only a value with no length at all passes.
  if (not) return withRisks(exists(js`${subject}.length`, true), risk('coercion', is(value, allBut(Kind.nil))));
  const isCounted = [is(subject, Kind.primitive | Kind.array), is(value, Kind.number)];
  return [candidate(expectation(subject, false, 'toHaveLength', value), mayFail('coercion', isCounted))];
}

function raises({ subject, value, not, context }: DirectiveCheck): Proposal {
  if (cannotBe(subject, Kind.function, context))
    return 'Its target is no function, so it cannot fail. Wrap the code that should throw in a function.';
  const callable = mayFail('subject-type', is(subject, Kind.function));
  // Negated, it fails on any error, of that class or not.
  if (not) return [candidate(expectation(subject, true, 'toThrow'), callable)];
  if (cannotBe(value, Kind.function, context))
    return 'moodswing tests the error with instanceof, and this is no class. Pass the class of the error.';
  const isClass = looksLikeClass(value) ? [] : [risk('subject-type', is(value, Kind.function))];
  return [candidate(expectation(subject, false, 'toThrow', value), mayFail('vacuous'), callable, ...isClass)];
}

export const RULES: readonly DirectiveRule[] = [
  {
    names: ['beEqual', 'be', 'beEqualOf', 'beEqualTo'],
    summary: 'Compares with ==. A target that is a function is called, and its result compared.',
    examples: [
      'expect(value).to({ be: true })',
      'dontExpect(value).to({ be: { equal: { to: null } } })',
      'expect(() => load()).to().beEqual(1)',
    ],
    target: 'called',
    isEquality: true,
    propose: ({ subject, value, not }) => equal(subject, value, not),
  },
  {
    names: ['beStrictly', 'beStrictlyEqual', 'beStrictlyEqualOf', 'beStrictlyEqualTo'],
    summary: 'Compares with Object.is.',
    examples: ['expect(value).to({ be: { strictly: 1 } })'],
    target: 'called',
    isEquality: true,
    propose: ({ subject, value, not }) => [candidate(identical(subject, value, not))],
  },
  {
    names: ['beDeeply', 'beDeeplyEqual', 'beDeeplyEqualOf', 'beDeeplyEqualTo'],
    summary: "Compares with Node's assert.deepEqual.",
    examples: ['expect(value).to({ be: { deeply: [1, 2] } })'],
    target: 'called',
    isEquality: true,
    propose: deeplyEqual,
  },
  {
    names: ['beAnInstanceOf', 'beA', 'beInstanceOf'],
    summary: 'Tests with instanceof.',
    examples: ['expect(value).to({ be: { a: Date } })', 'dontExpect(value).to({ be: { instance: { of: Array } } })'],
    target: 'recalled',
    propose: isInstance,
  },
  {
    names: ['haveProperty', 'have', 'havePropertyOf'],
    summary: 'The property is neither null nor undefined.',
    examples: ["expect(value).to({ have: 'name' })", "dontExpect(value).to({ have: { property: 'name' } })"],
    target: 'recalled',
    propose: hasProperty,
  },
  {
    names: ['haveLength', 'haveLengthOf'],
    summary: 'The length is == to a number. Negated, it passes only on a value that has no length at all.',
    examples: ['expect(value).to({ have: { length: { of: 2 } } })', 'dontExpect(value).to({ have: { length: 2 } })'],
    target: 'recalled',
    propose: hasLength,
  },
  {
    names: ['raise', 'throw', 'throws'],
    summary:
      'What the function throws is of a class. It passed when nothing was thrown, and its rewrite does not. Negated, nothing may be thrown.',
    examples: ['expect(() => load()).to({ raise: TypeError })', 'dontExpect(() => load()).to({ raise: Error })'],
    target: 'passed',
    propose: raises,
  },
];

export const METHODS: ReadonlyMap<string, DirectiveRule> = new Map(
  RULES.flatMap((rule) => rule.names.map((name) => [name, rule] as const)),
);

export const ruleId = (rule: DirectiveRule): string => `moodswing/${rule.names[0]}`;
