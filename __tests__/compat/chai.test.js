const chai = require('chai');
const fc = require('fast-check');
const sinon = require('sinon');
const shim = require('../../src/compat');
const { checkVerdicts, errorOf, failureOf, passes } = require('./support');
const { pair } = require('./values');

chai.use(require('chai-as-promised')).use(require('sinon-chai'));
afterEach(() => void shim.configure({ chai: undefined }));

const CHAINS = [
  (it, other) => it.to.equal(other),
  (it, other) => it.to.deep.equal(other),
  (it, other) => it.not.to.eql(other),
  (it, other) => it.to.not.deep.include(other),
  (it, other) => it.to.be.an('array').that.includes(other),
  (it) => it.to.have.property('a').that.is.ok,
  (it) => it.to.have.length.above(1),
  (it) => it.to.contain.keys('a'),
  (it) => it.is.empty,
  (it) => it.not.ok,
  (it, other) => it.equal(other),
];

describe.each([
  ['3', require('chai3')],
  ['4', chai],
  ['6', require('chai6')],
])('chai %s', (_, version) => {
  test('chains have its verdicts and messages', () => {
    if (version !== chai) shim.configure({ chai: version });
    const agree = (chain, [actual, other]) => {
      const [real, now] = [version.expect, shim].map((library) => failureOf(() => chain(library(actual), other)));
      expect(now).toBe(real);
      return real === '(it passed)';
    };
    checkVerdicts([fc.constantFrom(...CHAINS), pair], agree, 400);
  });
});

test('every word of chai can start a chain', () => {
  const words = Object.getOwnPropertyNames(chai.Assertion.prototype).filter(
    (word) => !/^(_|assert$|constr)/.test(word),
  );
  const read = (library, word) => (passes(() => library([])[word]) ? library([])[word] !== undefined : 'fails');
  const quiet = words.filter((word) => !['eventually', 'fulfilled', 'rejected'].includes(word));
  expect(quiet.map((word) => [word, read(shim, word)])).toEqual(quiet.map((word) => [word, read(chai.expect, word)]));
});

test("the project's plugins work, also after jest.resetModules()", async () => {
  jest.resetModules();
  const spy = sinon.spy();
  expect(passes(() => shim(spy).to.have.been.called)).toBe(false);
  spy(1);
  shim(spy).to.have.been.calledWith(1);
  expect(await shim(Promise.resolve({ a: 1 })).to.eventually.have.property('a')).toBe(1);
  await expect(async () => await shim(Promise.resolve(1)).to.eventually.equal(2)).rejects.toThrow('to equal 2');
  await expect(async () => await shim(Promise.resolve(1)).to.be.rejected).rejects.toThrow('to be rejected');
});

test("a failure is chai's own error, and a misspelt word is still caught", () => {
  expect(errorOf(() => shim(1).to.equal(2))).toBeInstanceOf(chai.AssertionError);
  expect(failureOf(() => shim(1).to.be.tru)).toContain('Invalid Chai property');
  expect(failureOf(() => shim.fail('stop'))).toBe('stop');
});

test('a test may return a chain', () => shim(1).to.equal(1));
