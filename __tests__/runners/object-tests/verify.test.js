// `--verify` watches tape and AVA, and settles a site by what it sees there.
const { RealProject } = require('./real-runs');

const TAPE = `const test = require('tape');
const { wanted } = require('./values');

test('a group', (t) => {
  t.ok(1);
  t.test('throws', (st) => {
    st.throws(() => JSON.parse('{'), wanted);
    st.end();
  });
  t.end();
});
test('fails', (t) => {
  t.plan(1);
  setImmediate(() => t.deepEqual({ a: 1 }, { a: 2 }));
});
test.skip('skips', (t) => t.end());
`;

const AVA = `const test = require('ava');

test.beforeEach((t) => {
  t.context.rows = [1];
});
test('has  rows', async (t) => t.deepEqual(await t.context.rows, [1]));
test('fails', (t) => t.deepEqual({ a: 1 }, { a: 2 }));
test.todo('skips');
`;

test.each([
  ['tape', 'tape test.js', TAPE, 4],
  ['ava', 'ava', AVA, 3],
  ['ava3', 'ava', AVA, 3],
  ['ava025', 'ava', AVA, 3],
])(
  '%s',
  (runner, script, text, count) => {
    const project = new RealProject(runner, script, { 'test.js': text, 'values.js': 'exports.wanted = /JSON/;\n' });
    const report = project.migrateTo('jest', '--verify');
    expect(report.verification).toMatchObject({ tests: count, same: count, uncheckedSites: 0, changed: [] });
    expect(project.findings).toEqual([]);
    expect(project.manifest.scripts.test).toBe('jest');
  },
  120_000,
);
