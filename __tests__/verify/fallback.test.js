// These tests swap a rule for a wrong one, so they run the built library in this process.
const { verifyProject } = require('../../dist');
const { candidate } = require('../../dist/model/candidate');
const { MATCHERS } = require('../../dist/libraries/expect1/rules');
const { expectation } = require('../../dist/code/assertion');
const { raw } = require('../../dist/code/code');
const { Verifiable, allSame, sitesOf } = require('./projects');

const LEGACY = "const expect = require('expect');\n";

afterEach(() => jest.restoreAllMocks());

/** Gives a rule a wrong candidate, in place of its own or ahead of them. */
function spoil(name, rewrite, { keepsOthers } = {}) {
  const { rule } = MATCHERS.get(name);
  const { propose } = rule;
  jest
    .spyOn(rule, 'propose')
    .mockImplementation((check) => [candidate(rewrite(check)), ...(keepsOthers ? propose(check) : [])]);
}

async function verify(project) {
  const stages = [];
  const report = await verifyProject({ cwd: project.root, force: true, onStage: (stage) => stages.push(stage) });
  return { ...report, sites: sitesOf(report), attempts: stages.filter((stage) => /migrated/.test(stage)).length };
}

test('a wrong rule is caught by the probes', async () => {
  spoil('toBeLessThan', ({ subject, value }) => expectation(subject, false, 'toBeLessThanOrEqual', value));
  // The test passes with the wrong rule too, so no comparison of outcomes could tell.
  const project = new Verifiable({
    'test/a.js': `${LEGACY}it('retries', () => {
  for (let tries = 3; ; tries -= 1) try { return void expect(tries).toBeLessThan(3); } catch {}
});
it('is right here', () => { expect(1).toBeLessThan(3); });
`,
  });
  const { sites, verification, attempts } = await verify(project);
  expect(sites).toMatchObject([
    { grade: 'kept', reason: expect.stringContaining('another verdict') },
    { grade: 'exact', evidence: 'run' },
  ]);
  expect({ verification, attempts }).toMatchObject({ verification: allSame(2, 2), attempts: 1 });
});

test('a wrong rule is caught only by the final comparison', async () => {
  // Under Mocha these agree. Under Jest, what Node's own code makes belongs to another realm.
  spoil('toBeA', ({ subject }) => expectation(subject, false, 'toBeInstanceOf', raw('Array')), { keepsOthers: true });
  spoil('toExist', ({ subject }) => expectation(subject, false, 'toBeInstanceOf', raw('Object')));
  const project = new Verifiable({
    'test/a.js': `${LEGACY}const names = require('node:fs').readdirSync(__dirname);
it('lists', () => {
  expect([]).toBeAn('array');
  expect(names).toBeAn('array');
  expect(names).toExist();
  expect([1]).toEqual([1]);
});
`,
  });
  const { sites, verification, attempts } = await verify(project);
  expect(sites).toMatchObject([
    { after: 'expect([]).toBeInstanceOf(Array)' },
    { after: 'expect(Array.isArray(names)).toBe(true)' },
    { grade: 'kept', reason: 'With it rewritten, "lists" had another outcome. Rewrite it by hand.' },
    { after: 'expect([1]).toStrictEqual([1])' },
  ]);
  expect({ verification, attempts }).toMatchObject({ verification: allSame(1, 4), attempts: 3 });
  expect(project.jest()).toEqual({ lists: 'passed' });
});

test('a test that still differs is named with its cause, one that is flaky is told apart, and no site pays for them', () => {
  const project = new Verifiable({});
  const counter = JSON.stringify(project.temporary.path('counter'));
  project.write(
    'test/a.js',
    `${LEGACY}const fs = require('node:fs');
it('needs Mocha', () => {
  expect(1).toBe(1);
  if (process.env.JEST_WORKER_ID) throw new Error('wrong runner');
});
it('is slower with probes', function (done) {
  setTimeout(done, globalThis.__migrateExpect ? 1000 : 0);
}).timeout(500);
it('alternates', () => {
  fs.appendFileSync(${counter}, '.');
  expect(fs.readFileSync(${counter}).length % 2).toBe(1);
});
`,
  );
  project.env.JEST_WORKER_ID = '';
  const report = project.verify();
  expect(report).toMatchObject({ status: 1, written: true, summary: { kept: 0 } });
  expect(report.verification).toMatchObject({ tests: 3, same: 1, flaky: ['alternates'] });
  expect(report.verification.changed).toEqual([
    {
      test: 'needs Mocha',
      file: 'test/a.js',
      before: 'passed',
      after: 'failed',
      cause: expect.stringMatching(/the cause is the runner or its set-up\. It fails with: Error: wrong runner$/),
    },
  ]);
});
