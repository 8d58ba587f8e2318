// AVA's assertions, from version 0.25 to 6.
import { expectation, holds } from '../../code/assertion';
import { FALSE, TRUE, type Code } from '../../code/code';
import { TARGET } from '../../code/target-api';
import { isWithin, Kind } from '../../evidence/kinds';
import { candidate, is, stricter, withRisks, type Candidate } from '../../model/candidate';
import { kept, type Context, type Site } from '../../model/site';
import type { ObjectUse } from '../../model/suites/object-tests';
import { linkAfter } from '../../syntax/analysis/chains';
import { hasEffects } from '../../syntax/analysis/effects';
import { isOneOf, type Node } from '../../syntax/ast';
import { readerOf } from '../shared/object-assertions/read';
import { checking, type ObjectCall, type ObjectRule, type Reading } from '../shared/object-assertions/rule';
import {
  comparison,
  condition,
  FAILING,
  matching,
  namesOf,
  passing,
  truthiness,
} from '../shared/object-assertions/rules';
import { strictDeepEqual } from '../shared/rules/deep-assert';
import { identical, truthy } from '../shared/rules/equality';
import { THROWING } from './throwing';

const OPERATORS = /^([=!]==?|[<>]=?|instanceof)$/;

function isComparison(node: Node): boolean {
  if (node.type === 'UnaryExpression') return node.operator === '!';
  return node.type === 'BinaryExpression' && OPERATORS.test(node.operator);
}

/** A value that can only be true or false is what its truthiness is. */
function isBoolean(check: ObjectCall): Reading {
  const { args, not, context } = check;
  const [value] = args;
  const isKnown =
    isComparison(value) ||
    (!isOneOf(value, 'LogicalExpression') && isWithin(context.syntax.kindsOf(value), Kind.boolean));
  return isKnown ? condition(check) : checking([value], [candidate(identical(value, not ? FALSE : TRUE, false))]);
}

function deepEqual(a: Code, b: Code, not: boolean): Candidate[] {
  const lifts = [is(a, Kind.primitive), is(b, Kind.primitive), [is(a, Kind.data), is(b, Kind.data)]];
  // AVA takes a hole in an array for undefined, and an object without a prototype for a plain one.
  return withRisks(
    strictDeepEqual(a, b, not),
    stricter('undefined-key', not, ...lifts),
    stricter('prototype', not, ...lifts),
  );
}

export const SNAPSHOT = 'ava-snapshot';

function snapshot({ call, args, findings }: ObjectCall): Reading {
  const message = `AVA's snapshots cannot be carried over, so the first run on ${TARGET} writes this file's anew, and passes whatever the values are. See that the tests pass on AVA before you take this change, and then delete the old .snap and .md files.`;
  if (!findings.some(({ code }) => code === SNAPSHOT)) findings.push({ node: call, code: SNAPSHOT, message });
  const note = args.slice(1).find(({ type }) => type !== 'ObjectExpression') ?? null;
  return {
    ...checking([args[0]], [candidate(expectation(args[0], false, 'toMatchSnapshot'), 'snapshot')]),
    message: note,
  };
}

export const RULES: ObjectRule[] = [
  truthiness(namesOf('truthy assert', 'falsy'), 't.truthy(value)', "t.falsy(value, 'why')"),
  {
    ...namesOf('true', 'false'),
    required: 1,
    summary: 'The value is true itself. A comparison gets the matcher that shows its values.',
    examples: ['t.true(value)', 't.true(value instanceof Map)'],
    read: isBoolean,
  },
  {
    names: ['ifError'],
    required: 1,
    summary: 'The value is falsy. Only before version 1.',
    examples: ['t.ifError(error)'],
    read: ({ args: [value] }) => checking([value], truthy(value, true)),
    asCallback: (value) => expectation(value, true, 'toBeTruthy'),
  },
  comparison(
    namesOf('is', 'not'),
    'Compares with Object.is.',
    (a, b, not) => [candidate(identical(a, b, not))],
    't.is(value, 1)',
  ),
  comparison(
    namesOf('deepEqual', 'notDeepEqual'),
    'Compares deeply, counting classes and undefined keys.',
    deepEqual,
    't.deepEqual(value, { a: 1 })',
  ),
  {
    names: ['like'],
    required: 2,
    summary: 'The value has these properties, at any depth.',
    examples: ['t.like(value, { a: { b: 1 } })'],
    read: ({ args: [value, part] }) =>
      checking(
        [value, part],
        [candidate(expectation(value, false, 'toMatchObject', part), 'undefined-key', 'prototype')],
      ),
  },
  matching(namesOf('regex', 'notRegex'), 't.regex(value, /^a/)'),
  ...THROWING,
  {
    names: ['snapshot'],
    required: 1,
    summary: 'Becomes a snapshot of the target. The old one is not carried over, and a finding says so.',
    examples: ['t.snapshot(value)'],
    read: snapshot,
  },
  passing(namesOf('pass')),
  FAILING,
];

/** `t.is.skip(a, b)` checks nothing, and counts as an assertion. */
function skipped({ node }: ObjectUse, { file }: Context): Site | undefined {
  const link = linkAfter(node);
  if (link?.name !== 'skip' || !link.call) return undefined;
  const { call } = link;
  if (call.arguments.some((each) => hasEffects(each, file)))
    return kept(
      call,
      'ava/skip',
      'It is skipped, but its arguments are evaluated. Remove it, or take the `skip` away.',
    );
  const steps = [{ candidates: [candidate(holds(TRUE, false))] }];
  return { kind: 'assertion', node: call, rule: 'ava/skip', steps, operands: [], messages: [], yieldsNothing: true };
}

export const reader = readerOf({ name: 'ava', latestMajor: 6, rules: RULES, returnsNothing: false, special: skipped });
