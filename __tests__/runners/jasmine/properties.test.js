// Generated values and patterns get the same verdict from Jasmine's matchers and from their rewrites on Jest's.
const fc = require('fast-check');
const { jasmine } = require('jasmine-core').noGlobals();
const { migrateText } = require('../../../src/engine/migrate-text');

const RUNS = { seed: 20, numRuns: 200 };

/** Jasmine's own `expect` works only while it runs a spec. */
function throwUnless(actual) {
  const checkBy = (name) => (expected) => {
    const { compare } = jasmine.matchers[name](new jasmine.MatchersUtil({ pp: String }));
    if (!compare(actual, expected).pass) throw new Error(name);
  };
  return { toMatch: checkBy('toMatch'), toEqual: checkBy('toEqual') };
}

function passes(code, expectation, values) {
  const check = new Function('expect', 'a', 'b', code);
  try {
    check(expectation, ...values);
    return true;
  } catch {
    return false;
  }
}

/** Returns the verdict that both give. */
function agreedVerdict(assertion, ...values) {
  const { output } = migrateText('a.js', `require('jasmine');\n${assertion};\n`);
  const verdict = passes(assertion, throwUnless, values);
  expect({ output, verdict: passes(output, expect, values) }).toEqual({ output, verdict });
  return verdict;
}

function holdsWithBothVerdicts(inputs, verdictOf) {
  const seen = new Set();
  fc.assert(
    fc.property(inputs, (input) => void seen.add(verdictOf(input))),
    RUNS,
  );
  expect(seen.size).toBe(2);
}

const textOf = (characters) => fc.string({ unit: fc.constantFrom(...characters), maxLength: 4 });

test('a text for toMatch stays the same pattern', () => {
  holdsWithBothVerdicts(fc.tuple(textOf('ab.*/\\|^$[]( \n'), textOf('ab./ \n')), ([pattern, text]) =>
    agreedVerdict(`expect(a).toMatch(${JSON.stringify(pattern)})`, text),
  );
});

test('toEqual agrees on data with undefined keys and classes', () => {
  class Point {}
  const leaf = fc.constantFrom(1, undefined, NaN, -0, 0);
  const plain = fc.record({ x: leaf }, { requiredKeys: [], noNullPrototype: true });
  const value = fc.oneof(
    leaf,
    plain,
    plain.map((own) => Object.assign(new Point(), own)),
    fc.array(plain, { maxLength: 1 }),
  );
  holdsWithBothVerdicts(fc.tuple(value, value), ([a, b]) => agreedVerdict('expect(a).toEqual(b)', a, b));
});
