const legacy = require('expect-legacy');
const fc = require('fast-check');
const shim = require('../../src/compat');
const { checkVerdicts, errorOf, failureOf, passes } = require('./support');
const { numberPair, pair, Point, textPair, value } = require('./values');

const METHODS = Object.getOwnPropertyNames(Object.getPrototypeOf(legacy())).filter((name) => name !== 'constructor');
const MATCHERS = METHODS.filter((name) => name.startsWith('to'));

/** Runs `assertion` on both libraries, demands one verdict and expect@1's message, and returns the verdict. */
function agree(assertion) {
  const [old, now] = [legacy, shim].map((library) => errorOf(() => assertion(library)));
  expect({ fails: Boolean(now) }).toEqual({ fails: Boolean(old) });
  if (/^(Expected|spy was|custom)/.test(old?.message)) {
    // A spy has another name in each library.
    const message = old.message.replaceAll('spyLogic', 'spy');
    expect(now.message.slice(0, message.length)).toBe(message);
  }
  return !old;
}

const keys = fc.constantFrom('a', 'b', 'length', 0, 'toString');
const kinds = fc.constantFrom('array', 'object', 'number', 'function', 'Array', Object, Array, Point, Error, 7);
const comparators = fc.constantFrom(
  null,
  Object.is,
  () => undefined,
  (a, b) => b in Object(a),
);
const messages = fc.constantFrom([], ['custom %s and %s'], ['']);
const afterPart = fc.oneof(messages, fc.tuple(comparators), fc.tuple(comparators, fc.constant('custom')));
const thrower = fc.oneof(
  fc.constant(() => {}),
  fc.oneof(value, fc.constantFrom(new TypeError('ab'), 'ab', { message: 'a' })).map((thrown) => () => {
    throw thrown;
  }),
  value,
);
const errorPattern = fc.constantFrom(
  undefined,
  null,
  '',
  'a',
  'z',
  /a/,
  /undefined/,
  Error,
  TypeError,
  new Error('ab'),
);

/** For each family of matchers: the subject with the first argument, and the arguments after it. */
const FAMILIES = [
  [/Exist|Truthy|Falsy/, fc.tuple(value), messages],
  [/BeAn?$/, fc.tuple(value, kinds), messages],
  [/Than/, numberPair, messages],
  [/Throw/, fc.tuple(thrower, errorPattern), messages],
  [/Keys$/, fc.tuple(value, fc.oneof(fc.array(keys, { maxLength: 2 }), keys)), afterPart],
  [/Key$/, fc.tuple(value, keys), afterPart],
  [/Include|Exclude|Contain/, fc.oneof(pair, pair, textPair), afterPart],
  [/Match/, fc.oneof(pair, textPair), messages],
  [/Be$|Equal$/, fc.oneof(pair, pair, numberPair), messages],
];

describe('every matcher of expect@1 has its verdict and its message', () => {
  test.each(MATCHERS.filter((name) => !name.includes('Called')))('%s', (name) => {
    const [, operands, rest] = FAMILIES.find(([pattern]) => pattern.test(name));
    checkVerdicts([operands, rest], ([actual, ...args], more) =>
      agree((library) => library(actual)[name](...args, ...more)),
    );
  });

  test.each(MATCHERS.filter((name) => name.includes('Called')))('%s', (name) => {
    checkVerdicts([fc.array(pair, { maxLength: 2 }), fc.boolean()], (pairs, isCalled) =>
      agree((library) => {
        const spy = library.createSpy();
        if (isCalled) spy(...pairs.map(([actual]) => actual));
        library(spy)[name](...(name.endsWith('With') ? pairs.map(([, expected]) => expected) : []));
      }),
    );
  });
});

test('every function on expect@1 is an own property of the shim', () => {
  expect(shim).toBeInstanceOf(Function);
  expect(Object.keys(shim)).toEqual(expect.arrayContaining(Object.keys(legacy)));
});

test('every method is on the prototype, where plugins look for it', () => {
  expect(Object.getOwnPropertyNames(Object.getPrototypeOf(shim()))).toEqual(expect.arrayContaining(METHODS));
});

test('matchers chain, and a later link can fail', () => {
  expect(agree((library) => library(3).toExist().toBeA('number').toBe(3).toBeLessThan(4))).toBe(true);
  expect(agree((library) => library(3).toExist().toBe(3).toBeLessThan(3))).toBe(false);
});

test('withArgs and withContext reach the function under test', () => {
  const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
  const context = {};
  const [old, now] = [legacy, shim].map((library) => {
    const fn = jest.fn();
    library(fn)
      .withArgs(1, [2, [3]])
      .withContext(context)
      .withArgs(4)
      .toNotThrow();
    return [fn.mock.calls, fn.mock.contexts];
  });
  expect(now).toEqual(old);
  expect(now[1][0]).toBe(context);
  expect(agree((library) => library(1).withArgs(1))).toBe(false);
  expect(agree((library) => library(1).withContext({}))).toBe(false);
  warn.mockRestore();
});

test('assert formats its message from text or from a function', () => {
  expect(agree((library) => library.assert(1, 'custom'))).toBe(true);
  expect(agree((library) => library.assert(0, 'custom %s, %s, %s', 'a', { b: 1 }))).toBe(false);
  expect(failureOf(() => shim.assert(0, (values) => values.join('+'), 1, 2))).toBe('1+2');
});

test('a negated matcher is not satisfied by the mere presence of an asymmetric matcher', () => {
  const number = shim.any(Number);
  expect(passes(() => shim({ a: 1 }).toNotEqual({ a: number }))).toBe(false);
  expect(passes(() => shim({ a: 'x' }).toNotEqual({ a: number }))).toBe(true);
  expect(passes(() => shim([1]).toExclude(number))).toBe(false);
  expect(passes(() => shim({ a: { b: 1 } }).toInclude({ a: shim.objectContaining({ b: 1 }) }))).toBe(true);
  expect(failureOf(() => shim({ a: 1 }).toNotMatch({ a: number }))).toContain('.not.toMatchObject()');
});
