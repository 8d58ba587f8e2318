const legacy = require('expect-legacy');
const fc = require('fast-check');
const shim = require('../../src/compat');
const { checkVerdicts, errorOf, failureOf, passes } = require('./support');
const { numberPair, pair, textPair } = require('./values');

const JEST_MATCHERS = Object.keys(expect(0).not).filter((name) => !name.includes('Snapshot'));
const SHARED = JEST_MATCHERS.filter((name) => name in legacy());

const mockPair = fc.tuple(pair, fc.nat(2)).map(([[actual, expected], times]) => {
  const spy = shim.createSpy().andReturn(actual);
  for (let call = 0; call < times; call++) spy(actual);
  return [spy, expected];
});
const throwerPair = fc.tuple(textPair, fc.boolean()).map(([[text, pattern], throws]) => [
  () => {
    if (throws) throw new Error(text);
  },
  pattern,
]);

/** The subject and the arguments for a matcher. */
function operandsOf(name) {
  if (/Nth/.test(name)) return mockPair.map(([spy, expected]) => [spy, 1, expected]);
  if (/Times$/.test(name)) return mockPair.map(([spy]) => [spy, 1]);
  if (/(Called|Returned)$/.test(name)) return mockPair.map(([spy]) => [spy]);
  if (/With$/.test(name)) return mockPair;
  if (/Throw/.test(name)) return throwerPair;
  if (/Than|CloseTo/.test(name)) return numberPair;
  if (/Truthy|Falsy|Null|NaN|efined/.test(name)) return numberPair.map(([actual]) => [actual]);
  const fixed = { toBeInstanceOf: Object, toHaveLength: 1, toHaveProperty: 'a' }[name];
  return fixed ? pair.map(([actual]) => [actual, fixed]) : fc.oneof(pair, pair, textPair);
}

function agree(assertion) {
  // toThrow prints the stack of what was thrown, which runs through the library.
  const [real, now] = [expect, shim].map((library) => failureOf(() => assertion(library)).replace(/\n +at .*/g, ''));
  expect(now).toBe(real);
  return real === '(it passed)';
}

afterEach(() => void shim.configure({ authority: undefined }));

describe.each(JEST_MATCHERS)('%s', (name) => {
  test("has Jest's verdict and message", () => {
    if (SHARED.includes(name)) shim.configure({ authority: 'jest' });
    checkVerdicts([operandsOf(name)], ([actual, ...args]) => agree((library) => library(actual)[name](...args)), 80);
  });

  test('follows Jest after .not', () => {
    const negated = ([actual, ...args]) => agree((library) => library(actual).not[name](...args));
    checkVerdicts([operandsOf(name)], negated, 80);
  });
});

test.each(SHARED)("under 'both', %s passes when both libraries pass, and objects when they differ", (name) => {
  shim.configure({ authority: 'both' });
  checkVerdicts([operandsOf(name)], ([actual, ...args]) => {
    const [old, real] = [legacy, expect].map((library) => passes(() => library(actual)[name](...args)));
    const error = errorOf(() => shim(actual)[name](...args));
    expect(!error).toBe(old && real);
    expect(/^expect@1 and Jest disagree/.test(error?.message)).toBe(old !== real);
    return !error;
  });
});

test("every static of Jest's expect is on the shim, and survives a namespace import", () => {
  const statics = Object.keys(expect).filter((name) => !name.includes('Snapshot') || name.startsWith('add'));
  expect(Object.keys(shim)).toEqual(expect.arrayContaining(statics));
  for (const name of Object.keys(expect).filter((key) => key !== 'extend')) expect(shim[name]).toBe(expect[name]);
});

test.each(['legacy', 'jest', 'both'])('an asymmetric matcher follows Jest under %s', (authority) => {
  shim.configure({ authority });
  const spy = shim.createSpy();
  spy(new Map([['a', 1]]));
  for (const [kind, verdict] of [
    [Number, true],
    [String, false],
  ]) {
    const any = shim.any(kind);
    expect(agree((library) => library({ a: [1], b: undefined }).toEqual({ a: [any] }))).toBe(verdict);
    expect(agree((library) => library([any]).toEqual([1]))).toBe(verdict);
    expect(agree((library) => library(spy).toHaveBeenCalledWith(new Map([['a', any]])))).toBe(verdict);
  }
});

test('resolves and rejects follow Jest, with and without not', async () => {
  await shim(Promise.resolve({ a: undefined })).resolves.toEqual({});
  await shim(Promise.resolve(1)).resolves.not.toEqual('1');
  await shim(Promise.reject(new Error('no'))).rejects.toThrow('no');
  await shim(Promise.reject(1)).rejects.not.toBe(2);
  await expect(shim(Promise.resolve(1)).resolves.toEqual('1')).rejects.toThrow('toEqual');
  await expect(shim(Promise.resolve(1)).resolves.not.toBe(1)).rejects.toThrow('toBe');
  await expect(shim(Promise.resolve(1)).rejects.toBe(1)).rejects.toThrow('resolved instead of rejected');
});

test.each(['legacy', 'jest', 'both'])('expect.assertions counts each assertion once under %s', (authority) => {
  shim.configure({ authority });
  shim.assertions(6);
  shim(1).toBe(1).toExist();
  shim(1).not.toBe(2);
  shim([1]).toEqual([shim.all((item) => shim(item).toBe(1).toExist())]);
  shim(1).to.be.a('number').and.equal(1);
  shim.assert(true);
});

test('a test may return a chain', () => shim(1).toExist().toBe(1));
