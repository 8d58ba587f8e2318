// What a migration to Vitest writes: its own matchers, messages, constructed mocks and plugins.
const { expectSameVerdicts, judge, judgeOnVitest, migrate } = require('../../support/verdicts');

const CHAI = "const { expect, assert } = require('chai');";
const EXPECT1 = "const expect = require('expect-legacy');";
const onVitest = { runner: 'vitest' };

test.each([
  ['any', "expect(x).to.be.a('string')", "expect(x).toBeTypeOf('string')"],
  ['any', "expect(x).to.be.oneOf(['a', 2])", "expect(x).toBeOneOf(['a', 2])"],
  ['any', 'expect(x).to.exist', 'expect(x).not.toBeNullable()'],
  ['any', 'expect(x).to.satisfy((n) => n === 1)', 'expect(x).toSatisfy((n) => n === 1)'],
  ['any', "assert.strictEqual(x, 1, 'the count')", "expect(x, 'the count').toBe(1)"],
  ['function', 'expect(x).to.throw(TypeError)', "toBeTypeOf('function')"],
  ['function', 'expect(x.bind(null)).to.throw(TypeError)', '{\n  expect(x.bind(null)).toThrow(TypeError)'],
])('on %s, %s has the same verdicts as %s', async (kinds, before, after) => {
  expect((await expectSameVerdicts(CHAI, kinds, before, onVitest)).code).toContain(after);
});

test.each(["throw('boom')", 'throw(/boom/)', 'not.throw()'])('from chai 6, to.%s is exact', async (chain) => {
  const options = { ...onVitest, modules: { chai: require('chai6') }, versions: { chai: [6, 0] } };
  const { grades, code } = await expectSameVerdicts(CHAI, 'function', `expect(x).to.${chain}`, options);
  expect([grades, code]).toEqual([['exact'], expect.stringContaining('toThrow(')]);
});

test("a matcher of the project's own is not taken for Vitest's of that name", () => {
  const shared = [{ path: 'setup.js', text: 'expect.extend({ toBeOneOf(actual, ...options) {} });' }];
  const { code } = migrate(`${CHAI}\nexpect(x).to.be.oneOf(['a', 'b']);`, { ...onVitest, shared });
  expect(code).toBe("expect(['a', 'b']).toContain(x);");
});

test('a kept message is in the failure', () => {
  const vitest = require('../../support/vitest');
  const { code } = migrate(`${CHAI}\nexpect(1, 'the count').to.equal(2);`, onVitest);
  expect(() => new Function('expect', code)(vitest.expect)).toThrow(/^the count: expected 1 to be 2/);
});

describe('a spy that is called with new', () => {
  test.each([
    'const Made = expect.createSpy(); new Made(x); expect(Made).toHaveBeenCalledWith(1)',
    "const owner = { Made: Shape }; expect.spyOn(owner, 'Made'); new owner.Made(x); expect(owner.Made).toHaveBeenCalledWith(1)",
    'const made = { a: x }; const make = expect.createSpy().andReturn(made); expect(new make().a).toBe(1)',
    'const Made = expect.createSpy().andCall((a) => ({ a })); expect(new Made(x).a).toBe(1)',
    "const Made = expect.createSpy().andThrow(new Error('no')); expect(() => x === 1 && new Made()).toThrow('no')",
  ])('%s', async (code) => {
    expect((await expectSameVerdicts(EXPECT1, 'number', code, onVitest)).code).toContain('vi.');
  });
});

test('a spy around another spy leaves that one as it is', async () => {
  const code = `const inner = expect.createSpy().andReturn(1); const outer = expect.createSpy(inner);
    outer(); expect(inner).toNotHaveBeenCalled(); expect(inner()).toBe(x)`;
  await expectSameVerdicts(EXPECT1, 'number', code, onVitest);
});

test('a message that is no text is not passed on', () => {
  const { code } = migrate(`${EXPECT1}\nexpect(x).toBe(1, () => 'no');`, onVitest);
  expect(code).toBe('expect(x).toBe(1);');
});

test('sinon-chai moves to the chai of Vitest with the chain that needs it', async () => {
  const preamble = "const chai = require('chai');\nchai.use(require('sinon-chai'));\nconst { expect } = chai;";
  const body = "const spy = require('sinon').spy(); x(spy); [expect(spy).to.have.been.calledWith(1)].pop()";
  expect((await expectSameVerdicts(preamble, 'caller', body, onVitest)).code).not.toContain("require('chai')");
});

test('the word of chai-subset is built into the chai of Vitest', async () => {
  const text = `const chai = require('chai');
chai.use(require('chai-subset'));
const { expect } = chai;
const held = [expect(x).to.containSubset({ a: [{ b: 2 }] })];
`;
  const { code } = migrate(text, onVitest);
  expect(code).not.toContain('require');
  const [before, after] = [judge(text), judgeOnVitest(code)];
  for (const [value, verdict] of [
    [{ a: [{ b: 2, c: 3 }] }, true],
    [{ a: [{ b: 3 }] }, false],
  ])
    expect([await before(value), await after(value)]).toEqual([verdict, verdict]);
});

test("a method of assert does not go to a global that the project has set to Node's", () => {
  const shared = [{ path: 'setup.js', text: "global.assert = require('assert');" }];
  expect(migrate(`${CHAI}\nassert.isEmpty(x);`, { ...onVitest, shared }).code).toBe('expect.assert.isEmpty(x);');
});
