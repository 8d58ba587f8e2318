// tape's assertions, in versions 4 and 5.
import { expectation } from '../../code/assertion';
import type { Code } from '../../code/code';
import { allBut, isWithin, Kind } from '../../evidence/kinds';
import { candidate, is, mayFail, stricter, withRisks, type Candidate } from '../../model/candidate';
import { hasEffects } from '../../syntax/analysis/effects';
import type { Node } from '../../syntax/ast';
import { readerOf } from '../shared/object-assertions/read';
import { checking, type ObjectCall, type ObjectRule, type Reading } from '../shared/object-assertions/rule';
import { comparison, FAILING, matching, namesOf, passing, truthiness } from '../shared/object-assertions/rules';
import { structuralEqual } from '../shared/rules/deep';
import { looseDeepEqual, strictDeepEqual } from '../shared/rules/deep-assert';
import { exists, identical, looseEqual, nanOrZero, strictEqual, truthy } from '../shared/rules/equality';
import { expectedError, thrownBy, UNKNOWN_EXPECTED_ERROR } from '../shared/rules/expected-error';
import { isNil } from '../shared/rules/literals';

const equal = (a: Code, b: Code, not: boolean, major: number): Candidate[] =>
  major < 5 ? strictEqual(a, b, not) : [candidate(identical(a, b, not))];

/** Only tape 5 counts prototypes. Neither version sees a key that is a symbol. */
function deepEqual(a: Code, b: Code, not: boolean, major: number): Candidate[] {
  if (major < 5) return structuralEqual(a, b, not);
  const symbols = stricter('prototype', not, is(a, Kind.primitive), is(b, Kind.primitive), [
    is(a, Kind.data),
    is(b, Kind.data),
  ]);
  return withRisks(strictDeepEqual(a, b, not), symbols);
}

const deepLooseEqual = (a: Code, b: Code, not: boolean): Candidate[] =>
  isNil(b) ? exists(a, !not) : looseDeepEqual(a, b, not, { ofPrimitives: nanOrZero(a, b, not) });

const NO_DEMAND = Kind.string | Kind.nil;

/** A string in the place of the expected error is the message. */
function splitArguments({ args, context }: ObjectCall): { expected?: Node; message: Node | null } {
  const [, second, third = null] = args as readonly (Node | undefined)[];
  const kinds = second ? context.syntax.kindsOf(second) : Kind.undefined;
  if (isWithin(kinds, Kind.nil)) return { message: third };
  return isWithin(kinds, NO_DEMAND) ? { message: second! } : { expected: second, message: third };
}

/** An error that is written in place is only made, and so can be left out. */
const ignoring = (expected: Node | undefined, { context }: ObjectCall): Node[] =>
  expected && expected.type !== 'NewExpression' && hasEffects(expected, context.file) ? [expected] : [];

function throws(call: ObjectCall): Reading {
  const { args, context, major } = call;
  const [fn] = args;
  const { expected, message } = splitArguments(call);
  // tape 5 takes the TypeError of calling something else for what was thrown.
  const isCallable = major < 5 ? [] : [mayFail('subject-type', is(fn, Kind.function))];
  const anyError = [candidate(expectation(fn, false, 'toThrow'), ...isCallable)];
  // tape 4 looks only at a class or a pattern.
  const ignored = major < 5 ? allBut(Kind.function | Kind.regexp) : NO_DEMAND;
  if (!expected || isWithin(context.syntax.kindsOf(expected), ignored))
    return { ...checking([fn, ...ignoring(expected, call)], anyError), message };
  const { candidates, operand } = expectedError(thrownBy(fn), expected, context);
  const ifIgnored = anyError.map((each) => ({ ...each, needs: [is(expected, ignored)] }));
  const all = [...ifIgnored, ...withRisks(candidates, ...isCallable)];
  return { ...checking([fn, operand], all, UNKNOWN_EXPECTED_ERROR), message };
}

function doesNotThrow(call: ObjectCall): Reading {
  const [fn] = call.args;
  const { expected, message } = splitArguments(call);
  return { ...checking([fn, ...ignoring(expected, call)], [candidate(expectation(fn, true, 'toThrow'))]), message };
}

export const RULES: ObjectRule[] = [
  truthiness(namesOf('ok true assert', 'notOk notok false'), "t.ok(value, 'why')", 't.notOk(value)', 't.ok(value > 2)'),
  {
    ...namesOf('error ifError ifErr iferror'),
    required: 1,
    summary: 'The value is falsy.',
    examples: ['t.error(error)', 'save(t.error)'],
    read: ({ args: [value] }) => checking([value], truthy(value, true)),
    asCallback: (value) => expectation(value, true, 'toBeTruthy'),
  },
  comparison(
    namesOf(
      'equal equals isEqual is strictEqual strictEquals',
      'notEqual notEquals isNotEqual doesNotEqual isInequal notStrictEqual notStrictEquals isNot not',
    ),
    'Compares with Object.is, and in tape 4 with ===.',
    equal,
    't.equal(value, 1)',
    't.not(value, null)',
  ),
  comparison(
    namesOf('looseEqual looseEquals', 'notLooseEqual notLooseEquals'),
    'Compares with ==, and in tape 4 as deepLooseEqual does.',
    (a, b, not, major) => (major < 5 ? deepLooseEqual : looseEqual)(a, b, not),
    't.looseEqual(value, 1)',
  ),
  comparison(
    namesOf(
      'deepEqual deepEquals isEquivalent same',
      'notDeepEqual notDeepEquals notEquivalent notDeeply notSame isNotDeepEqual isNotDeeply isNotEquivalent isInequivalent',
    ),
    'Compares deeply, counting undefined keys, and in tape 5 prototypes too.',
    deepEqual,
    't.deepEqual(value, { a: 1 })',
    "t.same(value, 'a')",
  ),
  comparison(
    namesOf('deepLooseEqual', 'notDeepLooseEqual'),
    'Compares deeply, with == at the leaves.',
    deepLooseEqual,
    't.deepLooseEqual(value, { a: 1 })',
  ),
  matching(namesOf('match', 'doesNotMatch'), 't.match(value, /^a/)'),
  {
    names: ['throws'],
    required: 1,
    summary:
      "The function throws: anything, an instance of a class, or an error whose name and message match a pattern. tape 5 also takes the error's properties, or a function that accepts it. A string is only the message.",
    examples: [
      "t.throws(run, 'why')",
      't.throws(run, TypeError)',
      't.throws(run, /^TypeError: boom$/)',
      "t.throws(run, { code: 'EPERM' })",
    ],
    read: throws,
  },
  {
    names: ['doesNotThrow'],
    required: 1,
    summary: 'The function does not throw.',
    examples: ['t.doesNotThrow(run)'],
    read: doesNotThrow,
  },
  passing(namesOf('pass skip')),
  FAILING,
];

export const reader = readerOf({ name: 'tape', latestMajor: 5, rules: RULES, returnsNothing: true });
