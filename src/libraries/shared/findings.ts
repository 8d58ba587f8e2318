// The findings that several libraries share.
import type { Node } from '../../syntax/ast';
import type { RawFinding } from '../../model/site';
import type { FindingDoc } from '../../model/docs';

export const DEAD_ASSERTION: FindingDoc = {
  code: 'dead-assertion',
  meaning: 'An assertion that checks nothing, and so can never fail. It is left as it is: finish it or remove it.',
  example: 'expect(a === b);',
};

export const deadAssertion = (node: Node, why: string): RawFinding => ({
  node,
  code: DEAD_ASSERTION.code,
  message: `This checks nothing: ${why}`,
});
