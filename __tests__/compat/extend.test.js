const shim = require('../../src/compat');
const { failureOf, passes } = require('./support');

let count = 0;
/** Adds a matcher under a fresh name, and returns the name. */
function add(matcher) {
  const name = `toBeCustom${count++}`;
  shim.extend({ [name]: matcher });
  return name;
}

const wrapped = (matcher) =>
  function (...args) {
    return matcher.apply(this, args);
  };

function oldStyle(divisor) {
  shim.assert(this.actual % divisor === 0, 'expected %s to be divisible', this.actual);
  return this;
}
const divisible = (received, divisor) => ({ pass: received % divisor === 0, message: () => 'not divisible' });
function withEquals(received, divisor) {
  return { pass: this.equals(received % divisor, 0), message: () => `${this.currentTestName}: not divisible` };
}
function withUtils(received, divisor) {
  const { utils } = this;
  return { ...divisible(received, divisor), message: utils.stringify.bind(null, 'not divisible') };
}

describe.each([
  ['that reads this.actual', oldStyle],
  ['behind a wrapper', wrapped(oldStyle)],
])('an expect@1 matcher %s', (_, matcher) => {
  test.each([4, 3])('judges and chains, when first called on %d', (first) => {
    const name = add(matcher);
    for (const n of [first, 4, 3]) expect(passes(() => shim(n)[name](2).toBe(n))).toBe(n === 4);
    expect(failureOf(() => shim(3)[name](2))).toBe('expected 3 to be divisible');
  });

  test('cannot pass after .not', () => {
    const name = add(matcher);
    expect([3, 4].map((n) => passes(() => shim(n).not[name](2)))).toEqual([false, false]);
  });
});

describe.each([
  ['that returns pass', divisible],
  ['that calls a helper', (received, divisor) => divisible(received, divisor)],
  ['that takes its context apart', withUtils],
  ['behind a wrapper', wrapped(divisible)],
  ['that uses this.equals behind a wrapper', wrapped(withEquals)],
  ['that is bound', divisible.bind(null)],
])('a Jest matcher %s', (_, matcher) => {
  test.each([4, 3])('judges, when first called on %d', (first) => {
    const name = add(matcher);
    for (const n of [first, 4, 3]) expect(passes(() => shim(n)[name](2))).toBe(n === 4);
    expect(failureOf(() => shim(3)[name](2))).toContain('not divisible');
  });

  test('works after .not and .resolves, and as an asymmetric matcher', async () => {
    const name = add(matcher);
    for (const n of [4, 3]) {
      expect(passes(() => shim(n).not[name](2))).toBe(n === 3);
      expect(passes(() => shim([n]).toEqual([shim[name](2)]))).toBe(n === 4);
      expect(passes(() => shim([n]).toEqual([shim.not[name](2)]))).toBe(n === 3);
    }
    await expect(shim(Promise.resolve(3)).resolves[name](2)).rejects.toThrow('not divisible');
  });
});

test('a wrapped Jest matcher whose pass is no boolean does not slip through', () => {
  const name = add(wrapped((received) => ({ pass: received && received.ok })));
  expect(passes(() => shim({ ok: false })[name]())).toBe(false);
});

test('a wrapped async Jest matcher is awaited', async () => {
  const name = add(wrapped(async (...args) => divisible(...args)));
  await expect(shim(3)[name](2)).rejects.toThrow('not divisible');
  await shim(4)[name](2);
});

function mixed() {
  return { pass: this.actual === 1 };
}

test.each([mixed, wrapped(mixed)])('a matcher that mixes both kinds is an error, not a pass', (matcher) => {
  const name = add(matcher);
  expect(failureOf(() => shim(2)[name]())).toContain('reads this.actual like an expect@1 matcher');
});

test("a matcher added to Jest's own expect is on the shim", () => {
  expect.extend({ toBeDivisibleBy: divisible });
  expect([4, 3].map((n) => passes(() => shim(n).toBeDivisibleBy(2)))).toEqual([true, false]);
  expect(passes(() => shim(3).toEqual(shim.toBeDivisibleBy(2)))).toBe(false);
});

test('this.matchers reuses the built-ins, with their messages', () => {
  const name = add(function (received, expected) {
    return this.matchers.toEqual([...received].sort(), [...expected].sort());
  });
  shim([2, 1])[name]([1, 2]);
  shim([2, 1]).not[name]([1, 3]);
  shim({ list: [2, 1] }).toEqual({ list: shim[name]([1, 2]) });
  expect(failureOf(() => shim([2, 1])[name]([1, 3]))).toContain('-   3,\n+   2,');
});

test('a subclass of AsymmetricMatcher becomes both forms', () => {
  class Above extends shim.AsymmetricMatcher {
    asymmetricMatch(other) {
      return other > this.sample;
    }
  }
  const name = add(Above);
  expect(shim[name](1)).toBeInstanceOf(Above);
  for (const n of [2, 1]) {
    expect(passes(() => shim(n)[name](1))).toBe(n === 2);
    expect(passes(() => shim({ n }).toEqual({ n: shim[name](1) }))).toBe(n === 2);
    expect(passes(() => shim({ n }).toEqual({ n: shim.not[name](1) }))).toBe(n === 1);
  }
  expect(failureOf(() => shim({ n: 1 }).toEqual({ n: new Above(1) }))).toContain('"n": Above<1>');
});

test("an expect@1 matcher keeps expect@1's meaning inside, whatever the authority", () => {
  const name = add(function (expected) {
    shim(this.actual).toEqual(expected);
  });
  const before = shim.configure({ authority: 'both' });
  const verdict = passes(() => shim(1)[name]('1'));
  shim.configure(before);
  expect(verdict).toBe(true);
});

describe('expect.all', () => {
  const small = () => shim.all((n) => shim(n).toBeA('number').toBeLessThan(5));
  const calledWith = (n) => {
    const spy = shim.createSpy();
    spy(n);
    return spy;
  };

  test.each([
    ['at the top', (n) => shim(n).toEqual(small())],
    ['toEqual', (n) => shim({ a: [n] }).toEqual({ a: [small()] })],
    ['toStrictEqual', (n) => shim({ n }).toStrictEqual({ n: small() })],
    ['toMatchObject', (n) => shim({ n, m: 1 }).toMatchObject({ n: small() })],
    ['objectContaining', (n) => shim({ n }).toEqual(shim.objectContaining({ n: small() }))],
    ['toHaveBeenCalledWith', (n) => shim(calledWith(n)).toHaveBeenCalledWith(small())],
    ['toInclude', (n) => shim([n]).toInclude(small())],
    ["Jest's own expect", (n) => expect([n]).toEqual([small()])],
  ])('shows the inner failure: %s', (_, assertion) => {
    assertion(1);
    expect(failureOf(() => assertion(7))).toContain('Expected 7 to be less than 5');
  });

  test.each([
    ['an async function', async () => {}],
    ['a thenable', () => ({ then() {} })],
  ])('refuses %s, which it could not wait for', (_, assertions) => {
    expect(() => shim(1).toEqual(shim.all(assertions))).toThrow('cannot wait');
  });

  test('refuses what is no function', () => expect(() => shim.all(1)).toThrow('expected a function'));
});
