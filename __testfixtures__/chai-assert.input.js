const { assert } = require('chai');

it('sums a list', () => {
  assert.strictEqual(sum([1, 2]), 3);
  assert.isUndefined(sum(), 'nothing to sum');
  assert.deepEqual(partialSums([1, 2]), [1, 3]);
  assert.throws(() => sum(null), TypeError);
});
