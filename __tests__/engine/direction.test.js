const { expectSameVerdicts } = require('../support/verdicts');

const CHAI = "const { expect } = require('chai');";

test.each(['expect(x).to.include({ a: { b: 2 } })', 'expect(x).to.have.members([{ a: 1 }])'])(
  '%s can never pass, and so does not weaken',
  async (code) => {
    const { sites } = await expectSameVerdicts(CHAI, 'array object', code, { isConstant: true });
    expect(sites.map(({ grade, mayWeaken }) => [grade, mayWeaken])).toEqual([['near', undefined]]);
  },
);
