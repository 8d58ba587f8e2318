// What is kept, announced or left alone, and how the support file reaches a project.
const { migrateSource } = require('../../../src');
const { Project } = require('../../support/project');
const { SOURCES } = require('./cases');

const MOCKERS = ['proxyquire', 'mockery', 'mock-require', 'require-cache', 'rewire'];
const inTest = (code) => `it('works', () => {\n  ${code}\n});\n`;
const STUBBED = `const proxyquire = require('proxyquire');\n${inTest("proxyquire('../src/mailer', {});")}`;

const FILES = {
  'package.json': {
    scripts: { test: 'mocha', pack: 'node scripts/pack.js' },
    devDependencies: { mocha: '*', mockery: '*' },
  },
  ...Object.fromEntries(Object.entries(SOURCES).map(([name, text]) => [`src/${name}`, text])),
  'src/reload.js': 'module.exports = (id) => delete require.cache[id];\n',
  'src/admin/index.js': "require('../mailer');\nrequire('../transport');\n",
  'src/typed.ts': 'export const limit: number = 3;\n',
  'scripts/pack.js': "require('proxyquire')('../src/mailer', {});\n",
  'test/stubbed.js': STUBBED,
  'test/looks.js': inTest('Object.keys(require.cache).map((file) => require.cache[file].id);'),
  'test/passed-on.js': `const mockery = require('mockery');\n${inTest('mockery.enable();\n  setUp(mockery);')}`,
  'test/spelling.js': `const mockery = require('mockery');\n${inTest("mockery.registerMock('./transport', {});\n  require('../src/admin');")}`,
  'test/parent.js': `const mock = require('mock-require');\n${inTest("mock('os', {});\n  require('../src/server');")}`,
  'test/patch.js': `const Module = require('module');\n${inTest('Module._load = () => 1;')}`,
  'test/constant.js': `import rewire from 'rewire';\n${inTest("rewire('../src/plain').__set__({ transport: 1 });")}`,
  'test/compiled.js': `const rewire = require('rewire');\n${inTest("rewire('../src/typed');")}`,
  'test/apart.js': `import rewire from 'rewire';\nrequire('../src/transport');\n${inTest("rewire('../src/plain').__set__(name, 1);")}`,
  'test/tree.js': `const decache = require('decache');\n${inTest("decache('../src/mailer');")}`,
  'test/imported.ts': `import proxyquire from 'proxyquire';\nimport os from 'os';\n\n// Why.\n${inTest("proxyquire('../src/mailer', { os });")}`,
  'test/brewed.coffee':
    "proxyquire = require 'proxyquire'\n\nit 'works', ->\n  delete require.cache[require.resolve '../src/mode']\n  proxyquire '../src/mailer', {}\n",
};

describe('in a project', () => {
  let project, report;
  const reportOf = (path) => report.files.find((file) => file.path === path) ?? { sites: [], findings: [] };
  const sitesOf = (path) => reportOf(path).sites.filter(({ dialect }) => MOCKERS.includes(dialect));

  beforeAll(() => {
    project = new Project(FILES);
    report = project.migrate('--no-types');
  }, 60_000);

  test.each(['src/reload.js', 'scripts/pack.js', 'test/looks.js'])('%s is left alone', (path) => {
    expect([project.read(path), sitesOf(path)]).toEqual([FILES[path], []]);
  });

  test.each([
    ['test/passed-on.js', [3, 4], 'is no plain call'],
    ['test/constant.js', [3], '`transport` is one in src/plain.js'],
    ['test/compiled.js', [3], 'does not compile it'],
  ])('%s is kept whole, and said to fail', (path, lines, reason) => {
    const sites = sitesOf(path);
    expect(project.read(path)).toBe(FILES[path]);
    expect(sites).toMatchObject(
      lines.map((line) => ({ line, grade: 'kept', category: 'mock', failsWhenReached: true })),
    );
    expect(sites.at(-1).reason).toContain(reason);
  });

  test('a mocker stays declared for a kept site', () => {
    expect(JSON.parse(project.read('package.json')).devDependencies).toHaveProperty('mockery');
  });

  test.each([
    ['test/spelling.js', 3, 'mock-by-file'],
    ['test/parent.js', 4, 'module-parent'],
    ['test/patch.js', 3, 'loader-patch'],
    ['test/apart.js', 4, 'rewire-apart'],
    ['test/apart.js', 4, 'rewire-const'],
  ])('%s:%i has the finding %s', (path, line, code) => {
    expect(reportOf(path).findings).toContainEqual(expect.objectContaining({ line, code }));
  });

  test('an import becomes a variable below the other imports, with types', () => {
    expect(project.read('test/imported.ts')).toBe(`import * as jestModules from '../jest.modules.cjs';
import os from 'os';

const requireWithMocks = jestModules.loaderFor(__filename);

// Why.
${inTest("requireWithMocks('../src/mailer', { os });")}`);
    expect(project.read('jest.modules.d.cts')).toContain('export function loaderFor');
  });

  test('two mockers in CoffeeScript share one import', () => {
    expect(project.read('test/brewed.coffee').match(/jest\.modules\.cjs/g)).toHaveLength(1);
    expect(sitesOf('test/brewed.coffee').map(({ grade }) => grade)).toEqual(['exact', 'exact']);
  });

  test('forgetting a module forgets what it requires, and nothing else', () => {
    project.write(
      'check.js',
      `const { forgetTree } = require('./jest.modules.cjs');
      const load = () => ['plain', 'transport', 'errors'].map((name) => require('./src/' + name));
      it('forgets', () => {
        const before = load();
        forgetTree(require.resolve('./src/plain'));
        expect(load().map((each, i) => each === before[i])).toEqual([false, false, true]);
      });`,
    );
    expect(project.jest({ testMatch: ['<rootDir>/check.js'], transform: {} })).toEqual({ forgets: 'passed' });
  }, 60_000);
});

test('runs over single files write the support file, and then add to it', () => {
  const project = new Project(FILES);
  project.migrate('test/stubbed.js');
  const first = `${project.read('jest.modules.cjs')}// Mine.\n`;
  expect(first).not.toContain('forgetTree');
  project.write('jest.modules.cjs', first);
  project.migrate('test/tree.js');
  const added = project.read('jest.modules.cjs').replace(first, '');
  expect(added.match(/^(function |exports\.)\w+/gm)).toEqual(['exports.forgetTree']);
}, 60_000);

test('where no file can be added, a rewrite that needs one is kept', () => {
  const { code, sites } = migrateSource(STUBBED, { path: 'test/a.js' });
  expect(code).toBe(STUBBED);
  expect(sites).toMatchObject([{ failsWhenReached: true, reason: expect.stringContaining('jest.modules.cjs') }]);
});

test("under Node's own require the mockers have no sites", () => {
  expect(migrateSource(STUBBED, { path: 'test/a.js', runner: 'mocha' })).toMatchObject({ code: STUBBED, sites: [] });
});
