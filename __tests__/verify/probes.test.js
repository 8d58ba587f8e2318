const { probeAndMigrate } = require('./in-process');

// expect@1 warns that `withArgs` is deprecated.
jest.spyOn(console, 'warn').mockImplementation(() => {});

const CHAI = "const { expect, assert } = require('chai');\n";
const PROMISED = "const chai = require('chai');\nchai.use(require('chai-as-promised'));\nconst { expect } = chai;\n";
const LEGACY = "const expect = require('expect-legacy');\n";

/** Probes a text once, and requires that it passes and that each of its assertions was tried. */
async function tried(text, x, options) {
  const result = await probeAndMigrate(text, [() => x], options);
  expect(result.probed).toEqual([true]);
  const assertions = result.sites.filter(({ before }) => /^(expect|assert|dontExpect)[( ]|\.should/.test(before));
  expect(assertions.map(({ before, evidence, reason }) => reason ?? `${evidence}: ${before}`)).toEqual(
    assertions.map(({ before }) => `run: ${before}`),
  );
  expect(assertions).not.toHaveLength(0);
  return result;
}

describe('a probe does not disturb the test', () => {
  test('operands are evaluated once, and in their old order', async () => {
    const log = [];
    const note = (name, value) => (log.push(name), value);
    await tried(
      `${LEGACY}expect(x('a', () => x('call', JSON).parse(''))).toThrow(x('b', SyntaxError)).toBeA(x('c', Function));`,
      note,
    );
    expect(log).toEqual(['a', 'b', 'call', 'c']);
  });

  test.each([
    `${LEGACY}expect(x).toThrow(/boom/);`,
    `${LEGACY}expect(x).withArgs(1).withContext({}).toThrow(TypeError);`,
    `${CHAI}expect(x).to.throw(TypeError, 'boom');`,
  ])('a function is called once, and its outcome replayed: %s', async (text) => {
    const throwsOnce = jest.fn().mockImplementationOnce(() => {
      throw new TypeError('boom');
    });
    await tried(text, throwsOnce);
    expect(throwsOnce).toHaveBeenCalledTimes(1);
  });

  test('a predicate or a comparator is not called again', async () => {
    const same = jest.fn((a, b = a) => a === b);
    await tried(`${CHAI}expect(1).to.satisfy(x);`, same);
    await tried(`${LEGACY}expect([1, 2]).toInclude(2, (a, b) => x(a, b));`, same);
    expect(same.mock.calls).toEqual([[1], [1, 2], [2, 2]]);
  });

  test('an iterator is not used up, and a rewrite that would is refused', async () => {
    const iterator = [1, 2].values();
    const text = `${LEGACY}expect(x).toBe(x);\nexpect({ x }).toEqual({ x });\nexpect(x).toExclude(3);`;
    const { sites } = await probeAndMigrate(text, [() => iterator]);
    expect([...iterator]).toEqual([1, 2]);
    expect(sites.map(({ grade }) => grade)).toEqual(['exact', 'kept', 'kept']);
  });

  test('a global pattern stays where the old assertion left it', async () => {
    const pattern = /o/g;
    await tried(`${CHAI}expect('boom').to.match(x);`, pattern);
    expect(pattern.lastIndex).toBe(2);
  });

  test('a lazy thenable does its work once', async () => {
    const then = jest.fn((resolve, reject) => Promise.resolve([1]).then(resolve, reject));
    await tried(`${PROMISED}await expect(x).to.eventually.eql([1]);`, { then });
    expect(then).toHaveBeenCalledTimes(1);
  });

  test('it leaves the state of the Jest that runs it alone', async () => {
    const { assertionCalls } = expect.getState();
    const { toEqual } = globalThis[Symbol.for('$$jest-matchers-object')].matchers;
    await probeAndMigrate(
      `${LEGACY}expect(x).toEqual([1]);`,
      Array(5).fill(() => [1]),
    );
    // `probeAndMigrate` asserts once.
    expect(expect.getState().assertionCalls).toBe(assertionCalls + 1);
    expect(globalThis[Symbol.for('$$jest-matchers-object')].matchers.toEqual).toBe(toEqual);
  });

  test('an operand that throws is no execution of the site', async () => {
    const { probed, site } = await probeAndMigrate(`${LEGACY}expect(x.y.z).toBe(1);`, [() => ({})]);
    expect(probed).toEqual([false]);
    expect(site).toMatchObject({ grade: 'exact', evidence: 'syntax' });
  });
});

describe('promises', () => {
  const rejecting = (reason) => () => Promise.reject(reason);

  test('the old verdict stands, and candidates get the same settled value', async () => {
    const values = [rejecting('closed'), () => Promise.resolve(1)];
    const result = await probeAndMigrate(`${PROMISED}await expect(x).to.be.rejected;`, values);
    expect(result.probed).toEqual([true, false]);
    expect(result.site).toMatchObject({ evidence: 'run', after: expect.stringContaining('rejects.toBeDefined') });
    expect(await result.after()).toEqual([true, false]);
  });

  test('a candidate may go on from the settled value', async () => {
    await tried(`${PROMISED}await expect(x).to.eventually.be.a('string');`, Promise.resolve('a'));
  });
});

test("a spy of expect@1 is shown to Jest's matchers as a mock", async () => {
  const text = `${LEGACY}const spy = expect.createSpy();\nspy(x());\nexpect(spy).toHaveBeenCalled();\nexpect(spy).toHaveBeenCalledWith(x());`;
  await tried(text, () => ({ f: Object }));
  const { sites } = await probeAndMigrate(text, [() => () => ({ f() {} })]);
  expect(sites.map(({ grade }) => grade)).toEqual(['kept', 'kept', 'kept']);
});

test('a tally does not grow with the number of executions', async () => {
  const text = `${LEGACY}for (let i = 0; i < x; i += 1) {\n  try { expect({ i }).toEqual({ i: i - (i % 2) }); } catch {}\n}`;
  const [few, many] = [await probeAndMigrate(text, [() => 10]), await probeAndMigrate(text, [() => 1000])];
  expect(many.records.tallies.get(0)).toEqual({ ...few.records.tallies.get(0), passes: 500, failures: 500 });
});

describe('JavaScript', () => {
  test.each([
    'expect(await x).to.equal(await x);',
    'expect([1, 2]).to.have.keys(...(await [0, 1].map(String)));',
    'const run = (function* () { expect(yield).to.equal(1); })(); run.next(); run.next(1);',
    '(function () { expect(this.a).to.equal(arguments[0]); }).call({ a: 1 }, 1);',
    'expect((x, 2)).to.equal(2)\n;[1].forEach((n) => expect(n).to.be.ok)',
    'expect(() => expect(x).to.equal(2)).to.throw();',
    'expect({ x }).to.include({ x });',
    'const pattern = { a: x };\nexpect({ a: 1 }).to.deep.include(pattern);',
    'expect(x?.y?.z).to.equal(undefined, `no ${x}`);',
    "require('chai').should();\n(1).should.equal(x);",
  ])('%s', (code) => tried(`${CHAI}${code}`, 1));

  test('TypeScript, where a rewrite has casts or narrows a type', () =>
    tried(
      "import { assert, expect } from 'chai';\nconst y: unknown = x;\nassert(y !== null);\nexpect(y as object).to.respondTo('toFixed');",
      1,
      { file: 'a.test.ts' },
    ));
});

describe('CoffeeScript', () => {
  const preamble = "{expect} = require 'chai'\n";
  test.each([
    'expect(x).to.equal 1',
    'expect x\n  .to.equal 1',
    'expect(a: x).to.eql a: 1',
    'expect(a: x, b: 2).to.eql\n  a: 1\n  b: 2',
    'expect(a: x, b: 2).to.eql # both\n  a: 1\n  b: 2',
    'expect(a: x, b: 2).to.eql(\n  a: 1\n  b: 2\n)',
    'expect(a: x, b: b: 2).to.eql a: 1, b:\n  b: 2',
    'expect([x, 2]).to.eql [\n  1\n  2\n]',
    'expect(->\n  throw new Error "a#{x}"\n).to.throw /a1/',
    'expect ->\n  throw new Error "a"\n.to.throw /a/',
    'expect(n for n in [1..x]).to.eql [1..x]',
    'expect(n).to.equal 1 for n in [x] when n',
    'expect("a b").to.equal "a\n  b"',
    '(-> expect(@a).to.equal await x).call a: 1',
  ])('%s', (code) => tried(`${preamble}${code}\n`, 1, { file: 'a.coffee' }));

  test.each([
    'expect([x]).to have: length: of: 1',
    'dontExpect(-> x).to raise: Error',
    'expect(-> x).to be: 1',
    'expect(x).to\n  be:\n    equal: x',
    'expect(a: x).to be: deeply:\n  a: 1',
  ])('%s', (code) => tried(`{expect, dontExpect} = require 'moodswing'\n${code}\n`, 1, { file: 'a.coffee' }));

  test('an assignment within a site still reaches the code after it', async () => {
    const text = `${preamble}expect(y = x).to.equal 1\nthrow new Error() unless y is 1\n`;
    expect((await probeAndMigrate(text, [() => 1], { file: 'a.coffee' })).probed).toEqual([true]);
  });
});
