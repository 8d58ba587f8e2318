// A test file that another one loads has its tests run once, on real Mocha and on real Jest.
const { manifest, plan, runJest, spec } = require('../../../project/setup/project');
const { ASSERT, projectOf } = require('../../vitest/setup/project');

const PROVIDER = `${ASSERT}exports.behaves = (value) => {
  it('is one', () => assert.equal(value, 1));
};
describe('a', () => {
  before(() => { global.hookRuns = (global.hookRuns || 0) + 1; });
  exports.fromSuite = 2;
  exports.behaves(1);
  it.skip('skipped', () => {});
  describe.skip('skipped suite', () => {});
  describe('inner', () => exports.behaves(3));
});
it('outside', () => {});
`;

test('each test runs once, and the exports work', () => {
  const user =
    "const { behaves, fromSuite } = require('./a');\ndescribe('b', () => { behaves(fromSuite - 1); });\ndescribe('c', () => { behaves(2); });\n";
  const project = projectOf('mocha', { 'test/a.js': PROVIDER, 'test/b.js': user });
  const wanted = [
    'a inner is one: failed',
    'a is one: passed',
    'b is one: passed',
    'c is one: failed',
    'outside: passed',
  ];
  expect(project.mocha().tests).toEqual(wanted.map((line) => line.replace(/^\w (inner )?/, '')).sort());
  project.migrate('--runner=jest');
  expect(project.findings).toEqual([]);
  expect(runJest(project.root)).toEqual(wanted);
}, 60_000);

test('where loading it first would change the order, it is announced', () => {
  const files = { 'test/a.js': `process.env.A = '1';\nrequire('./b');\n${spec('a')}`, 'test/b.js': spec('b') };
  const { findings, written } = plan({ 'package.json': manifest('mocha'), ...files });
  expect(findings).toMatchObject([{ code: 'setup-modules', path: 'test/a.js', line: 2 }]);
  expect(Object.keys(written).join()).not.toContain('loaded-tests');
});
