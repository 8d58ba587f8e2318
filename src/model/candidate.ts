// The ways to rewrite an assertion, each with what must be known of its values and where it may differ.
import type { Kinds } from '../evidence/kinds';
import type { Assertion } from '../code/assertion';
import type { Code } from '../code/code';
import type { Edge } from './edges';

/** That a value is of certain kinds. */
export interface Need {
  value: Code;
  kinds: Kinds;
}

/**
 * An edge, unless evidence meets all the needs in one of the lists. Where evidence can rule out one direction of an edge
 * alone, a candidate has two risks for it.
 */
export interface Risk {
  edge: Edge;
  /** No value that failed can pass now. A test may start to fail, which its next run shows. */
  canOnlyFail?: boolean;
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
  /** The target's matcher runs the old library's own check, so the target has nothing to adjust. */
  isNative?: boolean;
  /** It reads a mock where the old code has a spy, so no run of the old code can try it. */
  isUntriable?: boolean;
}

/** What a rule makes of an assertion: candidates, strictest first, or the reason why there are none. */
export type Proposal = readonly Candidate[] | string;

export const is = (value: Code, kinds: Kinds): Need => ({ value, kinds });

const NONE: readonly never[] = [];

/** What lifts a risk: a need, or a list of needs that must all be met. */
type Alternative = Need | Need[];

function riskOf(edge: Edge, canOnlyFail: boolean, alternatives: Alternative[]): Risk {
  const unless = alternatives as Need[][];
  for (let i = 0; i < alternatives.length; i += 1)
    if (!Array.isArray(alternatives[i])) unless[i] = [alternatives[i] as Need];
  return { edge, canOnlyFail, unless };
}

/** A failure may become a pass, negated or not: the edge cuts both ways, or the old library threw on such a value. */
export const risk = (edge: Edge, ...unless: Alternative[]): Risk => riskOf(edge, false, unless);

/** It can only start to fail, negated or not, as where the new matcher throws on such a value. */
export const mayFail = (edge: Edge, ...unless: Alternative[]): Risk => riskOf(edge, true, unless);

/** The new check holds for fewer values than the old one. So it can only start to fail, and with `not` only to pass. */
export const stricter = (edge: Edge, not: boolean, ...unless: Alternative[]): Risk => riskOf(edge, !not, unless);

/** The new check holds for more values than the old one. So it can only start to pass, and with `not` only to fail. */
export const looser = (edge: Edge, not: boolean, ...unless: Alternative[]): Risk => riskOf(edge, not, unless);

type Term = Need | Risk | Edge;

const isNeed = (term: Term): term is Need => typeof term !== 'string' && 'kinds' in term;

const asRisk = (term: Risk | Edge): Risk =>
  typeof term === 'string' ? { edge: term, canOnlyFail: false, unless: NONE } : term;

// Rules build several candidates for each site, so this avoids spreads, and lists with room to spare.
function build(given: Assertion | readonly Assertion[], terms: Term[], onlyIfObserved: boolean): Candidate {
  let needs: readonly Need[] = NONE;
  let count = 0;
  for (const term of terms) {
    if (isNeed(term)) needs = needs === NONE ? [term] : needs.concat([term]);
    else terms[count++] = asRisk(term);
  }
  const risks = (count === terms.length ? terms : terms.slice(0, count)) as Risk[];
  const assertions = Array.isArray(given) ? (given as readonly Assertion[]) : [given as Assertion];
  return { assertions, needs, risks, onlyIfObserved };
}

/** Each term is a need, a risk, or a bare edge, which may weaken. With no edge, the candidate is exact. */
export const candidate = (assertions: Assertion | readonly Assertion[], ...terms: Term[]): Candidate =>
  build(assertions, terms, false);

export const ifObserved = (assertions: Assertion | readonly Assertion[], ...terms: Term[]): Candidate =>
  build(assertions, terms, true);

export const withRisks = (candidates: readonly Candidate[], ...more: Risk[]): Candidate[] =>
  candidates.map((each) => ({ ...each, risks: each.risks.concat(more) }));
