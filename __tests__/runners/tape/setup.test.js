// What becomes of the scripts that start tape, and of the files that cannot move.
const { RealProject } = require('../object-tests/real-runs');

const testOf = (code) => `const test = require('tape');\ntest('a', (t) => {\n  ${code}\n});\n`;
const PLAIN = testOf('t.ok(1);\n  t.end();');

function migrated(script, files = { 'test/a.js': PLAIN }, fields = {}) {
  const project = new RealProject('tape', script, files, fields);
  project.report = project.migrateTo('jest');
  return project;
}

test.each([
  ["tape 'test/*.js' | tap-spec", 'jest'],
  ['tape test/*.js 2>&1 | tap-notify | npx faucet && echo done', 'jest && echo done'],
  ['node test/a.js | tap-spec', 'jest'],
  ['cross-env A=1 tape test/a', 'cross-env A=1 jest'],
])('%s', (script, wanted) => {
  const { manifest } = migrated(script, undefined, { devDependencies: { 'tap-spec': '5' } });
  expect(manifest.scripts.test).toBe(wanted);
  expect(Object.keys(manifest.devDependencies)).toEqual(['jest']);
});

test('what is required first stays so, and what is ignored stays out', () => {
  const project = migrated("tape -r ./ready.js --ignore-pattern 'b.js' 'test/*.js'", {
    'ready.js': 'global.isReady = true;\n',
    'test/a.js': testOf('t.ok(global.isReady);\n  t.end();'),
    'test/b.js': "throw new Error('ignored');\n",
  });
  expect(project.newVerdicts('jest')).toEqual({ a: 'passed' });
}, 60_000);

test('a file that cannot move keeps its helper, and the script runs both runners', () => {
  const kept = testOf("require('./support/check')(t);\n  t.captureFn(() => {});\n  t.end();");
  const helper = 'module.exports = (t) => t.equal(1, 1);\n';
  const project = migrated("tape 'test/*.js' | tap-spec", {
    'test/a.js': PLAIN,
    'test/b.js': kept,
    'test/support/check.js': helper,
  });
  expect([project.read('test/b.js'), project.read('test/support/check.js')]).toEqual([kept, helper]);
  expect(project.manifest.scripts.test).toBe('tape test/b.js | tap-spec && jest');
  expect(project.manifest.devDependencies).toHaveProperty('tape');
});

test('a plain project gets no support file', () => {
  expect(migrated('tape test/a.js').report.repairs ?? []).toEqual([]);
});

test("the files stay where the test script is another runner's", () => {
  const project = migrated(
    'mocha spec',
    { 'test/a.js': PLAIN, 'spec/b.js': "it('b', () => {});\n" },
    { devDependencies: { mocha: '10' } },
  );
  expect(project.read('test/a.js')).toBe(PLAIN);
});

test("a benchmark's `suite` is not taken for a test runner's", () => {
  const benchmark = "suite('speed', () => {\n  before(warmUp);\n  bench('parse', parse);\n});\n";
  expect(migrated('tape test/a.js', { 'test/a.js': PLAIN, 'benchmark.js': benchmark }).read('benchmark.js')).toBe(
    benchmark,
  );
});

test('a run over some paths says that a plan no longer waits', () => {
  const text = "const test = require('tape');\ntest('a', (t) => { t.plan(1); setTimeout(() => t.ok(1)); });\n";
  const findingsOf = (...paths) => {
    const project = new RealProject('tape', 'tape test/*.js', { 'test/a.js': text });
    project.migrateTo('jest', ...paths);
    return project.findings;
  };
  expect(findingsOf('test')).toEqual(['test/a.js tape-plan-waits']);
  expect(findingsOf()).toEqual([]);
});
