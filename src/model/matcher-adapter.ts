// Rules grade their candidates against the default target's matchers. A target whose matchers differ says how, here.
import type { Expectation } from '../code/assertion';
import type { Candidate } from './candidate';
import type { Context } from './site';

export interface MatcherAdapter {
  /** What takes a candidate's place: itself with other risks or needs, other matchers, or nothing. */
  adjust(candidate: Candidate, context: Context): Candidate[];
  /** The most telling way to say `plain`, with the same verdict on every value. `usual` is the default target's. */
  refine(plain: Expectation, usual: Expectation, context: Context): Expectation;
}
