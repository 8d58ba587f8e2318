// One project with every kind of trouble is verified once, since each attempt is a run of Mocha or Jest.
const { BIN } = require('../support/project');
const { Verifiable, sitesOf } = require('./projects');

let project, report, status;

const sitesOn = (...lines) =>
  report.files.find(({ path }) => path === 'test/a.js').sites.filter(({ line }) => lines.includes(line));

beforeAll(() => {
  project = new Verifiable({});
  project.write(
    'test/a.js',
    `const expect = require('expect');
const fs = require('node:fs');
it('retries', () => {
  for (let tries = 3; ; tries -= 1) try { return void expect(tries).toBeLessThan(3); } catch {}
});
it('is right here', () => { expect(1).toBeLessThan(3); });

const names = process.env.JEST_WORKER_ID ? Object.setPrototypeOf(['a'], null) : ['a'];
it('lists', () => {
  expect([]).toBeAn('array');
  expect(names).toBeAn('array');
  expect(names).toExist();
  expect([1]).toEqual([1]);
});
`,
  );
  project.write(
    'test/b.js',
    `const expect = require('expect');
const fs = require('node:fs');
it('needs Mocha', () => {
  expect(1).toBe(1);
  if (process.env.JEST_WORKER_ID) throw new Error('wrong runner');
});
it('is slower with probes', function (done) {
  setTimeout(done, globalThis.__migrateExpect ? 600 : 0);
}).timeout(500);
it('alternates', () => {
  const log = ${JSON.stringify(project.temporary.path('runs'))};
  fs.appendFileSync(log, process.env.JEST_WORKER_ID ? 'J' : 'M');
  expect(fs.readFileSync(log).length % 2).toBe(1);
});
`,
  );
  const args = ['--require', require.resolve('./wrong-rules'), BIN, '--verify', '--force', '--format=json'];
  const result = project.run(process.execPath, args, { env: { ...project.env, JEST_WORKER_ID: '' } });
  if (!result.stdout) throw new Error(result.stderr);
  report = JSON.parse(result.stdout);
  status = result.status;
});

test('a wrong rule is caught by the probes', () => {
  // The test passes with the wrong rule too, so no comparison of outcomes could tell.
  expect(sitesOn(4, 6)).toMatchObject([
    { grade: 'kept', reason: expect.stringContaining('another verdict') },
    { grade: 'exact', evidence: 'run' },
  ]);
});

test('a wrong rule is caught only by the final comparison', () => {
  expect(sitesOn(10, 11, 12, 13)).toMatchObject([
    { after: 'expect([]).toBeInstanceOf(Array)' },
    { after: 'expect(Array.isArray(names)).toBe(true)' },
    { grade: 'kept', reason: 'With it rewritten, "lists" had another outcome. Rewrite it by hand.' },
    { after: 'expect([1]).toStrictEqual([1])' },
  ]);
});

test('sites fall back together, and undoing what did not help costs one more attempt', () => {
  // M is a run of Mocha, and J of Jest.
  expect(project.temporary.read('runs')).toBe('MJMMJJJ');
});

test('a test that still differs is named with its cause, one that is flaky is told apart, and no site pays for them', () => {
  expect([status, report.written, report.summary.kept]).toEqual([1, true, 2]);
  expect(sitesOf(report).slice(-2)).toMatchObject([{ evidence: 'run' }, { evidence: 'run' }]);
  expect(report.verification).toMatchObject({ tests: 6, same: 4, checkedSites: 8, flaky: ['alternates'] });
  expect(report.verification.changed).toEqual([
    {
      test: 'needs Mocha',
      file: 'test/b.js',
      before: 'passed',
      after: 'failed',
      cause: expect.stringMatching(/the cause is the runner or its set-up\. It fails with: Error: wrong runner$/),
    },
  ]);
});

test('the files that are written pass under Jest', () => {
  expect(project.jest()).toMatchObject({ retries: 'passed', 'is right here': 'passed', lists: 'passed' });
});
