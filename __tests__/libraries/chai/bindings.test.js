const { migrate } = require('../../support/verdicts');

const versions = { chai: [4, 5, 0] };
const setUp = (text) => ({ shared: [{ path: 'test/setup.js', text }], path: 'test/a.js' });

test.each([
  "import { expect } from 'chai';\nexpect(a).to.be.ok;",
  "import { expect as check } from 'chai';\ncheck(a).to.be.ok;",
  "import * as chai from 'chai';\nchai.expect(a).to.be.ok;",
  "import chai from 'chai';\nconst { assert: { isOk } } = chai;\nisOk(a);",
  "const expect = require('chai').expect;\nexpect(a).to.be.ok;",
  "var chai = require('chai'),\n  assert = chai.assert;\nassert(a);",
  "const { expect } = await import('chai');\nexpect(a).to.be.ok;",
  "require('chai').should();\na.should.be.ok;",
  "import 'chai/register-should';\na.should.be.ok;",
  "import 'chai/register-assert';\nassert.ok(a);",
  "require('chai/register-expect');\nexpect(a).to.be.ok;",
  "if (typeof require === 'function') {\n  var chai = require('chai');\n}\nchai.assert(a);",
  'expect(a).to.be.ok;',
])('follows %j', (text) => {
  expect(migrate(text).code).toBe('expect(a).toBeTruthy();');
});

test('follows globals from a set-up file', () => {
  const options = setUp("const chai = require('chai');\nglobal.assert = chai.assert;\nchai.should();");
  expect(migrate('assert.ok(a);\nb.should.be.ok;', options).code).toBe(
    'expect(a).toBeTruthy();\nexpect(b).toBeTruthy();',
  );
  expect(migrate('assert.isEmpty(a);', options).needs).toContain('global:assert');
});

test('follows a helper that re-exports a configured chai', () => {
  const options = setUp(
    "import chai from 'chai';\nimport dirty from 'dirty-chai';\nchai.use(dirty);\nexport const { expect } = chai;",
  );
  expect(migrate("import { expect } from './setup';\nexpect(a).to.be.ok();", options).code).toBe(
    'expect(a).toBeTruthy();',
  );
});

test('a set-up file keeps only what other files still need', () => {
  const text = "const chai = require('chai');\nglobal.assert = chai.assert;\nchai.should();\nprepare();\n";
  expect(migrate(text).code).toBe('prepare();\n');
  expect(migrate(text, { needed: ['chai:should'] }).code).toBe(
    "const chai = require('chai');\nchai.should();\nprepare();\n",
  );
});

test.each([
  ["Node's assert", "const assert = require('assert');\nassert.equal(a, 1);"],
  ['a query', "require('./chai-like');\nquery.should.push(a);\nsend(query.should.length, query.should);"],
  ["hapi's code", "const { expect } = require('@hapi/code');\nexpect(a).to.equal(1);"],
  ['Cypress', "cy.get('a').then((a) => expect(a).to.equal(1));"],
  ['Vitest', "import { expect } from 'vitest';\nexpect(a).to.equal(1);"],
])('leaves alone %s', (_, text) => {
  expect(migrate(text, { versions })).toMatchObject({ code: text, sites: [] });
});

test.each([
  'expect(f).to.throw;',
  'expect(a).to.be.an.object;',
  'expect(a).to.be;',
  'expect(a === b);',
  "'a'.should.have.length;",
  "expect(a).to.be.an('array').with.length;",
])('%s is a dead assertion', (line) => {
  const { code, sites, findings } = migrate(`const { expect } = require('chai');\n${line}`, { versions });
  expect({ sites, findings }).toMatchObject({ sites: [], findings: [{ code: 'dead-assertion', line: 2 }] });
  expect(code).toContain(line);
});

test("a plugin's word straight after `should` is kept, and so is the set-up of `should`", () => {
  const text = "require('chai').should();\n'abc'.should.startWith('a');";
  expect(migrate(text)).toMatchObject({ code: text, grades: ['kept'] });
});

test('a copy of chai is left alone', () => {
  const { migrateSource } = require('../../../src');
  const copy = require('node:fs').readFileSync(require.resolve('chai3/chai.js'), 'utf8');
  expect(migrateSource(copy)).toMatchObject({ status: 'skipped', code: copy });
});
