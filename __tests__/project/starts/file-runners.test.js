const { migrateProject } = require('../../../src');
const { Project } = require('../../support/project');

const CHAI = "const { expect } = require('chai');\n";
const suite = (title, more = '') =>
  `${CHAI}describe('${title}', function () {\n  before(() => {});\n  it('runs', () => { ${more}expect(1).to.equal(1); });\n});\n`;
const SCRIPT = `${CHAI}expect(1).to.equal(1);\n`;
const HELPER = `${CHAI}module.exports = (value) => {\n  expect(value).to.equal(1);\n};\n`;
const NODE_TEST = `const { it } = require('node:test');\n${CHAI}it('runs', () => { expect(1).to.equal(1); });\n`;
const API =
  "const Mocha = require('mocha');\nconst mocha = new Mocha();\nmocha.addFile(`${__dirname}/../test/a.js`);\nmocha.run((failures) => (process.exitCode = failures));\n";

const projectOf = (scripts, files, { devDependencies, ...fields } = {}, modules = {}) =>
  new Project(
    {
      'package.json': { scripts, devDependencies: { chai: '4.5.0', mocha: '10.8.2', ...devDependencies }, ...fields },
      ...files,
    },
    modules,
  );

function fateOf(text) {
  if (text.includes('.to.equal')) return 'left';
  return text.includes("require('expect')") ? 'imports' : 'globals';
}

const NO_MOCHA = { devDependencies: { mocha: undefined } };

test.each(
  [
    [
      'a script beside Mocha',
      { test: 'node scripts/check && mocha' },
      { 'scripts/check.js': [SCRIPT, 'imports'], 'test/a.js': [suite('a'), 'globals'] },
    ],
    [
      'a script that is run by hand',
      { test: 'mocha' },
      { 'tools/check.js': [SCRIPT, 'imports'], 'test/a.js': [suite('a'), 'globals'] },
    ],
    [
      'a helper that a test loads late',
      { test: 'mocha' },
      { 'forms/a.js': [HELPER, 'globals'], 'test/a.js': [suite('a', "require('../forms/a')(1); "), 'globals'] },
    ],
    [
      'a test that no script names',
      { test: 'mocha' },
      { 'test/slow/b.js': [suite('b'), 'globals'], 'test/a.js': [suite('a'), 'globals'] },
    ],
    ['no scripts', {}, { 'anywhere/a.js': [suite('a'), 'globals'] }],
    [
      'node:test alone',
      { test: 'node --test' },
      { 'test/a.js': [NODE_TEST, 'imports'], 'test/check.js': [HELPER, 'imports'] },
    ],
    [
      'a helper of both node:test and Mocha',
      { test: 'mocha && node --test native/' },
      {
        'test/a.js': [suite('a', "require('../shared/both')(1); "), 'globals'],
        'native/a.test.js': [`${NODE_TEST}require('../shared/both');\n`, 'imports'],
        'shared/both.js': [HELPER, 'imports'],
      },
    ],
    [
      'a spec that takes only mocks from node:test',
      { test: 'mocha' },
      { 'test/a.js': [`const { mock } = require('node:test');\n${suite('a')}`, 'globals'] },
    ],
    [
      'a script that cannot move, and one that shares its files',
      { test: 'mocha --delay', watch: 'mocha -w' },
      { 'test/a.js': [suite('a'), 'imports'] },
    ],
    [
      'a script that cannot move, beside npm test',
      { test: 'mocha', one: 'mocha $FILE' },
      { 'test/a.js': [suite('a'), 'globals'] },
    ],
    ['a tool with Mocha built in', { test: 'hardhat test' }, { 'test/a.js': [suite('a'), 'imports'] }, NO_MOCHA],
    ['such a tool without a script', {}, { 'hardhat.config.js': [''], 'test/a.js': [suite('a'), 'imports'] }],
    [
      'a node:test file that Mocha matches',
      { test: 'mocha', native: 'node --test test/b.js' },
      { 'test/a.js': [suite('a'), 'globals'], 'test/b.js': [NODE_TEST, 'imports'] },
    ],
    [
      'a script that npm-run-all reaches',
      { test: 'run-s test:*', 'test:a': 'mocha --delay', watch: 'mocha -w' },
      { 'test/a.js': [suite('a'), 'imports'] },
    ],
    [
      'the members of a workspace whose root starts Mocha itself',
      { test: 'node run.js' },
      { 'run.js': [API], 'packages/a/package.json': [{ name: 'a' }], 'packages/a/test/a.js': [suite('a'), 'imports'] },
      { workspaces: ['packages/*'] },
    ],
    [
      'a launcher that is built first',
      { test: 'node out/test/run.js' },
      { 'test/index.js': [API], 'test/a.js': [suite('a'), 'imports'] },
    ],
    ['Mocha in another folder', { test: 'cd app && mocha' }, { 'app/test/a.js': [suite('a'), 'imports'] }],
    [
      'a computed spec',
      { test: 'mocha' },
      { '.mocharc.js': ['module.exports = { spec: find() };'], 'spec/a.js': [suite('a'), 'imports'] },
    ],
    [
      'a spec that starts Mocha on a fixture',
      { test: 'mocha' },
      { 'test/a.js': [suite('a', "new (require('mocha'))(); ")], 'test/fixtures/b.js': [suite('b'), 'imports'] },
    ],
    [
      'Cypress beside Mocha',
      { test: 'mocha', e2e: 'cypress run' },
      {
        'test/a.js': [suite('a'), 'globals'],
        'cypress/e2e/a.cy.js': [suite('a', "cy.visit('/'); require('../support/check'); "), 'left'],
        'cypress/e2e/plain.cy.js': [suite('a'), 'left'],
        'cypress/support/check.js': [HELPER, 'left'],
      },
    ],
    [
      'Karma alone',
      { test: 'karma start' },
      {
        'karma.conf.js': ["module.exports = (c) => c.set({ frameworks: ['mocha'] });"],
        'test/a.js': [suite('a'), 'left'],
      },
    ],
    [
      'Karma beside Mocha',
      { test: 'mocha && karma start' },
      {
        'karma.conf.js': ["module.exports = (c) => c.set({ frameworks: ['mocha'], files: ['test/browser/*.js'] });"],
        'test/a.js': [suite('a'), 'globals'],
        'test/browser/b.js': [suite('b'), 'left'],
      },
    ],
    [
      'Vitest',
      { test: 'vitest run' },
      { 'test/a.test.js': [suite('a'), 'left'], 'test/check.js': [HELPER, 'left'] },
      NO_MOCHA,
    ],
    [
      'published code',
      { test: 'mocha' },
      { 'index.js': [HELPER, 'left'], 'test/a.js': [suite('a', "require('..')(1); "), 'globals'] },
      { main: 'index.js' },
    ],
    [
      'a script where `expect` is the old package',
      { test: 'node check.js && mocha' },
      { 'check.js': [`${SCRIPT}require('expect')(1).toBe(1);\n`, 'left'] },
      { devDependencies: { expect: '^1.20.2' } },
    ],
  ].map(([title, scripts, files, fields]) => ({ title, scripts, files, fields })),
)('$title', async ({ scripts, files, fields }) => {
  const project = projectOf(
    scripts,
    Object.fromEntries(Object.entries(files).map(([name, [text]]) => [name, text])),
    fields,
  );
  const report = await migrateProject({ cwd: project.root, force: true });
  const judged = Object.entries(files).filter(([, [, fate]]) => fate);
  expect(judged.map(([name]) => [name, fateOf(project.read(name))])).toEqual(
    judged.map(([name, [, fate]]) => [name, fate]),
  );

  const fates = judged.map(([, [, fate]]) => fate);
  const left = report.files.filter(({ status, reason }) => status === 'skipped' && reason);
  expect(left).toHaveLength(fates.filter((fate) => fate === 'left').length);
  const manifests = ['package.json', ...Object.keys(files).filter((name) => name.endsWith('/package.json'))];
  const devDependencies = Object.assign({}, ...manifests.map((name) => JSON.parse(project.read(name)).devDependencies));
  expect(Boolean(devDependencies.expect?.startsWith('^30'))).toBe(fates.includes('imports'));
  expect(devDependencies.chai !== undefined).toBe(fates.includes('left'));
  expect((await migrateProject({ cwd: project.root, force: true })).summary.changed).toBe(0);
});

test('a suite that `new Mocha()` starts still runs, with its verdicts', async () => {
  const failing = `${suite('a')}it('fails', () => { expect(1).to.equal(2); });\n`;
  const modules = { mocha: 'mocha', expect: 'expect' };
  const project = projectOf(
    { test: 'node scripts/mocha.js' },
    { 'scripts/mocha.js': API, 'test/a.js': failing },
    {},
    modules,
  );
  const report = await migrateProject({ cwd: project.root, force: true });
  expect(report.files.flatMap(({ path, findings }) => findings.map(({ line }) => `${path}:${line}`))).toEqual([
    'scripts/mocha.js:2',
  ]);
  expect(project.run(process.execPath, ['scripts/mocha.js']).stdout).toMatch(/1 passing.*\s+1 failing[^]*toBe/);
});
