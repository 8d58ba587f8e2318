// A message that becomes a comment leaves nothing unused behind, as real ESLint sees it.
const { Linter } = require('eslint');
const { migrate } = require('../support/verdicts');

const CHAI = "const { assert } = require('chai');\n";
const migrated = (text, versions = { eslint: [9, 0, 0] }) => migrate(CHAI + text, { versions }).code;
const unusedIn = (code) => new Linter().verify(code, { rules: { 'no-unused-vars': 2 } }).map(({ message }) => message);

test.each([
  ['an import', "import inspect from 'object-inspect';\nassert.ok(a, `is ${inspect(a)}`);\n"],
  ['a require', "const util = require('util');\nassert.ok(a, 'is ' + util.inspect(a));\n"],
  ['one of two names', "const { inspect, types } = require('util');\nassert.ok(types, inspect(a));\n"],
  ['a variable, and what it read', 'const id = a.id;\nconst label = `for ${id}`;\nassert.ok(a, label);\n'],
  ['an index', "list.forEach((item, index) => {\n  assert.ok(item, 'at ' + index);\n});\n"],
  ["a helper's parameter", "function check(a, why) {\n  assert.ok(a, why);\n}\ncheck(1, 'one');\n"],
])('%s goes', (_, text) => {
  expect(unusedIn(CHAI + text)).toEqual([]);
  expect(migrated(text)).toContain('expect(');
  expect(unusedIn(migrated(text))).toEqual([]);
});

test.each([
  ['a variable that is still read', 'const label = a.id;', 'assert.ok(a, label);\nuse(label);'],
  ['a call that may act', 'const label = next();', 'assert.ok(a, label);'],
  ["the project's own module", "const label = require('./label');", 'assert.ok(a, label);'],
  ['a call of a package', "const label = require('counter')();", 'assert.ok(a, label);'],
  ['a name that keeps a key from the rest', 'const { label, ...rest } = a;', 'assert.ok(rest, label);'],
  ['a parameter before another', 'function check(label, a) {', 'assert.ok(a, label);\n}'],
])('%s stays', (_, declaration, rest) => {
  expect(migrated(`${declaration}\n${rest}\n`)).toContain(declaration);
});

test('nothing goes in a project without a linter', () => {
  expect(migrated('const label = a.id;\nassert.ok(a, label);\n', {})).toContain('const label');
});
