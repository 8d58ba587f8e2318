const assert = require('node:assert');
const vm = require('node:vm');
const { RULE_OF } = require('../../../src/libraries/node-assert/rules');
const { testForms } = require('../../support/verdicts');

const forms = (table) => testForms("const assert = require('node:assert');", table, { also: ['node-assert'] });

test('every assertion of this Node has a rule', () => {
  const methods = Object.keys(assert).filter((name) => /^[a-z]/.test(name) && name !== 'strict');
  expect(methods.length).toBeGreaterThan(15);
  expect(methods.filter((name) => !RULE_OF.has(name))).toEqual([]);
});

describe('conditions', () => {
  forms(`
    exact | any | assert(x)
    exact | any | assert.ok(!x, 'why')
    exact | any | assert.strict(!!x)
    exact | any | assert(x === 1)
    fails | any | assert(0 === x)
    weakens | any | assert(x !== 0)
    exact | any | assert(!(x === undefined))
    exact | any | assert(x == 1)
    exact | any | assert(x != null)
    exact | any | assert(typeof x == 'string')
    exact | any | assert(x instanceof Shape)
    exact | any | assert(!(x instanceof Array))
    fails | number | assert(x > 1)
    fails | number | assert(1 >= x)
    fails | number | assert(!(x < 2))
    exact | any | assert(x > 'a')
    exact | any | assert(x && x.length === 2)
    exact | any | assert(!(x === 1 || x === 2))
    exact | any | assert(x === 1 || x === 2)
    exact | any | assert(x.includes('a'))
    exact | any | assert(String(x).includes('b'))
    exact | any | assert(![1, 2].includes(x))
    exact | any | assert([1, 2].includes(x))
    exact | any | assert(/^a/.test(x))
    exact | any | assert(!/^a/.test(String(x)))
    exact | any | assert('a' in Object(x))
    exact | any | assert(Array.isArray(x))
    exact | any | [x].forEach((item) => assert(item && item.a))
    weakens | any | let calls = 0; const next = () => (calls += 1, x); assert(next() && calls === 1 && next() === x)
  `);
});

describe('equality', () => {
  const DATA = 'nil number string array object collection';
  forms(`
    exact | any | assert.strictEqual(x, 0)
    exact | any | assert.strictEqual(NaN, x)
    exact | any | assert.notStrictEqual('a', x, 'why')
    exact | any | assert.strict.equal(x, 1)
    exact | any | assert.strict.strict.notEqual(x, null)
    exact | any | assert.equal(x, null)
    exact | any | assert.notEqual(undefined, x)
    fails | number nil | assert.equal(x, 1)
    fails | number nil | assert.equal(x, NaN)
    weakens | number nil | assert.notEqual(x, 0)
    exact | string array | assert.equal(x.length, 3)
    exact | any | assert.equal(typeof x, 'object')
    weakens | any | assert.deepStrictEqual(x, { a: 1 })
    weakens | any | assert.deepStrictEqual([1, 2], x)
    weakens | any | assert.deepStrictEqual(x, new Shape(1))
    weakens | any | assert.deepStrictEqual(x, new Map([['a', 1]]))
    weakens | any | assert.deepStrictEqual(x, new Set([1, 2]))
    fails | any | assert.notDeepStrictEqual(x, {})
    exact | any | assert.strict.deepEqual(x, 0)
    weakens | ${DATA} | assert.deepEqual(x, { a: 1 })
    weakens | any | assert.notDeepEqual(x, { a: 5 })
    fails | any | assert.deepEqual(x, [1, 2])
    fails | any | assert.deepEqual([], x)
    fails | ${DATA} | assert.deepEqual(x, 1)
    exact | any | assert.deepEqual(x, undefined)
    exact | any | assert.match(x, /^a/)
    exact | any | assert.doesNotMatch(x, /b/)
    exact | any | assert.ifError(x)
    exact | any | if (x) assert.fail('why')
    exact | any | if (x) assert.fail()
    exact | promise | await x.then(assert.fail, () => {})
  `);
});

describe('throwing', () => {
  // Node's assert asks whether a value is an instance of its own Error, and this test runs in another realm.
  const NodeError = vm.runInThisContext('Error');
  beforeAll(() =>
    Object.defineProperty(NodeError, Symbol.hasInstance, {
      configurable: true,
      value(value) {
        return (
          Object.prototype.isPrototypeOf.call(this.prototype, value) || (this === NodeError && value instanceof Error)
        );
      },
    }),
  );
  afterAll(() => delete NodeError[Symbol.hasInstance]);

  forms(String.raw`
    exact | function | assert.throws(x)
    exact | function | assert.throws(x, null, 'why')
    weakens | function | assert.throws(x, 'should throw')
    exact | any | assert.throws(x, TypeError, 'why')
    exact | any | assert.throws(x, Error)
    weakens | function | assert.throws(x, /boom/)
    weakens | function | assert.throws(x, /[^a]oom$/)
    exact | function | assert.throws(x, /^Error: boom$/)
    exact | function | assert.throws(x, /^TypeError: it\s/)
    exact | function | assert.throws(x, /TypeError/)
    exact | function | assert.throws(x, /Range/)
    exact | function | assert.throws(x, /Error: boom/)
    exact | function | assert.throws(x, /^boom/)
    exact | function | assert.throws(x, /^RangeError: .*|quiet/)
    exact | function | assert.throws(x, /typeerror/i)
    exact | function | assert.throws(x, new RegExp('^Type'))
    exact | function | assert.throws(x, (error) => error instanceof TypeError && /boom/.test(error.message))
    exact | function | assert.throws(x, function (error) { assert.strictEqual(error.name, 'TypeError'); return true; })
    exact | function | assert.throws(x, (error) => error.name === 'Error' || error.message)
    exact | function | const isType = (error) => error instanceof TypeError; assert.throws(x, isType)
    exact | function | assert.throws(x, { name: 'TypeError', message: 'quiet' })
    exact | function | assert.throws(x, { message: /boom/ })
    exact | function | const wanted = { name: 'TypeError' }; assert.throws(x, wanted)
    exact | function | assert.throws(x, new TypeError('quiet'))
    weakens | function | const wanted = new Error('boom'); assert.throws(x, wanted)
    kept | function | [/boom/].forEach((wanted) => assert.throws(x, wanted))
    exact | function | assert.doesNotThrow(x)
    exact | function | assert.doesNotThrow(x, TypeError, 'why')
    fails | promise | await assert.rejects(x)
    fails | promise | await assert.rejects(() => x)
    exact | promise | await assert.rejects(x, TypeError)
    weakens | promise | await assert.rejects(x, /boom/)
    exact | promise | await assert.rejects(x, /TypeError/)
    exact | promise | return assert.rejects(async () => x, { message: 'boom' })
    exact | promise | await assert.rejects(x, (error) => error instanceof TypeError)
    fails | promise | await assert.doesNotReject(x)
    exact | promise | await assert.doesNotReject(async () => x)
  `);
});
