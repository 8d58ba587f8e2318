// Values to try assertions on. Each is made afresh, and its source is its name in a failure.
class Shape {
  constructor(a) {
    this.a = a;
  }
}

const throwing = (value) => () => {
  throw value;
};

function rejecting(reason) {
  const promise = Promise.reject(reason);
  promise.catch(() => {});
  return promise;
}

// prettier-ignore
const KINDS = {
  nil: [() => undefined, () => null],
  boolean: [() => true, () => false],
  number: [() => 0, () => 1, () => 2, () => 5, () => -2, () => 1.25, () => -Infinity],
  string: [() => '', () => 'a', () => 'b', () => 'abc', () => 'cab', () => 'a+b'],
  array: [
    () => [], () => [1], () => [2], () => [1, 2], () => [2, 1], () => [2, 2, 1], () => [1, 2, 5], () => ['a', 'b'],
    () => [{ a: 1 }], () => [{ a: 1, b: 2 }, 2], () => [[1, 2]],
  ],
  object: [
    () => ({}), () => ({ a: 1 }), () => ({ a: 5 }), () => ({ b: 2 }), () => ({ a: 1, b: 2 }), () => ({ a: 'abc', c: 1 }),
    () => ({ a: 1, b: 2, c: 5 }), () => ({ a: { b: 2 } }), () => ({ a: { b: 2, c: 5 } }), () => ({ 'a.b': 2 }),
    () => ({ a: [1, 2] }), () => ({ a: [{ b: 2, c: 5 }] }), () => ({ a: null }),
  ],
  instance: [() => new Shape(1), () => new Date(7), () => /a/, () => new TypeError('boom'), () => ({ a: undefined })],
  collection: [() => new Set(), () => new Set([1, 2]), () => new Map(), () => new Map([['a', 1]])],
  function: [
    () => () => 1, () => throwing(new Error('boom')), () => throwing(new TypeError('it went boom')),
    () => throwing(new TypeError('quiet')), () => throwing(new RangeError('')),
    () => (n) => { if (n === 1) throw new Error('boom'); },
  ],
  odd: [
    () => NaN, () => -0, () => 2n, () => '1', () => Symbol('a'), () => Object('a'), () => Object(1), () => Array(2),
    () => [NaN], () => [-0], () => ['1'], () => [undefined], () => ({ a: 1, b: undefined }), () => ({ a: '1' }),
    () => Object.create({ a: 1 }), () => Object.freeze({ a: 1 }), () => Object.assign(Object.create(null), { a: 1 }),
    () => Object.defineProperty({}, 'a', { value: 1 }), () => ({ length: 2 }), () => Uint8Array.of(1, 2),
    () => throwing('boom'), () => throwing(null), () => throwing({ message: 'boom' }),
  ],
};

// prettier-ignore
const CALLERS = {
  caller: [
    () => () => {}, () => (f) => f(), () => (f) => f(1), () => (f) => f(1, 2), () => (f) => [f(2), f(1)],
    () => (f) => [f(1), f(2)], () => (f) => [f(1), f(1), f(5)], () => (f) => f({ a: 1 }), () => (f) => f({ a: 1, b: 2 }),
    () => (f) => f.call(Shape, 1),
  ],
  oddCaller: [() => (f) => f(1, undefined), () => (f) => f(Object(1)), () => (f) => f(new Shape(1)), () => (f) => f(-0)],
};

// prettier-ignore
const PROMISES = {
  promise: [
    ...[undefined, null, 1, 2, true, 'abc'].map((value) => Object.assign(() => Promise.resolve(value), { label: `resolves ${value}` })),
    () => Promise.resolve([1, 2]), () => Promise.resolve({ a: 1 }), () => rejecting(new Error('boom')),
    () => rejecting(new TypeError('it went boom')), () => rejecting(new TypeError('quiet')),
  ],
  oddPromise: [() => rejecting('boom'), () => rejecting(undefined), () => rejecting({ message: 'boom' }), () => 1],
};

/** `kinds` names the ordinary values, `any` being all but the odd ones. The rest of their family is tried as edges. */
function valuesFor(kinds) {
  const ordinary = kinds.split(' ');
  const family = [CALLERS, PROMISES].find((each) => ordinary[0] in each) ?? KINDS;
  return Object.entries(family).flatMap(([kind, makers]) =>
    makers.map((make) => ({
      make,
      name: make.label ?? String(make).replace(/\s+/g, ' '),
      isOrdinary: ordinary.includes(kind) || (ordinary[0] === 'any' && kind !== 'odd'),
    })),
  );
}

module.exports = { Shape, valuesFor };
