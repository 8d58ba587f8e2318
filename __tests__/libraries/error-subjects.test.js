// The old libraries make a string of whatever is matched against a pattern.
const { judge, migrate } = require('../support/verdicts');

test.each(["const { expect } = require('chai');", "const expect = require('expect.js');"])(
  'a pattern is matched against an error after %s',
  async (load) => {
    const passes = judge(migrate(`${load}\n((err) => { expect(err).to.match(/foo/); })(x);`).code);
    const values = [new Error('foo'), 'foo', new Error('bar'), undefined];
    expect(await Promise.all(values.map(passes))).toEqual([true, true, false, false]);
  },
);

test('a helper stays where a test checks the wording of its failure', async () => {
  const { code, grades } = migrate(`const { expect } = require('chai');
    const isOne = function (n) { if (n) expect(n).to.equal(1); };
    expect(() => { isOne(x); }).to.throw('expected 2 to equal 1');`);
  expect(grades[0]).toBe('kept');
  expect(await Promise.all([2, 1].map(judge(code)))).toEqual([true, false]);
});
