const { migrate } = require('../../support/verdicts');

const LOAD = "const expect = require('expect.js');\n";
const DECLARED = { 'expect.js': [0, 3, 1] };
const setUp = (text) => ({ shared: [{ path: 'test/setup.js', text }] });

test.each([
  [`${LOAD}expect(a).to.be(1);\n`, {}],
  ["import check from 'expect.js';\ncheck(a).to.be(1);\n", {}],
  ["import expect = require('expect.js');\nexpect(a).to.be(1);\n", { path: 'a.test.ts' }],
  ['expect(a).to.equal(1);\n', { versions: DECLARED }],
  ['expect(a).to.equal(1);\n', setUp("global.expect = require('expect.js');")],
  [
    "const { expect } = require('./test/setup');\nexpect(a).to.be(1);\n",
    setUp("exports.expect = require('expect.js');"),
  ],
  ['expect(a).to.be(1);\n', { versions: { ...DECLARED, chai: [4, 5, 0] } }],
])('reaches it in %j with %j', (text, options) => {
  expect(migrate(text, options)).toMatchObject({ code: 'expect(a).toBe(1);\n', sites: [{ dialect: 'expect-js' }] });
});

test('CoffeeScript', () => {
  const text = "expect = require 'expect.js'\nexpect(a).to.be 1\nexpect(run).withArgs(1).to.throwError()\n";
  expect(migrate(text, { path: 'test/a.coffee' }).code).toBe('expect(a).toBe 1\nexpect(run.bind(null, 1)).toThrow()\n');
});

test("a global of Cypress, or one with the target's matchers, is not its own", () => {
  expect(migrate('cy.visit(url);\nexpect(a).to.equal(1);', { versions: DECLARED }).sites).toEqual([]);
  expect(migrate('expect(a).not.toBe(1);\nexpect(a).to.be(2);', { versions: DECLARED }).grades).toEqual(['exact']);
});

test('a run that moves another library alone leaves its global', () => {
  expect(migrate('expect(a).to.eql(b);', { versions: DECLARED, dialects: ['chai'] }).sites).toEqual([]);
});

test.each([
  ['expect(a).to.be.not.ok();', /no `not` at that place/],
  ['expect(a).to.have.only.keys(b);', /no `only` at that place/],
  ['expect(a).to.be.length(1);', /no `length` after `be`/],
  ['expect(a).to.be.ok().and.be(1);', /returns nothing/],
  ['expect(a).to.be.true();', /no method of expect\.js/],
  ['expect(a).to[word](1);', /computed/],
  ['expect(a).to.be(...values);', /spread/],
  ['const chain = expect(a).to;', /goes on elsewhere/],
  ['expect.Assertion.prototype.eql = mine;\nexpect(a).to.eql(1);', /defined by example\.test\.js/],
  ['Object.assign(expect.Assertion.prototype, more);\nexpect(a).to.be(1);', /defined by/],
])('keeps %j', (text, reason) => {
  const result = migrate(`${LOAD}${text}\n`);
  expect(result.status).toBe('unchanged');
  expect(result.sites.map((site) => site.reason)).toEqual([expect.stringMatching(reason)]);
});

test('keeps a method that a set-up file replaces, and loads expect.js for it', () => {
  const options = setUp("global.expect = require('expect.js');\nexpect.Assertion.prototype.eql = mine;");
  expect(migrate('expect(a).to.eql(1);\nexpect(a).to.be(1);\n', options).code).toBe(
    "const legacyExpect = require('expect.js');\n\nlegacyExpect(a).to.eql(1);\nexpect(a).toBe(1);\n",
  );
});

test.each([
  ['expect(a).to.be.ok;', '`ok` is a method, and it is not called.'],
  ['expect(a).to.be.true;', 'expect.js has no assertion `true`.'],
  ['expect(a).to.be;', 'no assertion follows.'],
  ['expect(a === b);', 'no assertion follows.'],
  ['expect(run).withArgs(1);', 'no assertion follows.'],
])('%s is a dead assertion', (text, why) => {
  expect(migrate(`${LOAD}${text}\n`)).toMatchObject({
    status: 'unchanged',
    findings: [{ code: 'dead-assertion', message: `This checks nothing: ${why}` }],
  });
});

test.each([
  ['expect(run).to.throwError(TypeError);', 'TypeError'],
  ["expect(run).to.throwError('boom');", "'boom'"],
  ["expect(a).to.have.own.property('b', 2);", '2'],
])('%s never checked its last argument', (text, ignored) => {
  expect(migrate(`${LOAD}${text}\n`).findings).toMatchObject([
    { code: 'ignored-argument', message: expect.stringContaining(`\`${ignored}\``) },
  ]);
});
