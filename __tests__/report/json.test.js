const Ajv = require('ajv');
const schema = require('../../schema/report.schema.json');
const { EDGES } = require('../../src/model/edges');
const { summarize } = require('../../src/engine/result');
const { anyReport, forAll } = require('./generators');
const { renderer } = require('./render');
const { file, report, site, smallReport, verification } = require('./samples');

const render = renderer('json');

// The published schema allows fields of later releases. Closed, it shows a field that it does not describe.
const closed = JSON.parse(JSON.stringify(schema), (key, value) =>
  value.type === 'object' ? { ...value, additionalProperties: false } : value,
);
const validate = new Ajv({ strict: true }).compile(closed);

test('any report parses back to itself, and follows the schema', () => {
  forAll(anyReport, (value) => {
    const parsed = JSON.parse(render(value));
    expect(parsed).toEqual(value);
    validate({ ...parsed, summary: summarize(parsed.files) });
    expect(validate.errors).toBeNull();
  });
});

test('it is one line of printable ASCII', () => {
  forAll(anyReport, (value) => expect(render(value)).toMatch(/^[ -~]+\n$/));
  const before = 'é😀\x7f\u2028';
  const text = render(report([file('a.js', { sites: [site('near', 1, { before })] })]));
  expect(text).toContain(String.raw`"\u00e9\ud83d\ude00\u007f\u2028"`);
});

test.each([
  ['another version', smallReport({ version: 2 })],
  ['an unknown grade', report([file('a.js', { sites: [site('near', 1, { grade: 'close' })] })])],
  ['line 0', report([file('a.js', { sites: [site('near', 0)] })])],
  ['a changed test with no cause', smallReport({ verification: verification({ changed: [{ test: 'a' }] }) })],
])('the schema rejects %s', (_, value) => {
  expect(validate(value)).toBe(false);
});

test('the schema lists the edges', () => {
  expect(schema.definitions.site.properties.edges.items.enum).toEqual(Object.keys(EDGES));
});
