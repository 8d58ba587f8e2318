// A rewrite that types chose has chai's verdict on every value of the type.
const { transformSync } = require('@swc/core');
const fc = require('fast-check');
const { judge } = require('../support/verdicts');
const { TypeScriptProject } = require('./support');

const text = fc.constantFrom('', 'a', 'b', 'ab', '1');
const number = fc.constantFrom(0, -0, 1, 2, NaN);
const few = (item) => fc.array(item, { maxLength: 2 });
const map = few(fc.tuple(text, number)).map((entries) => new Map(entries));
const nil = fc.constantFrom(null, undefined);

class Tally {
  constructor(entries) {
    Object.assign(this, entries);
  }
}

const counts = few(fc.tuple(text, number)).map(Object.fromEntries);

const SIZED = ['.to.be.empty', '.to.not.be.empty', '.to.have.lengthOf(1)', '.to.not.have.length.above(1)'];
const KEYED = [".to.have.keys('a')", ".to.not.include.keys('a')", '.to.include(1)', '.to.not.include(1)'];

const CASES = [
  ['string | null', fc.oneof(text, nil), [...SIZED.slice(0, 3), ".to.not.include('a')", ".to.eql('a')"]],
  ['string[]', few(text), [...SIZED, ".to.eql(['a'])", ".to.not.eql(['a'])", ".to.include('a')"]],
  ['number[][]', few(few(number)), ['.to.eql([[0]])', '.to.not.eql([[NaN]])']],
  ['Set<number>', few(number).map((items) => new Set(items)), [...SIZED, ...KEYED.slice(2)]],
  ['Map<string, number> | null | undefined', fc.oneof(map, map, nil), [...SIZED, ...KEYED]],
  [
    'Record<string, number> | null',
    fc.oneof(
      counts,
      counts.map((each) => new Tally(each)),
      nil,
    ),
    SIZED.slice(0, 2),
  ],
].flatMap(([type, values, chains]) => chains.map((chain) => ({ type, chain, values })));

const sourceOf = ({ type, chain }) =>
  `const { expect } = require('chai');\ndeclare const x: ${type};\nexpect(x)${chain};\n`;
const run = (code) => judge(transformSync(code, { jsc: { parser: { syntax: 'typescript' }, target: 'es2022' } }).code);

let project;
let sites;

beforeAll(() => {
  project = new TypeScriptProject(Object.fromEntries(CASES.map((each, i) => [`${i}.test.ts`, sourceOf(each)])));
  sites = project.sites();
});

test.each(CASES.map((each, i) => [each.type, each.chain, i]))('%s %s', async (_, __, i) => {
  const path = `${i}.test.ts`;
  expect(sites.find((site) => site.path === path).grade).toBe('exact');
  const [before, after] = [run(sourceOf(CASES[i])), run(project.read(path))];
  const seen = new Set();
  const agrees = async (value) => {
    const verdict = await before(value);
    seen.add(verdict);
    return verdict === (await after(value));
  };
  await fc.assert(fc.asyncProperty(CASES[i].values, agrees), { seed: 7, numRuns: 150 });
  expect(seen.size).toBe(2);
});
