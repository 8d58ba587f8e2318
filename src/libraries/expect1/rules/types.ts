import { Kind } from '../../../evidence/kinds';
import { narrowed } from '../../../code/code';
import { stringValue } from '../../../syntax/ast';
import { candidate, is, mayFail, type Proposal } from '../../../model/candidate';
import { looksLikeClass, textOf } from '../../shared/rules/literals';
import { comparedAs, ordered, type Order } from '../../shared/rules/order';
import { hasTypeof, instanceOf, isArray } from '../../shared/rules/types';
import type { MatcherCall, MatcherRule } from '../rule';

function isA({ subject, value, args, not, context }: MatcherCall): Proposal {
  const name = args[0] && stringValue(context.file.valueOf(args[0]));
  if (name !== undefined) return name === 'array' ? isArray(subject, not) : hasTypeof(subject, value, not);
  const { assertions } = instanceOf(subject, value, not)[0]!;
  const isClass = is(value, Kind.function);
  return [candidate(assertions, looksLikeClass(value) ? mayFail('subject-type', isClass) : isClass)];
}

const comparison = (order: Order, ...names: string[]): MatcherRule => ({
  names,
  arity: 1,
  summary: `Both are numbers, and value ${order} limit.`,
  examples: [`expect(value).${names[0]}(2)`],
  propose: ({ subject, value }) => [candidate(ordered(subject, order, value), comparedAs(Kind.bigint, subject, value))],
});

export const TYPES: MatcherRule[] = [
  {
    names: ['toBeA', 'toBeAn'],
    negations: ['toNotBeA', 'toNotBeAn'],
    arity: 1,
    summary: "Tests with typeof, with Array.isArray for 'array', or with instanceof for a class.",
    examples: ["expect(value).toBeA('string')", "expect(value).toBeAn('array')", 'expect(value).toNotBeA(Date)'],
    propose: isA,
    narrow: ({ subject, value, not }) =>
      !not && textOf(value) === 'number' ? narrowed(subject, Kind.number) : undefined,
    otherwise: 'Its argument may be a class or the name of a type. Write it as a literal, or use --verify.',
  },
  comparison('<', 'toBeLessThan', 'toBeFewerThan'),
  comparison('<=', 'toBeLessThanOrEqualTo'),
  comparison('>', 'toBeGreaterThan', 'toBeMoreThan'),
  comparison('>=', 'toBeGreaterThanOrEqualTo'),
];
