// Rows of `kinds | code`, with the kinds of value that are ordinary for that code. `@4` marks what chai 3 lacks.
// `kept` marks what has no faithful rewrite without evidence about `x`.
const table = (text) =>
  text
    .trim()
    .split('\n')
    .map((line) => {
      const [, marks, kinds, code] = /^\s*((?:(?:@\S+|kept) +)*)([\w ]+?) *\| *(.*)$/.exec(line);
      const [, since = 3, until = 9] = /@(\d)(?:-(\d))?/.exec(marks) ?? [];
      return { kinds, code, since: Number(since), until: Number(until), isKept: marks.includes('kept') };
    });

const DATA = 'nil boolean number string array object collection';

exports.BDD = table(`
  any | expect(x, 'why').to.not.be.ok
  any | expect(x).to.be.true
  any | expect(x).not.to.be['false']
  any | expect(x).to.be.null
  any | expect(x).to.not.be.undefined
  any | expect(x).to.exist
  any | expect(x).to.not.exist
  any | expect(x).to.be.NaN
  any | expect(x).to.equal(0)
  any | expect(x).to.not.eq('a', 'why')
  ${DATA} | expect(x).to.deep.equal({ a: 1 })
  ${DATA} | expect(x).to.not.eql([1, 2])
  any | expect(x).to.eql(1)
  any | expect(x).to.satisfy((value) => value === 1 && 'yes')
  any | expect(x).to.be.a('String')
  any | expect(x).to.be.a('function')
  any | expect(x).to.not.be.an('object')
  any | expect(x).to.be.an('error')
  any | expect(x).to.be.a('map')
  any | expect(x).to.be.an('undefined')
  any | expect(x).to.be.an('array').that.is.empty
  any | expect(x).to.be.an('object').and.not.empty
  any | expect(x).to.be.a('string').and.have.length.above(1)
  @4 any | expect(x).to.be.a('set').that.has.lengthOf(2)
  @4 any | expect(x).to.be.a('map').that.is.empty
  @4 any | expect(x).to.be.a('map').that.has.keys('a')
  @4 any | expect(x).to.be.a('map').that.includes(1)
  kept any | expect(x).to.be.empty
  any | expect(x).to.be.an.instanceof(Shape)
  object array instance nil | expect(x).to.respondTo('getTime')
  any | expect(x).to.be.frozen
  any | expect(x).to.not.be.sealed
  any | expect(x).to.be.extensible
  @4 any | expect(x).to.be.finite
  @6 any | expect(x).to.be.numeric
  @6 any | expect(x).to.not.be.callable
  @6 any | expect(x).to.be.iterable
  number | expect(x).to.be.above(1)
  number | expect(x).to.not.be.at.least(2)
  number | expect(x).to.be.within(1, 2)
  number | expect(x).to.not.be.within(1, 2)
  @4 any | expect(x).to.be.at.most(new Date(7))
  any | expect(x).to.be.closeTo(1, 1)
  any | expect(x).to.not.be.approximately(1, 0.25)
  string array nil object | expect(x).to.have.length(2)
  string array nil | expect(x).to.not.have.lengthOf(1)
  string array nil | expect(x).to.have.length.within(1, 2)
  string | expect(x).to.match(/^a/)
  any | expect([typeof x]).to.match(/^s/)
  any | expect(x).to.not.have.string('+')
  string array | expect(x).to.include('a')
  array | expect(x).to.not.contain(2)
  @4 any | expect(x).to.include({ a: 1 })
  @4 object array | const b = { b: 2 }; expect({ ...x, b }).to.include({ a: 1, b })
  object | expect({ ...x }).to.include({ a: 1, b: 2 })
  @4 object | expect({ ...x }).to.not.include({ a: 1, b: 2 })
  @4 object | expect({ ...x }).to.deep.include({ a: { b: 2 } })
  @4 object | expect(x).to.nested.include({ 'a.b': 2 })
  @4 object instance | expect(x).to.own.include({ a: 1 })
  @4 object number | expect([x]).to.deep.include({ a: 1 })
  @3-3 object number | expect([x]).to.include({ a: 1 })
  any | const item = {}; expect([x && item]).to.include(item)
  @4 kept any | expect(x).to.deep.include({ a: 1 })
  object instance array nil | expect(x).to.have.property('a.b')
  object instance array nil | expect(x).to.not.have.property('a')
  @4 any | expect(x).to.have.property('length')
  object instance nil | expect(x).to.have.property('a', 1)
  object instance nil | expect(x).to.have.property('a', undefined)
  object instance nil | expect(x).to.not.have.property('a', 1)
  string array nil | expect(x).to.have.property('length', 2)
  object nil | const key = ['a'].pop(); expect(x).to.have.property(key).that.is.an('array').with.length(2)
  @4 object nil | expect(x).to.have.deep.property('a', { b: 2 })
  @4 object nil | expect(x).to.have.nested.property('a[1]', 2)
  @4 object | expect(x).to.not.have.nested.property('a.b', 2)
  @4 array | expect(x).to.have.nested.property('[0].a')
  @3-3 object | expect(x).to.have.deep.property('a.b', 2)
  object array instance | expect(x).to.have.ownProperty('a')
  @4 object nil | expect(x).to.have.own.property('a', 1)
  any | expect(x).to.have.ownPropertyDescriptor('a')
  object instance nil | expect(x).to.have.keys('b', 'a')
  object array nil | expect(x).to.have.keys({ a: 0 })
  object | expect(x).to.not.have.keys(['a', 'b'])
  object nil | const keys = ['b', 'a']; expect(x).to.have.all.keys(keys); expect(keys[0]).to.equal('b')
  object nil | expect(x).to.include.keys('a', 'b')
  object nil | expect(x).to.have.any.keys('b', 'c')
  object nil | expect(x).to.not.have.any.keys('b', 'c')
  array nil | expect(x).to.have.members([2, 1])
  array nil | expect(x).to.have.members([2, 1, 2])
  array nil | expect(x).to.not.have.members([1, 2])
  array nil | const list = JSON.parse('[2, 1]'); expect(x).to.have.members(list)
  array nil | const [a, b] = JSON.parse('[2, 1]'); expect(x).to.have.members([a, b])
  array nil | expect(x).to.have.deep.members([2, { a: 1, b: 2 }])
  array nil | expect(x).to.include.members([2, 1])
  @3-4 any | expect(x).to.include.members([])
  @4 array | const [a, b] = JSON.parse('[1, 1]'); expect(x.length ? x : [1, 1]).to.have.members([a, b])
  @4 array | const [a, b, c] = JSON.parse('[2, 1, 2]'); expect(x[0] === 1 ? [1, 1, 2] : x).to.have.members([a, b, c])
  @4 array | const a = { a: 1 }, b = { a: 1 }; expect(x.length ? [{ a: 1 }, x[0]] : x).to.have.deep.members([a, b])
  @4 array | const a = {}, b = a; expect([a, x.length ? {} : a]).to.have.members([a, b])
  @4 kept array | expect([{ a: 1 }, { a: x.length }, { a: 2 }]).to.have.deep.members([{ a: 1 }, { "a": 1 }, { a: 2 }])
  array | expect([{ a: 3 }, { a: x.length }, { a: 2 }]).to.have.deep.members([{ a: 1 }, { a: 3 }, { a: 2 }])
  @4 string | expect(x.match(/b/)).to.eql(['b'])
  @4 string | expect(/b/.exec(x)).to.not.deep.equal(['b'])
  @4 string | const find = (text) => /b/.exec(text); find(x).should.eql(['b'])
  @4 string | const wanted = JSON.parse(x ? '["b"]' : 'null'); const found = x.match(/b/); expect(found).to.eql(wanted)
  @4 string | expect([...x.matchAll(/b/g)]).to.eql([['b']])
  @4 number | const list = [x]; list.total = 1; expect(list).to.eql([1])
  @4 string | expect(x.match(/b/)).to.have.ordered.members(['b'])
  any | expect(x).to.have.property('a').that.equals(1)
  string array nil | expect(x).to.have.property('length').that.equals(2)
  object nil | expect(x).to.have.property('a').that.deep.equals({ b: 2 })
  object instance nil | const [wanted] = []; expect(x).to.have.property('a').that.equals(wanted)
  object instance nil | expect(x).to.have.property('a').that.is.an('undefined')
  object instance nil | expect(x).to.have.property('a').that.is.not.ok
  object nil | expect(x).to.have.property('a').that.has.property('b').which.equals(2).and.is.a('number')
  number | const box = { n: 1 }; expect(box).to.have.property('n').that.eql((box.n += x))
  any | x.should.not.throw()
  @3-3 string | if (x) expect(x.match(/b/)).to.eql(['b'])
  any | x.should.not.be.null
  any | x.should.equal(1)
  any | x.should.be.ok
  any | x.should.be.a('string')
  kept any | const [text] = [x].filter((each) => typeof each === 'string'); text.should.be.empty
  kept any | const [text] = [x].filter((each) => typeof each === 'string'); text.should.not.be.empty
  array nil | const list = JSON.parse('[2, 1]'); expect(x).to.not.include.members(list)
  @4 array nil | expect(x).to.have.ordered.members([1, 2])
  @4 array nil | expect(x).to.include.ordered.members([1, 2])
  any | expect(x).to.be.oneOf([1, 'a', null])
  @4 ${DATA} | expect(x).to.be.deep.oneOf([{ a: 1 }, [1]])
  @4 string array | expect(x).to.contain.oneOf(['b', 'c'])
  @6 object nil | expect(x).to.containSubset({ a: [{ b: 2 }] })
  any | expect(x).to.throw()
  any | expect(x).to.throw(TypeError)
  any | expect(x).to.not.throw(TypeError)
  any | expect(x).to.throw(Error, 'boom')
  any | let n = 0; expect(() => { n += 1; x(); }).to.throw(TypeError, /boom$/); expect(n).to.equal(1)
  any | expect(x).to.throw().with.property('name', 'TypeError')
  any | expect(x).to.throw(TypeError, /^it/).that.has.property('name', 'TypeError')
  any | x.should.throw('boom').with.property('name', 'Error')
  @4 any | expect(x).to.throw(Error).that.includes({ name: 'TypeError', message: 'quiet' })
  @4 any | let n = 0; expect(() => { n += 1; throw Object.assign(new TypeError(), { at: [x] }); }).to.throw(TypeError).to.deep.include({ at: [1] }); expect(n).to.equal(1)
  kept any | expect(x).to.throw().and.not.have.property('name', 'TypeError')
  kept any | const at = []; expect(() => { throw Object.assign(new Error(), { at: x ? at : [] }); }).to.throw().with.property('at', at)
  @4 any | const map = x ? new Map([['a', 1]]) : null; expect(map).to.not.have.lengthOf(2)
  @4 any | const map = x ? new Map([['a', 1]]) : null; expect(map).to.not.include(2)
  @4 any | const map = x ? new Map([['a', 1]]) : null; expect(map).to.not.have.keys('b')
  @4 any | const date = x ? new Date(7) : null; expect(date).to.not.be.above(new Date(8))
  @4 any | expect(x ? { a: [1] } : undefined).to.deep.include({ a: [1] })
  kept any | const error = new Error('boom'); expect(() => { throw x ? error : new Error('boom'); }).to.throw(error)
  kept number | const box = { n: 0 }; expect(() => { box.n += x; }).to.increase(box, 'n')
  any | if (!x) expect.fail(x, 1, 'why')
  any | x.should.not.equal(1)
  any | x.should.be.a('number').and.not.equal(1)
  object nil | x.a.should.be.ok
  any | (() => x()).should.throw('boom')
  any | should.not.exist(x)
  any | should.not.equal(x, 1, 'why')
`);

exports.ASSERT = table(`
  any | assert(x, 'why')
  any | assert.ifError(x)
  number nil object | assert.equal(x, 1)
  any | assert.equal(x, null)
  any | assert.notEqual(String(x), 'a')
  any | assert.equal(String(x), 1)
  any | assert.isNotFalse(x)
  any | assert.isDefined(x)
  any | assert.isNotArray(x)
  any | assert.isObject(x)
  any | assert.typeOf(x, 'regexp')
  number string | assert.operator(x, '>=', 2)
  ${DATA} | assert.deepEqual(x, [1, 2], 'why')
  object nil | assert.propertyVal(x, 'a', 1)
  @3-3 object | assert.deepPropertyVal(x, 'a.b', 2)
  @3-3 object | assert.propertyNotVal(x, 'a', 1)
  @4 object | assert.deepPropertyVal(x, 'a', { b: 2 })
  @4 object nil | assert.containsAllKeys(x, ['a', 'b'])
  array nil | assert.sameMembers(x, [1, 2])
  any | assert.throws(x, TypeError, 'boom', 'why')
  any | assert.doesNotThrow(x, 'boom')
  any | const { isTrue } = assert; isTrue(x)
  any | [x].forEach((item) => [item].map(assert.isString))
  any | await Promise.resolve(x).then(should.not.exist)
  any | await (x ? Promise.resolve() : Promise.reject(new Error())).then(should.fail, () => {})
  any | await (x ? Promise.resolve() : Promise.reject(new Error())).catch(assert.fail)
  any | const model = { save: expect.fail }; if (x) model.save()
  kept any | [x, 1].reduce(assert.strictEqual)
  number nil object | assert.equal(1, x, 'why')
  @4 string | assert.deepEqual(x.match(/b/), ['b'])
  kept function | assert.throws(x).message.charAt(0)
`);
