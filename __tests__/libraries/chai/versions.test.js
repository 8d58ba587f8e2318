const { ASSERT_METHODS } = require('../../../src/libraries/chai/assert');
const { isWord } = require('../../../src/libraries/chai/rules');
const { expectSameVerdicts } = require('../../support/verdicts');
const { ASSERT, BDD } = require('./forms');

const PREAMBLE = "const chai = require('chai'); const { assert, expect } = chai; const should = chai.should();";

describe.each([
  [3, 'chai3'],
  [4, 'chai'],
  [6, 'chai6'],
])('chai %i', (major, name) => {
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
      const { sites } = await expectSameVerdicts(PREAMBLE, kinds, code, {
        modules: { chai },
        versions: { chai: [major, 5, 0] },
      });
      expect(sites.length).toBeGreaterThan(0);
      expect(sites.flatMap((site) => site.reason ?? [])).toEqual(isKept ? [expect.any(String)] : []);
    });
  }
});
