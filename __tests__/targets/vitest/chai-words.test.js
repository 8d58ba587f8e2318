// A chai chain with no rewrite moves to Vitest's `expect` as it is, where chai 6 judges what chai 4 did.
const { expectSameVerdicts, migrate } = require('../../support/verdicts');

const HEAD = "const { expect, assert } = require('chai');";
const onVitest = { runner: 'vitest' };

// Its value is used, so that no rule takes it.
const used = (chain) => `const held = [${chain}]; held.pop()`;

const CHAINS = `
  be.a('object') | be.a('function') | be.an('error') | be.ok | be.true | be.null | be.NaN | exist | be.empty
  be.arguments | equal(1) | eql({ a: 1 }) | eql([1, 2]) | eql(new TypeError('boom')) | eql(new Set([1, 2]))
  include(1) | include('b') | include({ a: 1 }) | deep.include({ a: 1 }) | nested.include({ 'a.b': 2 })
  own.include({ a: 1 }) | be.above(1) | be.within(1, 2) | be.at.most(1) | have.lengthOf.above(1) | have.lengthOf(2)
  be.instanceOf(Shape) | have.property('a') | have.property('a', 1) | have.own.property('a')
  have.nested.property('a.b', 2) | have.deep.property('a', [1, 2]) | have.ownPropertyDescriptor('a') | match(/b/)
  have.string('b') | have.keys('a') | have.any.keys('a', 'b') | include.keys('a') | throw() | throw(TypeError)
  throw('boom') | throw(TypeError, /boom/) | respondTo('test') | satisfy(Array.isArray) | be.closeTo(1, 1)
  have.members([1, 2]) | include.members([1]) | have.ordered.members([1, 2]) | have.deep.members([{ a: 1 }])
  be.oneOf([1, 'a']) | contain.oneOf([1, 'a']) | be.extensible | be.sealed | be.frozen | be.finite
`
  .trim()
  .split(/\s*[|\n]\s*/);

const CALLS = `
  isEmpty(x) | isNotEmpty(x) | isFunction(x) | isNotFunction(x) | isObject(x) | isArray(x) | isNumber(x) | typeOf(x, 'string')
  deepInclude(x, { a: 1 }) | lengthOf(x, 2) | throws(x) | doesNotThrow(x)
  hasAllKeys(x, ['a']) | sameMembers(x, [1, 2]) | oneOf(x, [1, 2]) | operator(x, '<', 2) | ifError(x) | isFinite(x)
`
  .trim()
  .split(/\s*[|\n]\s*/);

async function expectMoved(chain) {
  const kinds = /members/i.test(chain) ? 'array' : /throw/i.test(chain) ? 'function' : 'number string array object';
  const { code } = await expectSameVerdicts(HEAD, kinds, used(chain), { ...onVitest, isConstant: true });
  expect(code).not.toContain('chai');
}

test.each(CHAINS.flatMap((chain) => [chain, `not.${chain}`]))('to.%s', (chain) => expectMoved(`expect(x).to.${chain}`));

test.each(CALLS)('assert.%s', (call) => expectMoved(`assert.${call}`));

test('a chain of chai 3 stays, as its words meant other things', () => {
  const { grades } = migrate(`${HEAD}\n${used('expect(x).to.be.empty')}`, { ...onVitest, versions: { chai: [3, 5] } });
  expect(grades).toEqual(['kept']);
});

test('a chain of chai 5 moves without an edge', () => {
  const { grades } = migrate(`${HEAD}\n${used('expect(x).to.be.empty')}`, { ...onVitest, versions: { chai: [5, 1] } });
  expect(grades).toEqual(['exact']);
});
