const { testForms } = require('../../runners/object-tests/forms');

testForms(
  'ava025',
  String.raw`
  any | t.ifError(x)
  any | t.deepEqual(x, { a: 1 })
  function | t.throws(x)
  function | t.throws(x, 'boom')
  function | t.throws(x, /^TypeError/)
  function | t.throws(x, RangeError)
  function | const error = t.throws(x, 'quiet'); t.is(error.name, 'TypeError')
  promise | await t.throws(x, TypeError)
  promise | await t.notThrows(x)
`,
);
