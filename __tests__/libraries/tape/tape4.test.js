const { testForms } = require('../../runners/object-tests/forms');

testForms(
  'tape4',
  String.raw`
  any | t.equal(x, 0)
  any | t.notEqual(x, 1)
  object | t.deepEqual(x, { a: 1 })
  object | t.looseEqual(x, { a: 1 })
  array | t.notLooseEqual(x, [1])
  function | t.throws(x)
  function | t.throws(x, TypeError)
  function | t.throws(x, /TypeError: it/)
  function | const wanted = new TypeError('not looked at'); t.throws(x, wanted, 'why')
`,
);
