const { RULE_OF } = require('../../../src/libraries/expect-js/rules');
const { testForms } = require('../../support/verdicts');

const PREAMBLE = "const expect = require('expect.js');";
const DATA = 'nil boolean number string array object';

/** What the two versions implement in different ways. */
const BY_VERSION = String.raw`
  exact | any | expect(x).to.not.be.a('string')
  weakens | ${DATA} | expect(x).to.eql({ a: 1 })
  weakens | function | expect(x).to.throwError(/boom/)
  weakens | function | expect(x).to.not.throwError(/boom/)
  exact | any | expect(x).to.throwException((error) => expect(error).to.be.a(TypeError))
  exact | any | if (x) expect().fail('why')
`;

describe('0.2', () => {
  const options = { modules: { 'expect.js': require('expect.js2') }, versions: { 'expect.js': [0, 2, 0] } };
  testForms(PREAMBLE, BY_VERSION, options);
  testForms(PREAMBLE, "exact | any | expect(x).to.be.a('regexp')", { ...options, isConstant: true });
});

describe('0.3', () => {
  test('every method has a rule', () => {
    const methods = Object.keys(require('expect.js').Assertion.prototype);
    expect(methods.filter((name) => !RULE_OF.has(name))).toEqual(['assert', 'withArgs', 'fail']);
  });

  testForms(
    PREAMBLE,
    String.raw`
    ${BY_VERSION}
    exact | any | expect(x).to.be.ok()
    exact | any | expect(x).not.to.be.ok()
    exact | any | expect(x).not.be(null)
    fails | any | expect(x).to.be(0)
    exact | any | expect(x).to.not.equal('a')
    exact | any | expect(x).to.be()
    exact | any | expect(x).to.eql(null)
    exact | any | expect(x).to.not.eql(undefined)
    fails | string nil | expect(x).to.eql('abc')
    fails | ${DATA} | expect(x).to.eql([1, 2])
    weakens | array nil | expect(x).to.eql([{ a: Number(1) }])
    weakens | object instance | expect(x).to.not.eql({ a: 5 })
    exact | any | expect(x).to.be.an('array')
    exact | any | expect(x).to.be.an('object')
    exact | any | expect(x).to.not.be.an('object')
    exact | any | expect(x).to.be.a('regexp')
    exact | any | const type = 'number'; expect(x).to.be.a(type)
    exact | any | expect(x).to.be.a(Shape)
    fails | any | const $ = [Shape].pop(); expect(x).to.be.a($)
    kept | any | ['array'].forEach((type) => expect(x).to.be.a(type))
    fails | number | expect(x).to.be.above(1)
    fails | number | expect(x).to.not.be.lessThan(2)
    exact | any | expect(x).to.be.greaterThan(new Date(1))
    exact | any | expect(x).to.be.below('b')
    fails | number | expect(x).to.be.within(1, 2)
    exact | any | expect(x).to.not.be.within(1, 2)
    exact | any | expect(x).to.have.length(2)
    exact | string array object | expect(x).to.not.have.length(0)
    kept | any | expect(x).to.be.empty()
    exact | any | expect(x).to.be.an('array').and.to.be.empty()
    exact | any | expect(x).to.be.a('string').and.not.be.empty()
    weakens | object | expect({ ...x }).to.be.empty()
    weakens | array | expect(x).to.contain(1)
    fails | string array | expect(x).to.not.contain('a')
    exact | any | expect(String(x)).to.have.string('b')
    fails | string | expect(x).to.match(/^a/)
    exact | any | expect([x]).to.not.match(/1/)
    exact | any | expect(x).to.have.property('a')
    exact | any | expect(x).to.not.have.property('a')
    exact | any | expect(x).to.have.property('length')
    exact | any | expect(x).to.have.property('a', undefined)
    exact | any | expect(x).to.have.property('a.b', 2)
    exact | any | expect(x).to.have.property('length', 3)
    exact | any | expect(x).to.not.have.property('a', 1)
    weakens | object | expect(x).to.have.property('a', [1].pop())
    exact | any | expect(x).to.have.own.property('a', 99)
    exact | any | expect(x).to.not.have.own.property('a')
    exact | any | expect(x).to.have.property('a').equal(5)
    exact | any | expect(x).to.have.property('a').and.to.have.property('b')
    exact | any | expect(x).to.not.be(1).and.to.be.a('number')
    exact | any | expect(x).to.not.be(1).be(2)
    exact | any | expect(x).to.have.key('a')
    exact | any | expect(x).to.include.keys('b', 'a')
    exact | any | expect(x).to.not.have.keys(['a', 'b'])
    exact | any | expect(x).to.only.have.keys('b', 'a')
    exact | any | expect(x).to.only.have.key('a')
    exact | any | expect(x).to.not.only.have.key('a')
    weakens | any | const keys = ['b', 'a']; expect(x).to.only.have.keys(keys)
    weakens | any | expect(x).to.have.keys(...['a', 'b'])
    exact | function | expect(x).to.throwError()
    exact | function | expect(x).to.not.throwException()
    exact | function | expect(x).to.throwException('other')
    exact | function | expect(x).to.throwException(TypeError)
    exact | function | expect(x).to.not.throwException(() => {})
    exact | function | expect(x).withArgs(1).to.throwError()
    exact | function | const run = (n) => x(n); expect(run).withArgs(1).to.not.throwError()
    weakens | function | expect(x).to.throwError(function (e) { expect(e.message).to.be('boom'); })
    weakens | function | expect(x).to.throwError((e) => expect(e.message).to.contain('went'))
    weakens | function | expect(x).to.throwError((e) => expect(e.message).to.match(/^b/))
    weakens | function | expect(x).to.throwError((e) => { expect(e).to.be.a(TypeError); expect(e.message).to.be('quiet') })
    fails | function | expect(() => x()).to.throwError((e) => { if (!e.message) return; expect(e).to.be.a(TypeError); })
    fails | function | const check = (e) => expect(e.name).to.be('Error'); expect(x).to.throwError(check)
    `,
  );
});
