const fc = require('fast-check');
const real = require('moodswing');
const shim = require('../../src/compat/moodswing');
const { checkVerdicts, passes } = require('./support');
const { pair, Point, value } = require('./values');

const DIRECTIVES = Object.keys(real.Expectation.prototype).filter((name) => name !== 'to');

/** `haveLengthOf` as `{ have: { length: { of: argument } } }`. */
const nested = (name, argument) =>
  name.split(/(?=[A-Z])/).reduceRight((inner, word) => ({ [word.toLowerCase()]: inner }), argument);

const kinds = fc.constantFrom(Object, Array, Point, Error, TypeError, undefined);
const thrower = value.map((thrown) => () => {
  throw thrown;
});

function operandsOf(name) {
  if (/^(raise|throw)/.test(name)) return fc.tuple(fc.oneof(thrower, value), kinds);
  if (/^beA$|Instance/.test(name)) return fc.tuple(value, kinds);
  if (/Length/.test(name)) return fc.tuple(value, fc.constantFrom(0, 1, '1', 2));
  return /^have/.test(name) ? fc.tuple(value, fc.constantFrom('a', 'length', 0)) : pair;
}

test('it has the exports and the directives of moodswing', () => {
  for (const exported of [shim, shim.default])
    expect(Object.keys(exported)).toEqual(expect.arrayContaining(Object.keys(real)));
  expect(Object.keys(shim.Expectation.prototype).sort()).toEqual(Object.keys(real.Expectation.prototype).sort());
  expect(Object.keys(shim.Expectation)).toEqual(Object.keys(real.Expectation));
});

test.each(DIRECTIVES)("%s has moodswing's verdict, as a method and as a directive", (name) => {
  const forms = fc.constantFrom(
    (it, argument) => it[name](argument),
    (it, argument) => it.to()[name](argument),
    (it, argument) => it.to(nested(name, argument)),
  );
  const agree = (start, form, [target, argument], isLazy) => {
    const [old, now] = [real, shim].map((library) => {
      let calls = 0;
      const lazy = () => (calls++, target);
      return { verdict: passes(() => form(library[start](isLazy ? lazy : target), argument)), calls };
    });
    expect(now).toEqual(old);
    return old.verdict;
  };
  checkVerdicts([fc.constantFrom('expect', 'dontExpect'), forms, operandsOf(name), fc.boolean()], agree, 150);
});

describe.each([
  ['moodswing', real],
  ['the shim', shim],
])('%s', (_, { expect: want, dontExpect, Expectation }) => {
  test('takes directives and aliases that a user adds', () => {
    Expectation.prototype.beDivisibleBy = function (divisor) {
      if ((this.target % divisor === 0) === this.negate) throw new Error('wrong');
      return this;
    };
    Expectation.alias({ beDivisibleBy: ['beMultipleOf'] });
    for (const directive of [{ be: { divisible: { by: 2 } } }, { be: { multiple: { of: 2 } } }]) {
      expect([4, 3].map((n) => passes(() => want(n).to(directive).beEqual(n)))).toEqual([true, false]);
      expect([4, 3].map((n) => passes(() => dontExpect(n).to(directive)))).toEqual([false, true]);
    }
    delete Expectation.prototype.beDivisibleBy;
    delete Expectation.prototype.beMultipleOf;
  });

  test('can be subclassed without class syntax', () => {
    function Negated(target) {
      Expectation.call(this, target, { negate: true });
    }
    Object.setPrototypeOf(Negated.prototype, Expectation.prototype);
    expect([1, 2].map((n) => passes(() => new Negated(1).to({ be: n })))).toEqual([false, true]);
  });

  test('refuses a directive that it does not know', () => {
    expect(() => want(1).to({ then: 1 })).toThrow('No suitable directive found');
    expect(() => want(1).to({ to: { be: 1 } })).toThrow("Can not start a directive with 'to'");
  });
});

test('a test may return a chain, and each directive counts once', () => {
  expect.assertions(2);
  return shim
    .expect([1])
    .to({ have: { length: 1 } })
    .beA(Array);
});
