// expect@1's matchers where `expect` is Jest's already, and a project's matchers that are named like Jest's.
const { judge, migrate } = require('../../support/verdicts');

const UPGRADED = { versions: { expect: [29, 7, 0] } };
const ON_JEST = { versions: { jest: [30, 0, 0] } };
const KEPT = 'expect(x).toInclude({ a: 1 });\n';
const withLegacy = ({ versions }) => ({ versions: { ...versions, 'expect-legacy': [1, 20, 2] } });

describe.each([
  ['a package', "const expect = require('expect');\n", UPGRADED],
  ['a named export', "const { expect } = require('expect');\n", UPGRADED],
  ["Jest's module", "const { expect } = require('@jest/globals');\n", ON_JEST],
  ['a global', '', ON_JEST],
])('from %s', (_, header, options) => {
  const modules = { '@jest/globals': { expect }, expect: { expect } };
  const verdictsOf = (code, values) => Promise.all(values.map(judge(code, modules)));

  test("converts what only expect@1 has, and leaves Jest's meaning to the rest", async () => {
    const body = 'expect(x).toExist();\nexpect(x).toEqual({ a: 1 });\nexpect(x).toEqual(expect.any(Object));\n';
    const { code, grades } = migrate(header + body, options);
    expect(grades).toEqual(['exact']);
    expect(await verdictsOf(code, [{ a: 1, b: undefined }, { a: 2 }, null])).toEqual([true, false, false]);
  });

  test('converts spies and chains', async () => {
    const body =
      'const spy = expect.createSpy().andReturn(x);\nexpect(spy()).toBe(1).toNotBe(2);\nexpect(spy).toHaveBeenCalled();\n';
    expect(await verdictsOf(migrate(header + body, options).code, [1, 2])).toEqual([true, false]);
  });

  test("leaves a file alone that speaks only Jest's API", () => {
    const text = `${header}expect.extend({ toExist: (a) => ({ pass: !!a }) });\nexpect(x).toEqual({});\nexpect(x).toExist();\n`;
    expect(migrate(text, options)).toMatchObject({ code: text, sites: [] });
  });

  test('says how to run a kept site, and that works', async () => {
    const { code, sites } = migrate(`${header}expect(x).toEqual(x);\n${KEPT}`, options);
    expect(sites).toMatchObject([{ failsWhenReached: true, reason: expect.stringContaining('install expect-legacy') }]);
    const again = migrate(code, withLegacy(options));
    expect(again.sites[0].failsWhenReached).toBeUndefined();
    expect(await verdictsOf(again.code, [[{ a: 1 }], []])).toEqual([true, false]);
  });
});

test.each([
  ['in place', 'expect.extend({ toBeDefined() { expect.assert(this.actual != null); } });'],
  ['in a variable', 'const matchers = { toBeDefined() {} };\nexpect.extend(matchers);'],
])("a matcher of the project's that is written %s and named like Jest's stays on expect@1", (_, setup) => {
  const shared = [{ path: 'setup.js', text: `const expect = require('expect');\n${setup}\nglobal.expect = expect;\n` }];
  const { sites, needs } = migrate('expect(x).toBeDefined();\n', { shared, versions: { expect: [1, 20, 2] } });
  expect(sites).toMatchObject([{ grade: 'kept', reason: expect.stringContaining('setup.js') }]);
  expect(needs).toContain('expect1:matcher:toBeDefined');
});
