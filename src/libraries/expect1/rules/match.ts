import { TARGET } from '../../../code/target-api';
import { isWithin, Kind } from '../../../evidence/kinds';
import { expectation } from '../../../code/assertion';
import { EXPECT, js, type Code } from '../../../code/code';
import { isPlainLiteral, rangeOf, type Node } from '../../../syntax/ast';
import { bracesFor, isImplicit } from '../../../syntax/coffee/shapes';
import {
  candidate,
  ifObserved,
  is,
  looser,
  mayFail,
  stricter,
  withRisks,
  type Proposal,
} from '../../../model/candidate';
import type { Context } from '../../../model/site';
import { looseEqual } from '../../shared/rules/equality';
import { nodeOf, textOf } from '../../shared/rules/literals';
import type { MatcherCall, MatcherRule } from '../rule';

const COMPARED_WHOLE = Kind.number | Kind.boolean | Kind.nil | Kind.date;

/** The values in a `tmatch` pattern, each with what Jest needs in its place. Undefined if one has no such form. */
function leavesOf(pattern: Node, context: Context): [Node, Code][] | undefined {
  if (pattern.type !== 'ObjectExpression') {
    const kinds = context.syntax.kindsOf(pattern);
    // Null and undefined also match a key that is missing.
    if (isWithin(kinds, COMPARED_WHOLE & ~Kind.nil) || textOf(pattern) === '') return [[pattern, pattern]];
    if (kinds === Kind.string) return [[pattern, js`${EXPECT}.stringContaining(${pattern})`]];
    if (kinds === Kind.regexp) return [[pattern, js`${EXPECT}.stringMatching(${pattern})`]];
    const isType = ['String', 'Number', 'Boolean', 'Function', 'Array'].some((name) =>
      context.file.scopes.isGlobal(pattern, name),
    );
    return isType ? [[pattern, js`${EXPECT}.any(${pattern})`]] : undefined;
  }
  const leaves = pattern.properties.map((each) =>
    each.type === 'ObjectProperty' && !each.computed && !each.shorthand ? leavesOf(each.value, context) : undefined,
  );
  return leaves.length > 0 && leaves.every((each) => each !== undefined) ? leaves.flat() : undefined;
}

/** The pattern as it is laid out, with its values replaced. */
function forTarget(pattern: Node, context: Context): Code | undefined {
  const { file } = context;
  const leaves = leavesOf(pattern, context);
  if (leaves?.every(([node, code]) => node === code)) return pattern;
  if (!leaves || file.commentsIn(rangeOf(pattern)).length > 0) return undefined;
  const starts = [pattern.start!, ...leaves.map(([node]) => node.end!)];
  const gaps = starts.map((start, i) => file.text.slice(start, leaves[i]?.[0].start ?? pattern.end!));
  if (isImplicit(pattern)) {
    const [open, close] = bracesFor(pattern, file);
    gaps[0] = open + gaps[0];
    gaps[gaps.length - 1] += close;
  }
  return js(gaps, ...leaves.map(([, code]) => code));
}

/** It holds only literals, so no text in it can turn out empty, and no number NaN. */
const isWrittenOut = (pattern: Node): boolean =>
  pattern.type === 'ObjectExpression'
    ? pattern.properties.every((each) => each.type === 'ObjectProperty' && isWrittenOut(each.value))
    : isPlainLiteral(pattern) || pattern.type === 'RegExpLiteral';

function matches({ subject, value, not, context }: MatcherCall): Proposal {
  const pattern = nodeOf(value);
  if (!pattern || textOf(pattern) === '' || isWithin(context.syntax.kindsOf(pattern), COMPARED_WHOLE & ~Kind.date)) {
    // `tmatch` does not convert an object, as `==` does.
    const isPrimitive = is(subject, Kind.primitive);
    return looseEqual(subject, value, not).flatMap((each) =>
      withRisks(
        [each],
        each.onlyIfObserved ? looser('subject-type', not, isPrimitive) : mayFail('subject-type', isPrimitive),
      ),
    );
  }
  const subsetRisks = ['coercion', 'prototype', 'undefined-key', 'nan-zero', 'subject-type'] as const;
  const subset = pattern.type === 'ObjectExpression' ? forTarget(pattern, context) : undefined;
  if (subset) {
    const risks = isWrittenOut(pattern) ? subsetRisks.map((edge) => stricter(edge, not)) : subsetRisks;
    return [candidate(expectation(subject, not, 'toMatchObject', subset), ...risks)];
  }
  const isPattern = is(value, Kind.string | Kind.regexp);
  const matchesText = expectation(subject, not, 'toMatch', value);
  // An empty text matches only itself in `tmatch`, and anything in Jest.
  const isLiteral = pattern.type === 'RegExpLiteral' || textOf(pattern) !== undefined;
  const onEmptyText = looser('subject-type', not, is(value, isLiteral ? Kind.any : Kind.regexp));
  return [
    candidate(matchesText, isPattern, mayFail('subject-type', is(subject, Kind.string)), onEmptyText),
    candidate(matchesText, is(subject, Kind.string), looser('subject-type', not)),
    // It is the stricter of the two, so negated it would be the weaker.
    ...(not ? [] : [ifObserved(expectation(subject, false, 'toMatchObject', value), ...subsetRisks)]),
  ];
}

export const MATCH: MatcherRule[] = [
  {
    names: ['toMatch'],
    negations: ['toNotMatch'],
    arity: 1,
    summary: 'Matches by tmatch: a text by a part of it or a pattern, an object by some of its properties.',
    examples: ['expect(value).toMatch(/^a/)', "expect(value).toMatch({ a: 'b', c: 1 })", 'expect(value).toMatch([1])'],
    propose: matches,
    otherwise: `Its pattern is not a text, a regular expression or an object of those, so ${TARGET} would match it differently. Use --verify.`,
  },
];
