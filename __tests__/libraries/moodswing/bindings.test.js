const transform = require('../../../src/transform').transformFor(['moodswing']);
const { Project } = require('../../support/project');
const { migrate } = require('../../support/verdicts');

const IMPORT = "const { expect, dontExpect, Expectation } = require('moodswing');\n";

test.each([
  "const { expect } = require('moodswing');\nexpect(1).to({ be: 1 });\n",
  "import { dontExpect as never } from 'moodswing';\nnever(1).to({ be: 2 });\n",
  "const mood = require('moodswing');\nmood.expect(1).to({ be: 1 });\n",
  "const { expect } = require('migrate-expect/compat/moodswing');\nexpect(1).be(1);\n",
])('the import goes with its last site: %j', (text) => {
  expect(migrate(text).code).toMatch(/^expect\(1\)(\.toBe\(1|\.not\.toBe\(2)\);\n$/);
});

test('a kept site gets the old expect under another name, or from the shim', () => {
  const text = `${IMPORT}expect(1).to({ be: 1 });\nexpect(1).to(directive);\n`;
  const rest = 'expect(1).toBe(1);\nlegacyExpect(1).to(directive);\n';
  expect(migrate(text).code).toBe(`const { expect: legacyExpect } = require('moodswing');\n${rest}`);
  expect(migrate(text, { keepWith: 'compat' }).code).toBe(
    `const { expect: legacyExpect } = require('migrate-expect/compat/moodswing');\n${rest}`,
  );
});

test.each([
  ['Expectation.prototype.beEven = function () {};', '{ be: { even: true } }', '`beEven` is added'],
  ['Object.assign(Expectation.prototype, { be() {} });', '{ be: 1 }', '`be` is redefined'],
  ["Expectation.alias({ beStrictly: ['beExactly'] });", '{ be: { exactly: 1 } }', '`beExactly` is added'],
  ['Expectation.prototype.haveProperty = f;', '{ have: { length: 1 } }', '`haveProperty` is redefined'],
  ['Expectation.prototype[name] = f;', '{ be: 1 }', 'computed names'],
])('after %s the directive is kept and named', (extension, directive, reason) => {
  const site = `expect(1).to(${directive});\n`;
  const kept = [{ grade: 'kept', reason: expect.stringContaining(reason) }];
  expect(migrate(`${IMPORT}${extension}\n${site}`).sites).toMatchObject(kept);
  const shared = [{ path: 'helper.js', text: IMPORT + extension }];
  expect(migrate(IMPORT + site, { shared }).sites).toMatchObject(kept);
});

test('globals that a set-up file provides are followed', () => {
  const text = "const mood = require('moodswing');\nglobal.expect = mood.expect;\nglobal.dontExpect = mood.dontExpect;";
  const { code } = migrate('expect(1).to({ be: 1 });\ndontExpect(1).be(2);\n', {
    shared: [{ path: 'setup.js', text }],
  });
  expect(code).toBe('expect(1).toBe(1);\nexpect(1).not.toBe(2);\n');
});

test('names are resolved, not matched', () => {
  expect(
    migrate('const expect = (x) => ({ to() {} });\nexpect(1).to({ be: 1 });\ntween(a).to({ be: 1 });').sites,
  ).toEqual([]);
});

test('an assertion without a directive is a finding', () => {
  const { findings, status } = migrate(
    `${IMPORT}dontExpect(a);\nexpect(a).to();\nexpect(a).to.be;\nnew Expectation(a);\n`,
  );
  expect([status, ...findings.map(({ line }) => line)]).toEqual(['unchanged', 2, 3, 4, 5]);
});

test('the jscodeshift transform migrates moodswing alone', () => {
  const source = `${IMPORT}dontExpect('a').to({ be: 'b' });\n`;
  expect(transform({ path: new Project({ 'package.json': {} }).path('a.js'), source })).toBe(
    "expect('a').not.toBe('b');\n",
  );
});
