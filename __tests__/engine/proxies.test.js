// A rewrite reads no more of a proxy than the old library did.
const { judge, judgeOnVitest, migrate } = require('../support/verdicts');

const HEAD = `const { assert, expect } = require('chai');
const strict = { get(target, key) { if (!(key in target)) throw new Error('unknown key'); return target[key]; } };
const proxy = new Proxy({ inner: x && new Proxy(x, strict) }, strict);
`;

describe.each([
  ['jest', judge],
  ['vitest', judgeOnVitest],
])('on %s', (runner, judgeOf) => {
  test.each(['expect(proxy.inner).to.exist', 'expect(proxy.inner).to.not.exist', 'assert.exists(proxy.inner)'])(
    '%s',
    async (code) => {
      const verdictsOf = async (run) => [await run({}), await run(null), await run(undefined)];
      const before = await verdictsOf(judge(HEAD + code));
      expect(new Set(before).size).toBe(2);
      expect(await verdictsOf(judgeOf(migrate(HEAD + code, { runner }).code))).toEqual(before);
    },
  );
});

test('other values of the file keep the usual matcher', () => {
  expect(migrate(`${HEAD}expect(x).to.exist`).code).toContain('expect(x).toEqual(expect.anything())');
});
