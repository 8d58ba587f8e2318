// Candidates for greater and less than that several libraries share.
import { allBut, Kind } from '../../../evidence/kinds';
import { expectation, type Expectation } from '../../../code/assertion';
import type { Code } from '../../../code/code';
import { is, risk, type Risk } from '../../../model/candidate';

export type Order = '<' | '<=' | '>' | '>=';

const MATCHERS: Record<Order, string> = {
  '<': 'toBeLessThan',
  '<=': 'toBeLessThanOrEqual',
  '>': 'toBeGreaterThan',
  '>=': 'toBeGreaterThanOrEqual',
};

export const ordered = (a: Code, order: Order, b: Code, not = false): Expectation =>
  expectation(a, not, MATCHERS[order], b);

/** Jest's comparisons take numbers and bigints. `differs` is what else the old library takes, or which it refuses. */
export const comparedAs = (differs: number, ...values: Code[]): Risk =>
  risk(
    'subject-type',
    values.map((value) => is(value, allBut(differs))),
  );

export const NOT_NUMBER = allBut(Kind.number);
