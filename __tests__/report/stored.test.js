// report-0.1.0.json is a report as that release wrote it: its sites have no `category`.
const Ajv = require('ajv');
const schema = require('../../schema/report.schema.json');
const { FORMATS } = require('../../src/report');
const { renderer } = require('./render');
const stored = require('./report-0.1.0.json');

function withCategories(categoryOf) {
  const report = structuredClone(stored);
  for (const site of report.files.flatMap(({ sites }) => sites)) site.category = categoryOf(site);
  return report;
}

test('a stored report follows the schema', () => {
  const validate = new Ajv({ strict: true }).compile(schema);
  expect(validate(stored) || validate.errors).toBe(true);
});

test.each(FORMATS.filter((format) => format !== 'json'))(
  'as %s it reads as one whose near sites all may weaken',
  (format) => {
    const current = withCategories(({ dialect }) => (dialect === 'mocha' ? 'runner' : 'assertion'));
    for (const site of current.files.flatMap(({ sites }) => sites)) if (site.grade === 'near') site.mayWeaken = true;
    expect(renderer(format)(stored)).toMatch(/may weaken/i);
    expect(renderer(format)(stored)).toBe(renderer(format)(current));
  },
);

test("a site's category decides whether it counts as the runner's API", () => {
  expect(renderer('text')(stored)).toMatch(/3 sites, [^]*Mocha's API: 1 use rewritten/);
  expect(renderer('text')(withCategories(() => 'mock'))).toContain('4 uses of mocks, ');
});
