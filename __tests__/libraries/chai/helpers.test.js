// A helper that returns an assertion may have its chain carried on by a caller that is out of sight.
const { migrate } = require('../../support/verdicts');

const gradesOf = (code) => migrate(`import { assert, expect } from 'chai';\n${code}\n`).grades;

test.each([
  'export function check(f) { return expect(f).to.throw(); }',
  "export default function (x) { return expect(x).to.have.property('a'); }",
  'export const check = (f) => expect(f).to.throw();',
  'function check(x) { return expect(x).to.be.ok; }\nexport { check };',
  'exports.check = function (x) { return expect(x).to.be.ok; };',
  'module.exports = { check(x) { return expect(x).to.be.ok; } };',
  'const check = (x) => { return expect(x).to.be.ok; };\nmodule.exports = { check };',
])('keeps %s', (code) => {
  expect(gradesOf(code)).toEqual(['kept']);
});

test.each([
  'export function check(x) { expect(x).to.be.ok; }',
  'export const check = (x) => expect(x).to.be.ok;',
  'export function check(x) { return assert.isOk(x); }',
  'export function check(all) { all.forEach((x) => { return expect(x).to.be.ok; }); }',
  'function check(x) { return expect(x).to.be.ok; }\nexport const run = () => { check(1); };',
])('rewrites %s', (code) => {
  expect(gradesOf(code)).toEqual(['exact']);
});
