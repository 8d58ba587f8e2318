// Test files that rely on each other, or on what lasts for the whole run.
const { link } = require('../../../project/setup/project');
const { ASSERT, IMPORT_ASSERT, projectOf } = require('./project');

jest.setTimeout(120_000);

const CHAI = { devDependencies: { chai: '^4.5.0' }, links: ['chai'] };

test('files share their modules, in the order that Mocha gave them', () => {
  const step = (name, seen, padding) =>
    `${ASSERT}const log = require('../log');
    it('passes: ${name}', () => { assert.equal(log.join(''), '${seen}'); log.push('${name}'); });
    // ${'x'.repeat(padding)}`;
  const project = projectOf('mocha test/z.js "test/*.js"', {
    'log.js': 'module.exports = [];',
    'test/z.js': step('z', '', 0),
    'test/a.js': step('a', 'z', 100),
    'test/b.js': step('b', 'za', 5000),
  });
  expect(project.expectSameRun(3).repairs).toEqual(['file-order']);
});

test('a test that is a symbolic link runs once', () => {
  const project = projectOf('mocha', {
    'test/a.js': "it('passes: a', () => {});",
    'shared/b.js': "it('passes: b', () => {});",
  });
  require('node:fs').symlinkSync('../shared/b.js', `${project.root}/test/b.js`);
  project.expectSameRun(2);
});

test('a later file sets up plugins, globals, variables and hooks for an earlier one', () => {
  const project = projectOf(
    'mocha',
    {
      'log.js': 'module.exports = [];',
      'test/a.js': `${ASSERT}const { expect } = require('chai');
        const log = require('../log');
        it('passes: at the top', () => assert.deepEqual(log, ['defined', 'before', 'each']));
        describe('a', () => {
          it('passes: a plugin', () => expect(2).to.be.even);
          it('fails: a plugin', () => expect(3).to.be.even);
          it('passes: a global', () => assert.equal(double(process.env.HALF), 4));
        });`,
      'test/b.js': `${ASSERT}const chai = require('chai');
        const log = require('../log');
        chai.use(({ Assertion }) => Assertion.addProperty('even', function () { this.assert(this._obj % 2 === 0, 'odd', 'even'); }));
        global.double = (n) => n * 2;
        process.env.HALF = '2';
        before(() => { log.push('before'); });
        beforeEach(() => { log.push('each'); });
        after(() => require('fs').writeFileSync('log.txt', log.join()));
        describe('b', () => {
          log.push('defined');
          describe('inner', () => { it('fails: in its own file', () => assert(false)); });
        });`,
      'test/c.js': "it.skip('is skipped', () => {});",
    },
    CHAI,
  );
  project.mocha();
  const log = project.read('log.txt');
  project.write({ 'log.txt': '' });
  expect(project.expectSameRun(5).repairs).toEqual(['file-order', 'load-first', 'root-hooks']);
  expect(project.read('log.txt')).toBe(log);
  expect(project.run('test').output).toContain('test/b.js > b > inner > fails: in its own file');

  project.write({ 'test/c.js': "throw new Error('cannot load');" });
  expect(project.vitest().tests).toEqual(expect.arrayContaining(['cannot load', 'passes: a global: passed']));
});

test('ES modules: root hooks and global fixtures run once, in the process of the tests', () => {
  const check = (name, seen) => `${IMPORT_ASSERT}import { log } from '../log.js';
    describe('${name}', () => { it('passes: ${name}', () => assert.equal(log.join(), '${seen}')); });`;
  const project = projectOf(
    'mocha --require ./hooks.js',
    {
      'log.js': 'export const log = [];',
      'hooks.js': `import { writeFileSync } from 'node:fs';
        import { log } from './log.js';
        log.push('loaded');
        export const mochaHooks = { beforeAll() { log.push('all'); }, afterEach() { log.push('each'); }, afterAll() { log.push('end'); } };
        export function mochaGlobalSetup() { this.word = 'down'; log.push('up'); }
        export async function mochaGlobalTeardown() { writeFileSync('log.txt', [...log, this.word].join()); }`,
      'test/a.js': check('a', 'loaded,up,all'),
      'test/b.js': check('b', 'loaded,up,all,each'),
    },
    { type: 'module' },
  );
  const before = project.mocha();
  project.write({ 'log.txt': '' });
  project.migrate();
  expect(project.vitest()).toEqual(before);
  expect(before).toEqual({ passed: true, tests: ['passes: a: passed', 'passes: b: passed'] });
  expect(project.read('log.txt')).toBe('loaded,up,all,each,each,end,down');
});

test("a setup file's spy lasts, and a listener for the exit can fail the run", () => {
  const files = {
    'clock.js': 'exports.now = () => 1;',
    'setup.js': "require('expect').spyOn(require('./clock'), 'now').andReturn(2);",
    'test/a.js': `${ASSERT}let calls = 0;
      process.on('exit', () => assert.equal(calls, 2));
      it('passes: a', () => { calls += 1; assert.equal(require('../clock').now(), 2); });`,
    'test/b.js': `${ASSERT}it('passes: b', () => assert.equal(require('../clock').now(), 2));`,
  };
  const project = projectOf('mocha -r ./setup.js', files, { devDependencies: { expect: '^1.20.2' } });
  link(project.root, 'expect', 'expect-legacy');
  expect(project.expectSameRun(2).repairs).toEqual(['file-order', 'lasting-spies', 'exit-listeners']);
  project.write({ 'test/a.js': project.read('test/a.js').replace('calls += 1', 'calls += 2') });
  expect(project.vitest().passed).toBe(true);
});
