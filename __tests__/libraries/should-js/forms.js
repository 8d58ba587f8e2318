// Forms of should.js, as `versions | ordinary kinds | code`. `~` stands for `()` from version 7 on, and for nothing
// before. A form that must stay as it is has `kept` after its versions.
const TABLE = String.raw`
  5-   | any            | should(x).be.ok~
  5-   | any            | should(x).not.be.ok~
  5-   | boolean number | x.should.not.be.ok~
  5-   | any            | should(x).be.true~
  5-   | boolean nil    | x.should.be.False~
  5-   | boolean nil    | x.should.not.be.true~
  5-   | any            | should(x).be.null~
  5-   | any            | should(x).not.be.Undefined~
  5-   | nil string     | x.should.not.be.null~
  5-   | any            | should(x).be.NaN~
  5-   | any            | should(x).be.Infinity~
  5-   | any            | should(x).not.not.equal(1, 'why')
  5-   | any            | x.should.be.exactly('a')
  5-   | any            | x.should.not.equal(1).and.not.equal(2)
  5-   | number         | x.should.not.equal(1).and.be.above(0)
  5-   | any            | should(x).equal(0)
  5-   | any            | x.should.eql(0)
  5-   | any            | should(x).eql(null)
  5-   | any            | x.should.eql([1, 2])
  5-   | array object   | x.should.eql({ a: 1 })
  9-   | any            | x.should.eql({ a: 1 })
  9-   | any            | x.should.not.eql({ a: 1 })
  7-   | any            | should(x).deepEqual(new Date(7))
  9-   | any            | should(x).eql(new Shape(1))
  5-   | array          | should([0]).eql(x.map(() => 0))
  7-   | any            | should(x).be.oneOf(1, 'a')
  7-   | any            | x.should.be.oneOf([0, null])
  7-   | any            | x.should.not.be.oneOf([1, 2])
  7-   | array number   | should(x).be.oneOf([[1], [1, 2]])
  7-   | any            | should(x).be.equalOneOf(0, 'a')
  5-   | any            | should.ok(x, 'why')
  5-   | any            | should.ifError(x)
  5-   | any            | should.exist(x)
  5-   | any            | should.not.exists(x, 'why')
  5-   | any            | should.equal(x, 'a,b')
  5-   | nil number     | should.equal(x, 1)
  5-   | any            | should.notEqual(x, null)
  5-   | any            | should.strictEqual(x, 1)
  5-   | any            | should.notStrictEqual(x, 'a')
  5-   | any            | should.deepEqual(x, { a: 1 })
  5-8  | any            | should.notDeepEqual(x, [1])
  5-   | any            | if (x) should.fail()
  5-   | any            | await (x ? Promise.reject(x) : Promise.resolve()).catch(should.fail)
  5-   | any            | should(x).be.a.String~
  5-   | any            | x.should.be.a.Number~
  5-   | any            | x.should.not.be.a.Boolean~
  5-   | any            | should(x).be.a.Function~
  5-   | any            | should(x).be.an.Array~
  5-   | any            | should(x).be.an.Object~
  5-   | any            | x.should.be.an.Object~
  5-   | any            | should(x).not.be.an.Object~
  5-   | any            | should(x).be.an.Error~
  8-   | any            | should(x).be.a.Date~
  5-   | any            | should(x).be.iterable~
  5-   | any            | should(Array.isArray(x) ? x.values() : x).be.iterator~
  5-   | array string   | should(x).not.be.iterator~.and.have.length(1)
  5-   | any            | should(x ? (function () { return arguments; })() : x).be.arguments~
  5-   | any            | x.should.have.type('object')
  5-   | any            | should(x).have.class('RegExp')
  5-   | any            | x.should.be.an.instanceOf(Shape)
  5-   | any            | x.should.be.an.instanceOf(String)
  5-   | any            | should(x).not.be.an.instanceof(Number)
  5-   | any            | x.should.be.an.instanceOf(Object)
  5-   | any            | x.should.not.be.an.instanceOf(Array)
  5-   | number nil     | x.should.be.above(1)
  5-   | number nil     | x.should.not.be.lessThan(2)
  7-   | number         | should(x).be.belowOrEqual(2)
  7-   | number         | x.should.be.greaterThanOrEqual(2)
  5-   | string nil     | x.should.be.below('b')
  5-   | any            | x.should.be.above(new Date(3))
  5-   | number nil     | x.should.be.within(0, 2)
  5-   | any            | x.should.not.be.within(1, 2)
  5-   | any            | x.should.be.approximately(1, 0.25)
  5-   | any            | x.should.be.approximately(0, 1)
  5-   | any            | should(x).have.property('a')
  5-   | any            | x.should.not.have.property('a')
  5-   | any            | x.should.have.property('a.b')
  5-   | any            | x.should.have.property('a', 1)
  5-   | any            | x.should.not.have.property('a', 1)
  5-   | any            | x.should.have.property('a', undefined)
  5-   | any            | x.should.not.have.property('a', undefined)
  5-   | any            | x.should.have.property('a', { b: 2 })
  5-   | any            | x.should.have.property('length', 3)
  5-   | any            | x.should.have.property('a').which.is.a.Number~
  5-   | object         | x.should.not.have.property('b').and.have.property('a').with.property('b', 2)
  5-   | any            | x.should.have.properties('a', 'b')
  5-   | any            | x.should.not.have.properties(['a', 'b'])
  5-   | any            | x.should.have.any.properties('b', 'c')
  5-   | any            | x.should.not.have.any.properties('b', 'c')
  5-   | any            | const names = ['a', 'b']; x.should.have.properties(names)
  5-   | any            | x.should.have.properties({ a: 1, b: 2 })
  5-   | any            | x.should.have.properties({ a: { b: 2 } })
  5- kept | object      | x.should.not.have.properties({ a: 1, b: 2 })
  5-   | any            | x.should.have.ownProperty('a')
  5-   | any            | x.should.have.ownProperty('a', 5).equal(1)
  5-   | any            | should(x).not.have.hasOwnProperty('a')
  5-   | any            | x.should.have.propertyByPath('a', 'b').eql(2)
  5-   | any            | x.should.not.have.propertyByPath('a', 'b')
  5-10 | any            | x.should.have.propertyByPath(['a', 'b'])
  5-   | any            | x.should.have.propertyWithDescriptor('a', { enumerable: true, value: 1 })
  5-12 | any            | x.should.have.enumerable('a')
  5-12 | any            | x.should.have.enumerable('a', 1)
  5-12 | any            | x.should.have.enumerables('a', 'b')
  5-   | object array   | x.should.have.keys('b', 'a')
  5-   | object array   | x.should.not.have.keys('a')
  5-10 | any            | x.should.have.keys(['a', 'b'])
  11-  | object         | x.should.have.only.keys('b', 'a')
  11-  | object         | should(new Map(Object.entries(x))).have.keys('a', 'b')
  5-   | object         | x.should.have.key('a')
  11-  | object         | x.should.have.key('a').which.is.equal(1)
  11-  | object         | x.should.have.value('a', [1, 2])
  5-   | any            | x.should.have.length(2)
  5-   | string array   | x.should.not.have.lengthOf(0)
  5-   | any            | x.should.have.length(2).and.be.a.Number~
  11-  | any            | x.should.be.a.String().and.have.size(1)
  11-  | array          | new Set(x).should.have.size(2)
  11-  | any            | ({ ...x }).should.have.size(2)
  5-   | any            | x.should.be.an.Array~.and.be.empty~
  5-   | any            | x.should.be.a.String~.and.not.be.empty~
  5-10 | array object string | x.should.be.empty~
  11- kept | any        | x.should.be.empty()
  5-   | string nil     | x.should.startWith('ab')
  5-   | string         | x.should.not.startWith('a+')
  5-   | string nil     | x.should.endWith('b')
  5-   | string array nil | x.should.containEql('a')
  5-   | string array   | x.should.not.containEql('b')
  5-   | array          | x.should.containEql(1)
  5-   | any            | x.should.be.a.String~.and.containEql(['a'])
  5-   | any            | x.should.be.an.Array~.and.containEql({ a: 1 })
  5-   | object         | ({ ...x }).should.containEql({ a: 1, b: 2 })
  5-   | object         | const part = { a: 1 }; ({ ...x }).should.containEql(part)
  5- kept | any         | x.should.containEql({ a: 1 })
  5-   | object array   | x.should.containDeep({ a: { b: 2 } })
  5-   | object         | x.should.containDeep({ a: [{ b: 2 }] })
  5-   | array          | x.should.containDeep([2, 1])
  5-   | array          | x.should.containDeep([{ a: 1 }])
  5-   | array          | x.should.not.containDeep([1])
  5-   | object         | x.should.containDeepOrdered({ a: 1 })
  5- kept | array       | x.should.containDeepOrdered([1, 2])
  5-   | string         | x.should.match(/^a/)
  5-   | string         | x.should.not.match(/b/)
  5-   | any            | x.should.match('a')
  5-   | string         | [x, 'ab'].should.match(/a/)
  5-   | object         | x.should.match({ a: 1, b: 2 })
  5-   | object         | x.should.match({ a: { b: 2 } })
  11-  | nil            | x.should.match({ a: /b/ })
  5-   | object         | x.should.not.match({ a: 1 })
  7- kept | number      | x.should.not.match((n) => { n.should.be.above(1); })
  5- kept | array       | x.should.matchAny(function (n) { n.should.equal(2); })
  5-   | array          | x.should.matchEach(2)
  5-   | string         | [x].should.matchEach(/a/)
  5-   | array          | x.should.matchAny(2)
  7-   | array          | x.should.matchSome({ a: 1 })
  5-   | function nil   | x.should.throw()
  5-   | function       | x.should.not.throwError()
  5-   | any            | (() => x()).should.throw('boom')
  5-   | function       | x.should.not.throw('boom')
  5-   | function       | x.should.throw(/boom/)
  5-   | function       | x.should.throw(TypeError)
  5-   | function       | x.should.throw({ message: /boom/ })
  5-   | function       | x.should.throw(TypeError, { message: 'quiet' })
  5-   | function       | x.should.throw(Error, { message: 'boom' })
  7- kept | function    | (function* () { x(); }).should.not.throw()
  5-   | function       | should.throws(x, 'why')
  5-   | function       | should.throws(x, TypeError)
  5-   | function       | should.throws(x, /boom/)
  5-   | function       | should.throws(x, /^TypeError: q/)
  5-   | function       | should.throws(x, function (error) { return error.message === 'boom'; })
  5-   | any            | should.doesNotThrow(x)
  8-   | promise        | should(x).be.a.Promise(); await x
  8-   | promise        | await x.should.be.fulfilled()
  13-  | promise        | await x.should.not.be.resolved()
  8-   | promise        | return x.should.be.a.Promise().and.be.rejected()
  8-   | promise        | await x.should.be.fulfilledWith({ a: 1 })
  8-   | promise        | await x.should.not.be.fulfilledWith(1)
  8-   | promise        | await x.should.be.rejectedWith(TypeError)
  8-   | promise        | await x.should.be.rejectedWith('boom')
  8-   | promise        | await x.should.be.rejectedWith(/boom/)
  8-   | promise        | await x.should.be.rejectedWith(TypeError, { message: /boom/ })
  8-   | promise        | await x.should.be.rejectedWith({ message: 'quiet' })
  8-   | promise        | await x.should.not.be.rejectedWith('boom')
  8-   | promise        | await x.should.eventually.equal(1)
  8-   | promise        | await x.should.not.finally.equal(1)
  8-   | promise        | await x.should.eventually.have.property('a', 1)
  8-   | promise        | await x.should.eventually.be.an.Array().and.have.length(2)
  8- kept | promise     | (await x.should.be.fulfilled()).toFixed()
`;

const FORMS = TABLE.trim()
  .split('\n')
  .map((line) => {
    const [, since, until, isKept, kinds, code] = /^\s*(\d+)-(\d*)( kept)? *\| ([\w ]+?) *\| (.*)$/.exec(line);
    return { since: Number(since), until: Number(until || Infinity), isKept: !!isKept, kinds, code };
  });

const formsFor = (major) =>
  FORMS.filter(({ since, until }) => since <= major && major <= until).map((form) => ({
    ...form,
    code: form.code.replaceAll('~', major < 7 ? '' : '()'),
  }));

module.exports = { formsFor };
