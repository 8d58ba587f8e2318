import type { Kinds } from '../evidence/kinds';
import type { Assertion } from '../jest/assertion';
import type { Code } from '../jest/code';
import type { Edge } from './edges';

/** That a value is of certain kinds. */
export interface Need {
  value: Code;
  kinds: Kinds;
}

/** An edge, unless evidence meets all the needs in one of the lists. */
export interface Risk {
  edge: Edge;
  unless: readonly (readonly Need[])[];
}

/** One way to say an old assertion in Jest. */
export interface Candidate {
  assertions: readonly Assertion[];
  /** It is faithful only if all of these are met. */
  needs: readonly Need[];
  risks: readonly Risk[];
  /** Too strict or too plain to be a default: taken only where a run shows that it agrees. */
  onlyIfObserved: boolean;
}

/** What a rule makes of an assertion: candidates, strictest first, or the reason why there are none. */
export type Proposal = readonly Candidate[] | string;

export const is = (value: Code, kinds: Kinds): Need => ({ value, kinds });

export const risk = (edge: Edge, ...unless: (Need | Need[])[]): Risk => ({
  edge,
  unless: unless.map((needs) => (Array.isArray(needs) ? needs : [needs])),
});

/** Each term is a need, an edge, or an edge that evidence can lift. With no edge, the candidate is exact. */
export function candidate(assertions: Assertion | readonly Assertion[], ...terms: (Need | Risk | Edge)[]): Candidate {
  const needs: Need[] = [];
  const risks: Risk[] = [];
  for (const term of terms) {
    if (typeof term === 'string') risks.push(risk(term));
    else if ('edge' in term) risks.push(term);
    else needs.push(term);
  }
  return { assertions: 'length' in assertions ? assertions : [assertions], needs, risks, onlyIfObserved: false };
}

export const ifObserved = (...args: Parameters<typeof candidate>): Candidate => ({
  ...candidate(...args),
  onlyIfObserved: true,
});

export const withRisks = (candidates: readonly Candidate[], ...risks: Risk[]): Candidate[] =>
  candidates.map((each) => ({ ...each, risks: [...each.risks, ...risks] }));
