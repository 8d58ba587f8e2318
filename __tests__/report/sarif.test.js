const { createRequire } = require('node:module');
const { gzipSync } = require('node:zlib');
const { anyReport, forAll, forAllTexts } = require('./generators');
const { renderer } = require('./render');
const { file, finding, largeReport, report, site, smallReport, verifiedReport } = require('./samples');

const render = renderer('sarif');
const runOf = (value, options) => JSON.parse(render(value, options)).runs[0];
const locationOf = (result) => result.locations[0].physicalLocation;

// The schema is in draft 4, which takes the older Ajv that comes with it.
const besideSchema = createRequire(require.resolve('@microsoft/jest-sarif'));
const Ajv = besideSchema('ajv');
const validate = new Ajv({ schemaId: 'auto', format: 'full' })
  .addMetaSchema(besideSchema('ajv/lib/refs/json-schema-draft-04.json'))
  .compile(require('@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json'));

test('any report is valid SARIF 2.1.0, with all that GitHub requires', () => {
  forAll(anyReport, (value) => {
    const log = JSON.parse(render(value));
    validate(log);
    expect(validate.errors).toBeNull();
    const { results, tool } = log.runs[0];
    const text = { text: expect.stringMatching(/\w/) };
    for (const { ruleIndex, ruleId: id } of results) {
      expect(tool.driver.rules[ruleIndex]).toMatchObject({
        id,
        shortDescription: text,
        fullDescription: text,
        help: text,
      });
    }
    expect(new Set(results.map((result) => result.partialFingerprints.primaryLocationLineHash)).size).toBe(
      results.length,
    );
  });
});

test('the schema check can fail', () => {
  const log = JSON.parse(render(smallReport()));
  locationOf(log.runs[0].results[0]).artifactLocation.uri = 'a b.js';
  expect(validate(log)).toBe(false);
});

test('a kept site has its range, reason and help', () => {
  const { results, tool } = runOf(smallReport(), { pathPrefix: 'packages/app/' });
  const result = results.find(({ ruleId }) => ruleId === 'chai/empty');
  expect(result).toMatchObject({ level: 'warning', message: { text: expect.stringContaining('type of the subject') } });
  expect(locationOf(result)).toMatchObject({
    artifactLocation: { uri: 'packages/app/lib/user.test.js' },
    region: { startLine: 8, startColumn: 3, endLine: 8, endColumn: 30 },
  });
  expect(tool.driver.rules[result.ruleIndex].help.text).toMatch(/^Has no items or keys\.[^]*explain chai\/empty$/);
});

test('a changed outcome is the first result, and an error', () => {
  expect(runOf(verifiedReport()).results[0]).toMatchObject({ ruleId: 'changed-outcome', level: 'error' });
});

test('a fingerprint survives moved lines, new indentation and other sites', () => {
  const fingerprints = (...sites) =>
    runOf(report([file('a.js', { status: 'unchanged', sites })])).results.map((result) => result.partialFingerprints);
  const [old] = fingerprints(site('kept', 3, { before: 'expect(x)\n  .to.be.empty' }));
  const [added, moved] = fingerprints(
    site('kept', 3, { before: 'expect(y).to.be.empty' }),
    site('kept', 90, { before: 'expect(x)\r\n\t\t.to.be.empty' }),
  );
  expect(moved).toEqual(old);
  expect(added).not.toEqual(old);
});

test('a URI decodes to the file name', () => {
  forAllTexts((text) => {
    const path = `a/${text.replaceAll('/', '')}.js`;
    const { uri } = locationOf(runOf(report([file(path)])).results[0]).artifactLocation;
    expect(decodeURIComponent(new URL(uri, 'file:///').pathname)).toBe(`/${path.toWellFormed()}`);
  });
});

test('quoted source makes no placeholder and no link', () => {
  const { results } = runOf(report([file('a.js', { findings: [finding(1, 'f({0}) and a[0](1)')] })]));
  expect(results[0].message.text).toBe('f({{0}}) and a\\[0\\](1)');
});

test("a large report keeps the most important results within GitHub's limits, and says so", () => {
  const output = render(largeReport(50_000), { command: 'check' });
  const { results, invocations } = JSON.parse(output).runs[0];
  expect(results).toHaveLength(25_000);
  expect(results.filter(({ level }) => level === 'error')).toHaveLength(600);
  expect(results.filter(({ level }) => level === 'warning')).toHaveLength(24_400);
  expect(invocations[0].toolExecutionNotifications[0].message.text).toContain('25,000 most important of 31,200');
  expect(gzipSync(output).length).toBeLessThan(10_000_000);
});
