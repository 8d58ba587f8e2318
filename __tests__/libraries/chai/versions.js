// Every form, on one major version of chai. Each version has a test file, so that they run side by side.
const { ASSERT_METHODS } = require('../../../src/libraries/chai/assert');
const { isWord } = require('../../../src/libraries/chai/rules');
const { expectSameVerdicts } = require('../../support/verdicts');
const { ASSERT, BDD } = require('./forms');

const LOAD = "const chai = require('chai'); const { assert, expect } = chai;";

/** A change to Object.prototype slows all code down, so only the forms that need the getter install it. */
const preambleFor = (code) => (code.includes('should') ? `${LOAD} const should = chai.should();` : LOAD);

function testVersion(major, name) {
  const chai = require(name);
  afterEach(() => delete Object.prototype.should);

  test('every word and every method of assert has a rule, or a stated reason to be kept', () => {
    const words = Object.getOwnPropertyNames(chai.Assertion.prototype).filter(
      (word) => !/^(_|constructor$|assert$)/.test(word),
    );
    expect(words.length).toBeGreaterThan(70);
    expect(words.filter((word) => !isWord(word))).toEqual([]);
    expect(Object.keys(chai.assert).filter((method) => method !== 'fail' && !ASSERT_METHODS.has(method))).toEqual([]);
  });

  for (const { kinds, code, since, until, isKept } of [...BDD, ...ASSERT]) {
    if (major < since || major > until) continue;
    test(code, async () => {
      const { sites } = await expectSameVerdicts(preambleFor(code), kinds, code, {
        modules: { chai },
        versions: { chai: [major, 5, 0] },
      });
      expect(sites.length).toBeGreaterThan(0);
      expect(sites.flatMap((site) => site.reason ?? [])).toEqual(isKept ? [expect.any(String)] : []);
    });
  }
}

module.exports = { testVersion };
