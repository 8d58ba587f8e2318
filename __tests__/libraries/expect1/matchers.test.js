const legacy = require('expect-legacy');
const { MATCHERS } = require('../../../src/libraries/expect1/rules');
const { testForms } = require('../../support/verdicts');

const PREAMBLE = "const expect = require('expect-legacy');";

// expect@1 warns of withArgs.
jest.spyOn(console, 'warn').mockImplementation(() => {});

test('every matcher and alias of the installed expect@1 has a rule', () => {
  const names = Object.getOwnPropertyNames(Object.getPrototypeOf(legacy(0)));
  expect([...MATCHERS.keys()].sort()).toEqual(names.filter((name) => name.startsWith('to')).sort());
});

describe('equality', () => {
  testForms(
    PREAMBLE,
    `
    exact | any | expect(x).toExist('why')
    exact | any | expect(x).toNotExist()
    exact | any | expect(x).toBe(2)
    exact | any | expect(x).toBe()
    exact | any | expect(x).toNotBe(null)
    near  | any | expect(x).toBe(0)
    near  | nil number object | expect(x).toEqual(1)
    near  | string object | expect(x).toNotEqual('abc')
    exact | any | expect(String(x)).toEqual('abc')
    near  | any | expect(x).toNotEqual(null)
    near  | number string object | expect(x).toEqual(null)
    near  | any | expect(x).toEqual({ a: 1 })
    near  | any | expect(x).toNotEqual([1, 2], 'why')
    near  | any | expect(x).toEqual(new Shape(1))
    near  | nil number object | const check = (wanted = undefined) => expect(x).toEqual(wanted); check()
    exact | any | expect(String(x)).toEqual(1)
    exact | any | expect.assert(x, 'why %s', x)
    `,
  );
});

describe('types and order', () => {
  testForms(
    PREAMBLE,
    `
    exact | any | expect(x).toBeAn('object')
    exact | any | const kind = 'array'; expect(x).toBeAn(kind)
    exact | any | expect(x).toNotBeAn('array')
    exact | any | expect(x).toBeA(Date)
    near  | any | expect(x).toNotBeA(Shape)
    kept  | any | expect(1).toBeA(typeof x === 'string' ? 'number' : x)
    near  | any | expect(x).toBeFewerThan(2)
    near  | any | expect(x).toBeLessThanOrEqualTo(2)
    near  | any | expect(x).toBeMoreThan(1)
    near  | any | expect(2).toBeGreaterThanOrEqualTo(x)
    `,
  );
});

describe('throwing', () => {
  testForms(
    PREAMBLE,
    `
    exact | any | expect(x).toThrow()
    exact | any | expect(x).toNotThrow()
    exact | any | expect(x).toThrow(TypeError, 'a message, not a pattern')
    near  | any | expect(x).toNotThrow(TypeError)
    near  | any | expect(x).toThrow('boom')
    near  | any | expect(x).toNotThrow(/^boom/)
    kept  | any | expect(x).toThrow(/.*/)
    kept  | any | expect(x).toNotThrow(new Error('boom'))
    exact | any | expect(x).withArgs(1).toThrow()
    exact | any | expect(x).withArgs([1]).toThrow()
    exact | any | const check = function (n) { if (this.x === n) throw new Error(); }; expect(check).withContext({ x }).withArgs(2).toThrow()
    exact | any | function check(n) { if (x === n) throw new Error(); } expect(check).withArgs(2).toNotThrow()
    `,
  );
});

describe('matching and inclusion', () => {
  testForms(
    PREAMBLE,
    `
    near  | string nil | expect(x).toMatch(/^a/)
    near  | string | expect(x).toNotMatch('a+')
    exact | any | expect(String(x)).toMatch('b')
    near  | string | expect(x).toMatch('')
    near  | object | expect(x).toMatch({ a: 'b', c: 1 })
    near  | object | expect(x).toMatch({ a: { b: Number } })
    near  | object | expect(x).toNotMatch({ b: 2 })
    kept  | any | expect(x).toMatch([1])
    kept  | any | expect(x).toMatch({ a: null })
    near  | array nil | expect(x).toInclude(2)
    near  | array string | expect(x).toExclude('b', 'why')
    exact | any | expect(String(x)).toContain('b')
    near  | object number | expect([x]).toInclude({ a: 1 })
    near  | object number | expect({ k: x }).toInclude({ k: { a: { b: 2 } } })
    kept  | any | expect({ k: x }).toInclude({ k: { a: [{ b: 2, c: 5 }] } })
    kept  | any | expect(x).toInclude({ a: 1 })
    exact | any | expect([x]).toInclude(2, (a, b) => a === b || (a === 1 && undefined))
    near  | object instance nil | expect(x).toIncludeKey('a.b')
    near  | array object nil | expect(x).toExcludeKey(1)
    near  | object instance | expect(x).toIncludeKey('a', (o, k) => k in o)
    near  | object instance nil | expect(x).toIncludeKeys(['a', 'b'])
    near  | object instance nil | expect(x).toExcludeKeys(['a', 'b'])
    near  | array object | const keys = [0, 1]; expect(x).toContainKeys(keys)
    `,
  );
});

describe('chains and placement', () => {
  testForms(
    PREAMBLE,
    `
    exact | any | expect(x).toExist().toBeA('number').toNotBe(2)
    exact | any | let n = 0; const next = () => (n++ ? 'again' : x); expect(next()).toExist().toBeA('number')
    near  | any | const list = [x, 2]; expect(list.shift()).toNotBe(list.shift()).toExist()
    exact | any | if (x) expect(x).toBeA('number').toNotBe(1); else expect(x).toBe(null)
    exact | any | [x].forEach((item) => expect([item].pop()).toExist().toNotBe(1))
    exact | any | if (![x].every((item) => expect(item).toExist())) throw new Error()
    exact | any | x && expect(x).toBeA('string').toNotBe('a')
    kept  | any | const { actual } = expect(x).toExist(); actual.toFixed()
    kept  | any | expect(() => expect(x).toExist()).toThrow('to exist')
    kept  | any | let text; try { expect(x).toExist(); } catch (error) { text = error.message; } if (!/to exist/.test(text)) throw new Error()
    kept  | any | const Array = null; expect(x).toBeAn('array')
    kept  | any | const args = [1]; expect(x).toBe(...args)
    kept  | any | let n = 0; expect(x).toExist(String(n++)); if (!n) throw new Error()
    `,
  );
});

describe('custom matchers', () => {
  testForms(
    PREAMBLE,
    `
    exact | any | expect.extend({ toBeTwo() { expect.assert(this.actual === 2, "%s isn't \`two\`", this.actual); return this; } }); expect(x).toBeTwo()
    exact | any | expect.extend({ toHaveSize: function (n) { const size = this.actual.length; expect.assert(size && size === n, 'no'); } }); expect(x).toHaveSize(2)
    exact | any | expect.extend({ toBeCount(not) { expect(this.actual).toBeA('number'); if (not) expect(this.actual).toNotBe(1) } }); expect(x).toBeCount(true)
    kept  | any | expect.extend({ toBeSet() { return this.toExist(); } }); expect(x).toBeSet(); expect(x).toNotBe(1)
    `,
  );
});
