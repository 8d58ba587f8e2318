const { judge, migrate } = require('../../support/verdicts');

const versions = { expect: [1, 20, 2] };
const codeOf = (text, options) => migrate(text, { versions, ...options }).code;

test.each([
  "import expect from 'expect';\nexpect(a).toExist();",
  "import * as expect from 'expect';\nexpect(a).toExist();",
  "import check from 'expect-legacy';\ncheck(a).toExist();",
  "const expect = require('expect');\nexpect(a).toExist();",
  "const check = require('expect').default;\nconst same = check;\nsame(a).toExist();",
  "var expect;\nexpect = require('expect');\nexpect(a).toExist();",
  "require('expect')(a).toExist();",
  "global.expect = require('expect');\nexpect(a).toExist();",
  'expect(a).toExist();',
])('follows %j', (text) => {
  expect(codeOf(text)).toBe('expect(a).toBeTruthy();');
});

test('follows named imports, destructuring and renames', () => {
  expect(codeOf("import { createSpy as spy } from 'expect';\nspy();")).toBe('jest.fn();');
  expect(codeOf("const { createSpy: spy, isSpy } = require('expect');\nisSpy(spy());")).toBe(
    'jest.isMockFunction(jest.fn());',
  );
});

test.each([
  ["Jest's package by its version", "import expect from 'expect';\nexpect(a).toEqual(b);", { expect: [21, 0, 0] }],
  ["Jest's package by its matchers", "import expect from 'expect';\nexpect(a).toEqual(b);\nexpect(a).not.toBe(b);", {}],
  ["Jest's package by its export", "import { expect } from 'expect';\nexpect(a).toEqual(b);", versions],
  ["Jest's global", 'expect(a).toEqual(b);', versions],
  ['jest-extended', 'expect(a).toContainKey(b);', { 'jest-extended': [4, 0, 0] }],
  ['a local function', 'function expect() {}\nexpect(a).toExist();', versions],
  ['another package', "import expect from 'unexpected';\nexpect(a).toExist();", versions],
])('leaves alone %s', (_, text, known) => {
  expect(migrate(text, { versions: known })).toMatchObject({ code: text, sites: [] });
});

test('a global that a set-up file installs is migrated, and a kept site loads the library itself', () => {
  const shared = [{ path: 'setup.js', text: "global.expect = require('expect');" }];
  expect(codeOf('expect(a).toEqual({});\n', { shared })).toBe('expect(a).toStrictEqual({});\n');
  expect(codeOf('expect(a).toEqualJSX(b);\nexpect(a).toExist();\n', { shared })).toBe(
    "const legacyExpect = require('expect');\n\nlegacyExpect(a).toEqualJSX(b);\nexpect(a).toBeTruthy();\n",
  );
});

test.each([
  'module.exports = (expect) => expect(a).toExist();',
  "const expect = wrap(require('./base'));\nexpect(a).toExist();",
])('keeps what it cannot follow: %j', (text) => {
  expect(migrate(text, { versions })).toMatchObject({ code: text, grades: ['kept'] });
});

test.each([
  ['toEqualJSX', 'expect-jsx'],
  ['toHaveAttribute', 'expect-element'],
  ['toPass', 'expect-predicate'],
  ['toHaveProps', 'expect-enzyme'],
])('keeps %s, and names %s', (matcher, source) => {
  expect(migrate(`require('expect-legacy')(a).${matcher}(b);`).sites[0].reason).toContain(source);
});

test('keeps the built-ins that expect-enzyme redefines', () => {
  const text =
    "const expect = require('expect');\nexpect.extend(require('expect-enzyme')());\nexpect(a).toExist();\nexpect(a).toBe(1);";
  expect(migrate(text, { versions }).grades).toEqual(['kept', 'kept', 'exact']);
});

test.each([
  ['legacy', "require('expect-legacy')"],
  ['compat', "require('migrate-expect/compat')"],
])('kept and rewritten sites work side by side on %s', async (keepWith, load) => {
  const text =
    "const expect = require('expect-legacy');\nexpect(x).toInclude({ a: 1 });\nexpect(x).toNotBeAn('array');";
  const { code } = migrate(text, { keepWith });
  expect(code).toContain(`const legacyExpect = ${load};`);
  const passes = judge(code, { 'migrate-expect/compat': require('../../../dist/compat') });
  expect(await Promise.all([{ a: 1 }, { a: 2 }, [{ a: 1 }]].map(passes))).toEqual([true, false, false]);
});

test('on the shim, only the old API is rewritten, and the import stays only for what Jest lacks', () => {
  const head = "import expect from 'migrate-expect/compat';\n";
  const jests = 'expect(a).not.toBe(1);\nexpect(a).toEqual({ b: expect.any(Number) });\n';
  expect(codeOf(`${head}${jests}expect(a).toExist();`)).toBe(`${jests}expect(a).toBeTruthy();`);
  expect(codeOf(`${head}${jests}expect(a).toExist();\nexpect(a).to.be.ok;`)).toContain(
    `${jests}expect(a).toBeTruthy();\nlegacyExpect(a).to.be.ok;`,
  );
});

test('dead assertions are findings, and stay as they are', () => {
  const { code, findings } = migrate(
    "import expect from 'expect';\nexpect(a === b);\nexpect(a).toExist;\nexpect(a).toBe(1);",
    { versions },
  );
  expect(code).toBe('expect(a === b);\nexpect(a).toExist;\nexpect(a).toBe(1);');
  expect(findings.map(({ line, code }) => [line, code])).toEqual([
    [2, 'dead-assertion'],
    [3, 'dead-assertion'],
  ]);
});

describe('spies and other files', () => {
  const SPYING = "const expect = require('expect');\nit('a', () => { expect.spyOn(api, 'go'); });";
  const beside = (text) => ({
    versions,
    path: 'a.js',
    shared: [{ path: 'helper.js', text: `const expect = require('expect');\n${text}` }],
  });

  test("a spy that another file's hook restores is kept, and that hook is asked to stay", () => {
    const { sites, needs } = migrate(SPYING, beside('afterEach(() => expect.restoreSpies());'));
    expect([sites[0].reason, needs]).toEqual([expect.stringContaining('helper.js'), ['expect1:spyOn']]);
  });

  test('a helper that restores its own spies is no concern of this file', () => {
    expect(
      migrate(
        SPYING,
        beside("exports.mute = (run) => { expect.spyOn(console, 'log'); run(); expect.restoreSpies(); };"),
      ).grades,
    ).toEqual(['exact']);
  });

  test('a spy that a helper reads, or makes for a test that sets its behaviour, stays on expect@1', () => {
    const head = "const expect = require('expect');\nconst { make, count } = require('./helper');\n";
    const helper = beside('exports.make = () => expect.createSpy();\nexports.count = (spy) => spy.calls.length;');
    expect(migrate(`${head}it('a', () => { expect(make().andReturn(1)).toExist(); });`, helper)).toMatchObject({
      grades: expect.arrayContaining(['kept']),
      needs: expect.arrayContaining(['expect1:sharedSpy']),
    });
    expect(migrate(`${head}it('a', () => { count(expect.createSpy()); });`, helper).grades).toEqual(['kept']);
  });
});
