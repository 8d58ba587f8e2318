// The methods of Node's assert.
import { expectation } from '../../code/assertion';
import type { Code } from '../../code/code';
import { TARGET } from '../../code/target-api';
import { allBut, Kind } from '../../evidence/kinds';
import { candidate, is, risk, stricter, withRisks, type Candidate } from '../../model/candidate';
import { failureStep } from '../shared/failure';
import { conditionOf } from '../shared/rules/conditions';
import { actualFirst, looseDeepEqual, strictDeepEqual } from '../shared/rules/deep-assert';
import { exists, identical, looseEqual, signedZero } from '../shared/rules/equality';
import { isNil } from '../shared/rules/literals';
import { checking, type AssertRule } from './rule';
import { THROWING } from './throwing';

const NOT_ODD = allBut(Kind.oddNumber);

/** Unlike `==` itself, it takes NaN for NaN. */
const equal = (a: Code, b: Code, not: boolean): Candidate[] =>
  looseEqual(a, b, not, [signedZero(a, b, not)]).flatMap((each) =>
    each.onlyIfObserved ? withRisks([each], stricter('nan-zero', not, is(a, NOT_ODD), is(b, NOT_ODD))) : each,
  );

const deepEqual = (a: Code, b: Code, not: boolean): Candidate[] =>
  isNil(b) ? exists(a, !not) : looseDeepEqual(a, b, not, { ofPrimitives: [signedZero(a, b, not)] });

function comparison(name: string, summary: string, compare: typeof equal, ...examples: string[]): AssertRule {
  return {
    names: [name],
    negated: [`not${name[0]!.toUpperCase()}${name.slice(1)}`],
    required: 2,
    summary,
    examples,
    read({ args, not }) {
      const [actual, expected] = actualFirst(args[0], args[1]);
      return checking([actual, expected], compare(actual, expected, not));
    },
  };
}

export const RULES: AssertRule[] = [
  {
    names: ['ok'],
    required: 1,
    summary: 'The value is truthy, as with `assert` itself. A comparison gets the matcher that shows its values.',
    examples: [
      'assert(value)',
      "assert(value === 'a')",
      'assert.ok(value instanceof Map)',
      'assert(list.length > 0 && !done)',
    ],
    read: ({ args, context }) => conditionOf(args[0], false, context),
  },
  comparison(
    'strictEqual',
    'Compares with Object.is, as `equal` does in strict mode. A literal that stands first becomes the expected value.',
    (a, b, not) => [candidate(identical(a, b, not))],
    'assert.strictEqual(value, 0)',
    "assert.notStrictEqual('a', value)",
  ),
  comparison(
    'equal',
    'Compares with ==, and takes NaN for NaN.',
    equal,
    'assert.equal(value, 1)',
    'assert.equal(list.length, 2)',
    'assert.notEqual(value, null)',
  ),
  comparison(
    'deepStrictEqual',
    'Compares deeply, counting prototypes and undefined keys, as `deepEqual` does in strict mode.',
    strictDeepEqual,
    'assert.deepStrictEqual(value, { a: 1 })',
    "assert.strict.deepEqual(value, 'a')",
  ),
  comparison(
    'deepEqual',
    'Compares deeply, with == at the leaves. It counts undefined keys, and not prototypes.',
    deepEqual,
    'assert.deepEqual(value, { a: 1 })',
    'assert.deepEqual([1, 2], value)',
  ),
  {
    names: ['partialDeepStrictEqual'],
    required: 2,
    summary: `Looks for a part at every depth, in arrays and collections too. ${TARGET} has no such matcher, so it is kept.`,
    examples: ['assert.partialDeepStrictEqual(value, { a: [1] })'],
    read: () => `${TARGET}'s toMatchObject wants the whole of each array and collection. Rewrite it by hand.`,
  },
  {
    names: ['match'],
    negated: ['doesNotMatch'],
    required: 2,
    summary: 'The value is a string that the pattern matches.',
    examples: ['assert.match(value, /^a/)', 'assert.doesNotMatch(value, /b/)'],
    read: ({ args: [text, pattern], not }) =>
      checking(
        [text, pattern],
        [candidate(expectation(text, not, 'toMatch', pattern), risk('subject-type', is(pattern, Kind.regexp)))],
      ),
  },
  {
    names: ['ifError'],
    required: 1,
    summary: 'The value is null or undefined.',
    examples: ['assert.ifError(error)'],
    read: ({ args: [value] }) => checking([value], exists(value, true)),
  },
  {
    names: ['fail'],
    required: 0,
    summary: `Fails the test. ${TARGET} has no such function.`,
    examples: ["assert.fail('why')", 'promise.then(assert.fail)'],
    read: ({ call, args, context }) => ({ steps: [failureStep(call, context)], operands: [...args] }),
  },
  ...THROWING,
];

export const ruleId = ({ names }: AssertRule): string => `node-assert/${names[0]}`;

export const RULE_OF: ReadonlyMap<string, AssertRule> = new Map(
  RULES.flatMap((rule) => [...rule.names, ...(rule.negated ?? [])].map((name) => [name, rule])),
);

/** What the loose methods stand for in strict mode. */
export const IN_STRICT_MODE: Partial<Record<string, string>> = {
  equal: 'strictEqual',
  notEqual: 'notStrictEqual',
  deepEqual: 'deepStrictEqual',
  notDeepEqual: 'notDeepStrictEqual',
};
