const { migrate } = require('../../support/verdicts');

const also = (text, options) => migrate(text, { also: ['node-assert'], ...options });
const LOAD = "const assert = require('assert');\n";
const SETUP = { path: 'test/setup.js', text: "global.assert = require('assert').strict;\n" };

test('it stays unless it is asked for', () => {
  expect(migrate(`${LOAD}assert.ok(a);\n`)).toMatchObject({ status: 'unchanged', sites: [] });
});

test.each([
  ["import assert from 'assert';", 'assert.deepEqual', 'toEqual'],
  ["import * as assert from 'node:assert';", 'assert.deepEqual', 'toEqual'],
  ["import assert from 'node:assert/strict';", 'assert.deepEqual', 'toStrictEqual'],
  ["import { strict as assert } from 'assert';", 'assert.deepEqual', 'toStrictEqual'],
  ["import { deepEqual as same } from 'assert/strict';", 'same', 'toStrictEqual'],
  ["const check = require('assert').strict;", 'check.deepEqual', 'toStrictEqual'],
  ["const { strict: { deepEqual } } = require('assert');", 'deepEqual', 'toStrictEqual'],
  ["const same = require('assert').deepEqual;", 'same', 'toEqual'],
  ["const { default: assert } = await import('node:assert');", 'assert.deepEqual', 'toEqual'],
])('%s', (head, callee, matcher) => {
  expect(also(`${head}\n${callee}(a, b);\n`).code).toBe(`expect(a).${matcher}(b);\n`);
});

test("TypeScript's import of a whole module", () => {
  const text = "import assert = require('assert');\nassert.strictEqual(a, 1);\n";
  expect(also(text, { path: 'a.test.ts' }).code).toBe('expect(a).toBe(1);\n');
});

test('CoffeeScript', () => {
  const text = "assert = require 'assert'\nassert a is 'b'\nassert.throws run, /^TypeError: b/\n";
  expect(also(text, { path: 'test/a.coffee' }).code).toBe(
    "expect(a).toBe 'b'\nexpect(run).toThrow { asymmetricMatch: (error) -> /^TypeError: b/.test(String(error)) }\n",
  );
});

test.each([
  ['test.js', true],
  ['test/helpers/check.js', true],
  ['src/a.spec.js', true],
  ['src/__tests__/check.js', true],
  ['index.js', false],
  ['src/assert-valid.js', false],
  ['src/test-runner.js', false],
  ['src/spec/parse.js', false],
  ['lib/parse-spec.js', false],
  ['scripts/setup.js', false],
  ['test/fixtures/server.js', false],
])('%s is test code: %s', (path, isTouched) => {
  expect(also(`${LOAD}assert(a);\n`, { path }).status).toBe(isTouched ? 'changed' : 'unchanged');
});

test('a file that defines tests is test code wherever it lies, unless its `test` is its own', () => {
  const text = `${LOAD}test('a', () => assert(a));\n`;
  expect(also(text, { path: 'src/a.js' }).status).toBe('changed');
  expect(also(`${text}function test() {}\n`, { path: 'src/a.js' }).status).toBe('unchanged');
});

test('a global moves where a set-up file shows it, and stays for the code under test', () => {
  expect(also('assert.equal(a, b);\n').status).toBe('unchanged');
  expect(also('assert.equal(a, b);\n', { shared: [SETUP] })).toMatchObject({ code: 'expect(a).toBe(b);\n', needs: [] });
  expect(also('assert(a);\n', { shared: [SETUP], path: 'src/a.js' })).toMatchObject({
    status: 'unchanged',
    needs: ['global:assert'],
  });
  expect(also(SETUP.text, { path: SETUP.path }).code).toBe('');
  expect(also(SETUP.text, { path: SETUP.path, needed: ['global:assert'] }).code).toBe(SETUP.text);
});

test('a variable named expect does not hide the new one', () => {
  const { code } = also(`${LOAD}it('a', () => {\n  const expect = 1;\n  assert.strictEqual(a, expect);\n});\n`);
  expect(code).toMatch(/(\w+[eE]xpect|globalThis\.expect)\(a\)\.toBe\(expect\)/);
});

test.each([
  ['assert.even = (n) => n;\nassert.even(a);', /not one of Node's/],
  ['assert.equal = mine;\nassert.equal(a, b);', /replaces that method/],
  ['save(assert.ifError);', /passed on/],
  ['assert.equal(...pair);', /spread/],
  ['assert.equal(a);', /lacks an argument/],
  ['try { run(); assert.ok(a); } catch (e) { if (e instanceof assert.AssertionError) throw e; }', /tells that from/],
])('keeps %j with its import', (text, reason) => {
  const result = also(`${LOAD}${text}\n`);
  expect(result.status).toBe('unchanged');
  expect(result.sites.map((site) => site.reason)).toEqual([expect.stringMatching(reason)]);
});

test('keeps a method that a set-up file replaces', () => {
  const shared = [{ path: 'test/setup.js', text: `${LOAD}assert.deepEqual = mine;\n` }];
  expect(also(`${LOAD}assert.deepEqual(a, b);\nassert.ok(a);\n`, { shared }).grades).toEqual(['kept', 'exact']);
});

test.each([
  ['assert(total(), 12);', 'not-a-comparison'],
  ['assert.ok(list, [1, 2]);', 'not-a-comparison'],
  ['assert(actual, expected);', 'not-a-comparison'],
  ["assert('it is there', a);", 'dead-assertion'],
  ['assert.ok(() => a);', 'dead-assertion'],
  ['assert.ok;', 'dead-assertion'],
  ['assert.rejects(promise);', 'floating-assertion'],
])('%s is left as it is, with the finding %s', (text, code) => {
  expect(also(`${LOAD}${text}\n`)).toMatchObject({ status: 'unchanged', findings: [{ code }] });
});

test.each(["assert(a, 'why');", 'assert(a, error);', 'assert(a > 1, 12);', 'assert(a, expectedMessage);'])(
  '%s has a message, and no finding',
  (text) => expect(also(`${LOAD}${text}\n`)).toMatchObject({ status: 'changed', findings: [] }),
);
