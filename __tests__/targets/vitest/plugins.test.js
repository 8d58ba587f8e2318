// chai's plugins move to Vitest's own chai with the chains that need them, or stay with all of those.
const { projectOf } = require('./setup/project');

jest.setTimeout(120_000);

const PLUGINS = { 'chai-string': '^1.5.0', 'chai-datetime': '^1.8.1' };
const fields = { devDependencies: { chai: '^4.5.0', ...PLUGINS }, links: ['chai', ...Object.keys(PLUGINS)] };

const SETUP = `const chai = require('chai');
chai.use(require('chai-string'));
chai.use(require('chai-datetime'));
chai.should();
`;

const TESTS = `const { assert, expect } = require('chai');
it('passes: starts', () => { expect('harbour').to.startWith('har'); });
it('fails: starts', () => { expect('harbour').to.be.a('string').and.startWith('bour'); });
it('passes: should', () => { 'harbour'.should.not.endWith('har'); });
it('passes: assert', () => { assert.notEqualDate(new Date(0), new Date(1e9)); });
it('fails: assert', () => { assert.afterTime(new Date(0), new Date(1)); });
it('passes: a matcher beside them', () => { expect(['a']).to.include('a'); });
`;

const withFiles = (files) =>
  projectOf('mocha --require ./setup.js', { 'setup.js': SETUP, 'test/a.js': TESTS, ...files }, fields);

test('plugins that only add words move, and no file loads chai', () => {
  const project = withFiles({}).expectSameRun(6);
  expect(project.read('setup.js') + project.read('test/a.js')).not.toContain("require('chai')");
  expect(project.manifest.devDependencies).toMatchObject(PLUGINS);
  const { files } = project.migrate();
  expect(files.filter(({ status }) => status !== 'unchanged')).toEqual([]);
});

test('they stay if another file goes on using chai', () => {
  const other = `const chai = require('chai');
it('passes: its own chai', () => { new chai.Assertion('harbour').to.startWith('har'); });`;
  const project = withFiles({ 'test/b.js': other }).expectSameRun(7);
  expect(project.read('setup.js')).toBe(SETUP);
});
