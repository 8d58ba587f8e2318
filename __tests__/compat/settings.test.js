const shim = require('../../src/compat');
const moodswing = require('../../src/compat/moodswing');
const { failureOf, passes } = require('./support');

afterEach(() => void shim.configure({ authority: undefined, onLegacyUse: undefined }));

const fail = (message) => () => {
  throw new Error(message);
};

describe('authority', () => {
  test.each([
    ['1 equal to "1"', () => shim(1).toEqual('1'), true],
    ['an undefined key', () => shim({ a: undefined }).toEqual({}), false],
    ['NaN', () => shim(NaN).toBe(NaN), false],
    ['an equal item', () => shim([{}]).toContain({}), true],
    ['a subset', () => shim({ a: 1, b: 2 }).toMatch({ a: 1 }), true],
    ['an error object', () => shim(fail('a')).toThrow(new Error('a')), false],
  ])('decides on %s', (_, assertion, inLegacy) => {
    expect(passes(assertion)).toBe(inLegacy);
    shim.configure({ authority: 'jest' });
    expect(passes(assertion)).toBe(!inLegacy);
    shim.configure({ authority: 'both' });
    expect(failureOf(assertion)).toMatch(/^expect@1 and Jest disagree/);
  });

  test('a disagreement gives both verdicts, the values and the call site', () => {
    shim.configure({ authority: 'both' });
    const message = failureOf(() => shim(1).toEqual('1'));
    expect(message).toMatch(/on toEqual at .*settings\.test\.js:\d+:\d+\n/);
    expect(message).toContain('expect@1: passes\nJest:     fails\nReceived: 1\nExpected: "1"');
  });

  test.each(['legacy', 'jest', 'both'])('%s calls a function under test once, with its arguments', (authority) => {
    shim.configure({ authority });
    const fn = jest.fn(fail('boom'));
    shim(fn).withArgs(1, 2).toThrow(/boom/g);
    expect(passes(() => shim(fn).toThrow('other'))).toBe(false);
    expect(fn.mock.calls).toEqual([[1, 2], []]);
  });

  test("under 'jest', expect@1's message and comparator still work", () => {
    shim.configure({ authority: 'jest' });
    expect(failureOf(() => shim(1).toBe(2, 'was %s'))).toMatch(/^was 1\n\nexpect\(received\)\.toBe/);
    expect(failureOf(() => shim(0).toBeTruthy('why'))).toMatch(/^why\n/);
    expect(passes(() => shim([1]).toContain(2, (a, b) => a < b))).toBe(true);
  });
});

describe('configure', () => {
  test('returns the settings as they were', () => {
    const before = shim.configure({ authority: 'jest' });
    expect(shim.configure(before).authority).toBe('jest');
    expect(shim.configure({}).authority).toBe('legacy');
  });

  test.each([
    [{ authority: 'Jest' }, "authority must be 'legacy', 'jest', 'vitest' or 'both', got 'Jest'"],
    [{ authority: 'jest', autority: 'jest' }, 'unknown option "autority"'],
    [{ onLegacyUse: true }, 'onLegacyUse must be a function'],
    [{ chai: {} }, 'chai must be the chai module'],
    ['both', 'expected an object'],
  ])('refuses %j and changes nothing', (options, message) => {
    expect(() => shim.configure(options)).toThrow(message);
    expect(shim.configure({}).authority).toBe('legacy');
  });

  test('outlives jest.resetModules()', () => {
    shim.configure({ authority: 'jest' });
    jest.resetModules();
    expect(passes(() => require('../../src/compat')(1).toEqual('1'))).toBe(false);
  });
});

describe('onLegacyUse', () => {
  function usesIn(run) {
    const uses = [];
    shim.configure({ onLegacyUse: (use) => uses.push(use) });
    run();
    return uses;
  }
  const namesIn = (run) => usesIn(run).map(({ library, name }) => `${library} ${name}`);

  test('gives the call site', () => {
    const [use, here] = usesIn(() => [shim(1).toExist(), shim(1).to.equal(1)]);
    expect(use).toEqual({ library: 'expect1', name: 'toExist', file: __filename, line: here.line, column: use.column });
    const line = require('node:fs').readFileSync(__filename, 'utf8').split('\n')[use.line - 1];
    expect(line.slice(use.column - 1)).toMatch(/^toExist/);
  });

  test('reports each use of an old library once', () => {
    const names = namesIn(() => {
      const spy = shim.spyOn({ method() {} }, 'method').andCallThrough();
      shim(spy.calls).toIncludeKey('length');
      shim.restoreSpies();
      shim(1).to.be.a('number');
      moodswing.expect([1]).to({ have: { length: 1 } });
    });
    expect(names).toEqual([
      ...['spyOn', 'andCallThrough', 'calls', 'toIncludeKey', 'restoreSpies'].map((name) => `expect1 ${name}`),
      'chai to',
      'moodswing to',
    ]);
  });

  test('reports a shared name only where Jest would not accept the call', () => {
    const names = namesIn(() => {
      shim(1).toBe(1, 'message');
      shim(1).toBe(1).toEqual(1);
      shim({ a: 1 }).toContain({ a: 1 });
      shim({ a: 1 }).toMatch({ a: 1 });
    });
    expect(names).toEqual(['toBe', 'toEqual', 'toContain', 'toMatch'].map((name) => `expect1 ${name}`));
  });

  test("is silent on Jest's API", () => {
    const spy = shim.createSpy();
    const names = namesIn(() => {
      spy.mockReturnValue(1)(2);
      shim(spy).toHaveBeenCalledWith(2);
      shim(spy).toHaveBeenCalledTimes(1);
      shim([spy]).not.toEqual([shim.any(Number)]);
      shim('a').toContain('a');
    });
    expect(names).toEqual([]);
  });
});
