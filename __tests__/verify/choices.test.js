const fc = require('fast-check');
const { valuesFor } = require('../support/values');
const { probeAndMigrate } = require('./in-process');

const CHAI = "const { expect, assert } = require('chai');\n";
const SHOULD = "require('chai').should();\n";
const LEGACY = "const expect = require('expect-legacy');\n";
const MOODSWING = "const { expect, dontExpect } = require('moodswing');\n";

class Point {
  x = 1;
}

describe('what the values settle', () => {
  // prettier-ignore
  test.each([
    [CHAI, 'expect(x).to.be.empty', [() => [], () => ''], 'exact', 'expect(x).toHaveLength(0)'],
    [CHAI, 'expect(x).to.be.empty', [() => new Set()], 'exact', 'expect(x.size).toBe(0)'],
    [CHAI, 'expect(x).to.deep.equal({ x: 1 })', [() => ({ x: 1 })], 'exact', 'expect(x).toStrictEqual({ x: 1 })'],
    [CHAI, 'expect(x).to.deep.equal({ x: 1 })', [() => new Point()], 'near', 'expect(x).toEqual({ x: 1 })'],
    [CHAI, 'assert.equal(x, 1)', [() => 1], 'exact', 'expect(x).toBe(1)'],
    [CHAI, 'assert.equal(x, 1)', [() => 1, () => '1'], 'exact', 'expect(x == 1).toBe(true)'],
    [LEGACY, 'expect(x).toInclude({ a: 1 })', [() => [{ a: 1 }]], 'near', 'expect(x).toContainEqual({ a: 1 })'],
    [LEGACY, 'expect(x).toInclude({ a: 1 })', [() => ({ a: 1, b: 2 })], 'near', 'expect(x).toMatchObject({ a: 1 })'],
    [LEGACY, 'expect(x).toBe(0)', [() => -0], 'exact', 'expect(x === 0).toBe(true)'],
    [LEGACY, 'expect(1).toBeA(x)', [() => Number], 'exact', 'expect(1).toBeInstanceOf(x)'],
  ])('%#: %s%s', async (preamble, code, values, grade, after) => {
    const result = await probeAndMigrate(`${preamble}${code};`, values);
    expect(result.site).toMatchObject({ grade, after, evidence: 'run' });
    expect(await result.after()).toEqual(await result.before());
  });

  test('a site that sits on its edge is kept if no other candidate agrees', async () => {
    const { site } = await probeAndMigrate(`${LEGACY}expect(x()).toEqual(x());`, [() => () => ({ f() {} })]);
    expect(site).toMatchObject({ grade: 'kept', reason: expect.stringContaining('another verdict') });
  });

  test('an execution that fails counts as much as one that passes', async () => {
    const values = [() => ({ a: 1 }), () => ({ a: 1, b: undefined })];
    const result = await probeAndMigrate(`${CHAI}expect(x).to.deep.equal({ a: 1 });`, values);
    expect(result.site.after).toContain('toStrictEqual');
    expect(await result.after()).toEqual([true, false]);
  });

  test('a site that never ran gets the static choice, and is marked', async () => {
    const { sites } = await probeAndMigrate(`${CHAI}if (x) expect(x).to.eql({});\nif (x) expect(x).to.be.empty;`);
    expect(sites[0]).toMatchObject({
      grade: 'near',
      unchecked: true,
      evidence: 'syntax',
      after: 'expect(x).toEqual({})',
    });
    expect(sites[1]).toMatchObject({ grade: 'kept', reason: expect.stringContaining('never ran') });
  });

  test('--exact takes a site whose edge the values rule out, and no other', async () => {
    const text = `${LEGACY}expect(x).toEqual('a');\nexpect([x]).toEqual(['a']);`;
    const { sites } = await probeAndMigrate(text, [() => 'a'], { exact: true });
    expect(sites.map(({ grade }) => grade)).toEqual(['exact', 'kept']);
  });
});

describe('agreement on a passing run is not enough', () => {
  test('a candidate whose needs the values do not meet is refused', async () => {
    // `toHaveLength(0)` passes on both, and would go on passing once the object has other keys.
    const { site } = await probeAndMigrate(`${CHAI}expect(x).to.be.empty;`, [
      () => [],
      () => Object.defineProperty({}, 'length', { value: 0 }),
    ]);
    expect(site).toMatchObject({ grade: 'kept', reason: expect.stringContaining('kinds of value') });
  });

  test('an edge stays unless the kinds of the values rule it out', async () => {
    const { site } = await probeAndMigrate(`${CHAI}expect(x).to.throw();`, [() => () => JSON.parse('')]);
    expect(site).toMatchObject({ grade: 'near', edges: ['thrown-value'], evidence: 'run' });
  });

  // prettier-ignore
  test.each([
    [`${LEGACY}expect(x).toNotEqual({ a: 1 });`, () => 5, () => ({ a: 1 })],
    [`${CHAI}expect(x).to.not.eql({ a: 1 });`, () => 5, () => ({ a: 1 })],
    [`${SHOULD}x.should.not.equal('a');`, () => 'b', () => undefined],
    [`${SHOULD}x.should.not.be.empty;`, () => 'b', () => undefined],
  ])('what would have failed still fails: %s', async (text, seen, later) => {
    const result = await probeAndMigrate(text, [seen]);
    expect(result.site.grade).not.toBe('kept');
    expect(await result.before([seen, later])).toEqual([true, false]);
    expect(await result.after([seen, later])).toEqual([true, false]);
  });

  test('a test that fails today passes once its code is mended', async () => {
    const result = await probeAndMigrate(`${LEGACY}expect(x).toEqual({ a: 1 });`, [() => undefined]);
    expect(await result.after([() => undefined, () => ({ a: 1 })])).toEqual([false, true]);
  });
});

describe('an `expect` that arrives as a parameter', () => {
  const text = `function check(expect) {
  expect({ a: 1 }).toEqual({ a: 1 });
  if (!expect) expect(1).toExist();
}
check(x);`;

  test('is rewritten once a run shows the old library, also where it did not run', async () => {
    const result = await probeAndMigrate(text, [() => require('expect-legacy')]);
    expect(result.sites).toMatchObject([
      { after: 'expect({ a: 1 }).toStrictEqual({ a: 1 })', evidence: 'run' },
      { after: 'expect(1).toBeTruthy()', unchecked: true },
    ]);
    expect(await result.after([() => Object])).toEqual([true]);
  });

  test("is kept if it was ever another library's", async () => {
    const { sites } = await probeAndMigrate(text, [() => require('expect-legacy'), () => expect]);
    expect(sites.map(({ reason }) => reason)).toEqual(Array(2).fill(expect.stringContaining('not always the old')));
  });
});

test('whatever values reach a site, the probe keeps its verdict and so does the rewrite', async () => {
  const forms = [
    ...['toEqual({ a: 1 })', 'toEqual(1)', 'toNotEqual([1])', 'toInclude(1)', 'toExclude({ a: 1 })', 'toMatch(/a/)']
      .concat("toMatch({ a: 'b' })", "toIncludeKeys(['a'])", "toThrow('boom')", 'toExist().toBeLessThan(2)')
      .map((chain) => `${LEGACY}expect(x).${chain};`),
    ...['be.empty', 'eql([1, 2])', 'include({ a: 1 })', "have.keys('a')", 'have.lengthOf(2)', 'not.include(1)']
      .concat("be.an('array').that.is.not.empty", "have.property('a').that.equals(1)", "throw(TypeError, 'boom')")
      .map((chain) => `${CHAI}expect(x).to.${chain};`),
    `${SHOULD}x.should.not.equal(1);`,
    `${MOODSWING}expect(x).to({ be: { deeply: [1, 2] } });`,
    `${MOODSWING}dontExpect(x).to({ be: 1 });`,
  ];
  const values = fc.array(fc.constantFrom(...valuesFor('any')), { minLength: 1, maxLength: 3 });
  let rewritten = 0;
  const property = fc.asyncProperty(fc.constantFrom(...forms), values, async (text, chosen) => {
    const result = await probeAndMigrate(
      text,
      chosen.map(({ make }) => make),
    );
    const before = await result.before();
    expect(result.probed).toEqual(before);
    expect(await result.after()).toEqual(before);
    if (result.site.grade !== 'kept') rewritten += 1;
  });
  await fc.assert(property, { seed: 7, numRuns: 150 });
  expect(rewritten).toBeGreaterThan(60);
});
