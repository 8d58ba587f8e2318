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
