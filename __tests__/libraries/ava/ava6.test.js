const { testForms } = require('../../runners/object-tests/forms');

testForms(
  'ava',
  String.raw`
  any | t.true(x)
  any | t.false(x === null || x === undefined)
  any | t.falsy(x)
  any | t.not(x, 0)
  any | t.notDeepEqual(x, new Shape(1))
  object | t.like(x, { a: { b: 2 } })
  string | t.regex(x, /^a/)
  function | t.throws(x, undefined, 'why')
  function | t.throws(x, { any: true })
  function | t.throws(x, { message: 'boom' })
  function | t.throws(x, { message: /boom/, instanceOf: Error })
  function | t.throws(x, { name: 'TypeError', message: (text) => text.length > 5 })
  function | const wanted = { instanceOf: TypeError, message: 'quiet' }; t.throws(x, wanted)
  function | const same = new Error('a'); t.throws(() => { x(); throw same; }, { is: same })
  function | t.is(t.throws(x, { message: /boom/ }).name, 'Error')
  promise | await t.throwsAsync(x, { instanceOf: TypeError, message: /boom/ })
  promise | await t.throwsAsync(async () => x)
  promise | const [error] = await Promise.all([t.throwsAsync(x)]); t.is(error.message, 'boom')
  promise | await t.notThrowsAsync(async () => x)
`,
);
