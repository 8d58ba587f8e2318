const { testForms } = require('../../runners/object-tests/forms');

testForms(
  'tape',
  String.raw`
  any | t.true(x)
  any | t.notok(x, 'why', { operator: 'own' })
  any | t.ifErr(x)
  any | t.ok(x instanceof Shape)
  any | t.equals(0, x)
  any | t.isNot(x, undefined)
  any | t.notSame(x, { a: 1 })
  any | t.isEquivalent(x, new Shape(1))
  number | t.looseEqual(x, 1)
  nil | t.notLooseEqual(x, null)
  object | t.deepLooseEqual(x, { a: 1 })
  string | t.doesNotMatch(x, /^a/)
  function | t.throws(x, 'why', 'and more')
  function | t.throws(x, /went boom/)
  function | t.throws(x, /^Error: boom$/)
  function | t.throws(x, { message: /boom/ })
  function | t.throws(x, new TypeError('quiet'))
  function | t.throws(x, (error) => error instanceof RangeError)
  function | t.doesNotThrow(x, TypeError, 'why')
  caller | x(t.ok)
  caller | x(t.error)
  caller | x(t.fail)
`,
);
