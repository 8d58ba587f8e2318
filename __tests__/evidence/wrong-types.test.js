// A deep comparison keeps its verdict where an annotation wrongly says that one side is a primitive.
const { transformSync } = require('@swc/core');
const { judge } = require('../support/verdicts');
const { TypeScriptProject } = require('./support');

const NODE = "const assert = require('assert');";
const CHAI = "const { expect } = require('chai');";
const CASES = [
  [NODE, 'assert.deepStrictEqual(x, other)'],
  [NODE, 'assert.notDeepStrictEqual(other, x)'],
  [NODE, 'assert.deepEqual(x, other)'],
  [CHAI, 'expect(x).to.eql(other)'],
  [CHAI, 'expect(other).to.not.deep.equal(x)'],
];

const sourceOf = ([head, code]) =>
  `${head}\nexport {};\ndeclare const x: 1;\nconst other: object = JSON.parse('[1]');\n${code};\n`;

function run(code) {
  const script = code.replace('export {};', '');
  return judge(transformSync(script, { jsc: { parser: { syntax: 'typescript' }, target: 'es2022' } }).code);
}

let project;
let sites;

beforeAll(() => {
  project = new TypeScriptProject(Object.fromEntries(CASES.map((each, i) => [`${i}.test.ts`, sourceOf(each)])));
  sites = project.sites('--also', 'node-assert');
}, 60_000);

test.each(CASES.map(([, code], i) => [code, i]))('%s', async (_, i) => {
  const path = `${i}.test.ts`;
  expect(sites.find((site) => site.path === path).evidence).toBe('types');
  const verdictsOf = (code) => Promise.all([[1], [2], 2].map(run(code)));
  const before = await verdictsOf(sourceOf(CASES[i]));
  expect(new Set(before).size).toBe(2);
  expect(await verdictsOf(project.read(path))).toEqual(before);
});
