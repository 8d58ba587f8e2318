const fs = require('node:fs');
const { runInlineTest } = require('jscodeshift/dist/testUtils');
const { fixtures } = require('../scripts/generate-fixtures');
const { DIALECTS } = require('../src/registry');

const read = (file) => fs.readFileSync(file, 'utf8');

test.each(fixtures)('$name becomes its output under jscodeshift', ({ input, output, transform }) => {
  expect(read(output)).not.toBe(read(input));
  runInlineTest(transform, {}, { path: input, source: read(input) }, read(output));
});

test('every dialect has a fixture, but rewire, which has no rewrite', () => {
  const lacking = DIALECTS.filter((dialect) => !fixtures.some(({ name }) => name.startsWith(`${dialect.name}-`)));
  expect(lacking.map(({ name }) => name)).toEqual(['rewire']);
});
