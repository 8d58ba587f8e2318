// Runs one text with its probes in this process, and migrates it by what they saw.
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { NO_PACKAGE } = require('../../src/model/package-info');
const { migrateText } = require('../../src/engine/migrate-text');
const { SiteIndex } = require('../../src/verify/probes/site-index');
const { RunEvidence } = require('../../src/verify/probes/run-evidence');
const { PROBE } = require('../../src/verify/protocol');
const { RunRecords } = require('../../src/verify/records');
const { Journal } = require('../../src/verify/runtime/journal');
const { createProbe } = require('../../src/verify/runtime/probe');

const AsyncFunction = (async () => {}).constructor;
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'migrate-expect-test-'));
afterAll(() => fs.rmSync(scratch, { recursive: true, force: true }));

const VERSIONS = { chai: [4, 5, 0], 'expect-legacy': [1, 20, 2] };
const packageInfo = { ...NO_PACKAGE, versionOf: (name) => VERSIONS[name], isDeclared: (name) => name in VERSIONS };

function compile(text, file) {
  if (file.endsWith('.coffee')) return require('coffeescript').compile(text, { bare: true });
  if (!file.endsWith('.ts')) return text;
  const jsc = { parser: { syntax: 'typescript' }, target: 'es2022' };
  return require('@swc/core').transformSync(text, { jsc, module: { type: 'commonjs' } }).code;
}

/** Whether the text runs to its end for each value of `x`. The values are made by functions, so each run has its own. */
async function verdicts(text, file, makers, probe) {
  const run = new AsyncFunction('require', 'exports', 'jest', PROBE, 'x', compile(text, file));
  const results = [];
  for (const make of makers) {
    const running = run(require, {}, jest, probe, make());
    results.push(await running.then(Boolean.bind(null, true), Boolean.bind(null, false)));
  }
  return results;
}

async function probeAndMigrate(text, makers = [() => undefined], { file = 'example.test.js', ...options } = {}) {
  const siteIndex = new SiteIndex();
  migrateText(file, text, options, { packageInfo, review: siteIndex.review });
  siteIndex.close();
  const [tables, folder] = ['tables-', 'journal-'].map((name) => fs.mkdtempSync(path.join(scratch, name)));
  fs.writeFileSync(path.join(tables, '0.json'), JSON.stringify(siteIndex.sites.map(({ spec }) => spec)));
  const journal = new Journal(folder);
  const { probe } = createProbe(globalThis, tables, journal);
  const probed = await verdicts(siteIndex.probed.get(file) ?? text, file, makers, probe);
  journal.enter();
  const records = new RunRecords(folder, '/');
  const evidence = new RunEvidence(siteIndex, records);
  const review = (site, first, source) => evidence.decide(site, first, source, new Map());
  const { report, output = text } = migrateText(file, text, options, { packageInfo, review });
  expect(report.reason).toBeUndefined();
  return {
    probed,
    records,
    sites: report.sites,
    site: report.sites.at(-1),
    code: output,
    before: (others = makers) => verdicts(text, file, others),
    after: (others = makers) => verdicts(output, file, others),
  };
}

module.exports = { probeAndMigrate };
