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

export const FLOATING_ASSERTION: FindingDoc = {
  code: 'floating-assertion',
  meaning:
    'An assertion on a promise, or a call of an async helper that asserts, is neither awaited nor returned. The test ends before it is decided. It is left as it is: await it, and run again.',
  example: 'expect(promise).to.eventually.equal(1);',
};

export const floatingAssertion = (node: Node): RawFinding => ({
  node,
  code: FLOATING_ASSERTION.code,
  message: 'This is neither awaited nor returned, so the test does not wait for it.',
});
