const { createProject, manifest, plan, runJest, runMocha, spec, write } = require('../../../project/setup/project');

/** Runs real Mocha, applies the plan, and requires the same verdicts of real Jest, where an empty file is an error. */
function compare(files) {
  const root = createProject(files);
  const before = runMocha(root);
  const result = plan(files, { root });
  write(root, result.written);
  expect(runJest(root)).toEqual(before);
  return { ...result, verdicts: before };
}

test('every way to define a test keeps it, and every way to define none stays green', () => {
  const check = "require('./shared/check')";
  const { verdicts, testFiles, findings } = compare({
    'package.json': manifest('mocha'),
    'test/shared/check.js': 'module.exports = (title) => { it(title, () => {}); };',
    'test/shared/body.js': "module.exports = () => { it('runs', () => {}); };",
    'test/shared/class.js': "module.exports = class { constructor(title) { require('./check')(title); } };",
    'test/shared/loaded.js': `${check.replace('shared/', '')}('loaded');`,
    'test/body.js': "describe('body', require('./shared/body'));",
    'test/new.js': "const Suite = require('./shared/class');\nnew Suite('new');",
    'test/and.js': `process.versions.node && ${check}('and');`,
    'test/optional.js': `${check}?.('optional');`,
    'test/exported.js': `module.exports = ${check}('exported');`,
    'test/passed.js': `['passed'].forEach(${check});`,
    'test/renamed.js': `const should = { behave: ${check} };\ndescribe('as', () => { should.behave('renamed'); });`,
    'test/value.js': "const value = require('./shared/loaded');",
    'test/alias.js': "const maybe = process.versions.node ? it : it.skip;\nmaybe('alias', () => {});",
    'test/utils.js': "describe('named as a helper', () => { viaGlobal('runs'); });",
    'test/_setup.js': `global.viaGlobal = ${check};`,
    'test/never.js': "describe('never', () => {\n  if (process.env.NOT_SET) {\n    it('runs', () => {});\n  }\n});",
    'test/returns.js': `if (!process.env.NOT_SET) return;\n${spec('returns')}`,
    'test/doubt.js': 'global.notSet?.();',
    'test/empty.spec.js': "describe('empty', () => {\n  // it('runs', () => {});\n});",
    'test/data.js': 'exports.rows = [1, 2].map((row) => row * 2);',
  });
  const titles = [
    'alias',
    'and',
    'as renamed',
    'body runs',
    'exported',
    'loaded',
    'named as a helper runs',
    'new',
    'optional',
    'passed',
  ];
  expect(verdicts).toEqual(titles.map((title) => `${title}: passed`));
  expect(testFiles).toMatchObject([
    {
      matched: 16,
      tests: 13,
      setup: ['test/_setup.js'],
      excluded: [{ path: 'test/data.js' }, { path: 'test/empty.spec.js' }],
    },
  ]);
  const doubted = findings.filter(({ code }) => code === 'setup-no-tests').map(({ path }) => path);
  expect(doubted).toEqual(['test/alias.js', 'test/doubt.js', 'test/empty.spec.js']);
});

test('a filter counts case, and the variables of the script are read', () => {
  const { verdicts, manifest: after } = compare({
    'package.json': manifest(
      'NODE_OPTIONS="-r ./unit.js --no-warnings" MOCHA_OPTIONS="--recursive=true" mocha -g IE -i',
    ),
    'unit.js': "global.unit = 'cm';",
    'test/a.js': spec('retries', 'unit;'),
    'test/deep/b.js': spec('IE') + spec('deep'),
  });
  expect(verdicts).toEqual(['deep runs: passed', 'retries runs: passed']);
  expect(after().scripts.test).toBe('NODE_OPTIONS=--no-warnings jest --testNamePattern="^(?!.*(?:IE))"');
});

test('a base config adds its spec and what nothing else sets, but not what has a default', () => {
  const { verdicts } = compare({
    'package.json': manifest('mocha'),
    '.mocharc.json': { extends: './base.json', spec: 'test/a.js' },
    'base.json': { spec: ['more'], recursive: true, timeout: 1 },
    'test/a.js': spec('a', 'return new Promise((done) => setTimeout(done, 30));'),
    'more/deep/b.js': spec('b'),
  });
  expect(verdicts).toEqual(['a runs: passed', 'b runs: passed']);
});

test('ordinary files and filters need no wrapper of the test runner', () => {
  const { written } = plan({
    'package.json': manifest('mocha --grep @slow --invert'),
    'test/a.js': spec('a @slow'),
    'test/b.js': "import body from './shared/body';\ndescribe('b', body);",
    'test/c.js': "describe('c', () => { [1, 2].forEach((n) => it(`${n}`, () => {})); });",
    'test/d.js': "const check = require('./shared/bound');\ndescribe('d', () => { check(1); });",
    'test/shared/bound.js': "module.exports = partial(function () { it('runs', () => {}); });",
    'test/shared/body.js': "export default () => { it('runs', () => {}); };",
  });
  expect(written['jest.config.js']).not.toContain('testRunner');
});

test('.only is reported at its line where it switched off other files', () => {
  const focused = {
    'package.json': manifest('mocha'),
    'test/a.js': "describe('a', () => {\n  it.only('runs', () => {});\n});",
  };
  expect(plan(focused).findings).toEqual([]);
  expect(plan({ ...focused, 'test/b.js': spec('b') }).findings).toMatchObject([
    { code: 'setup-focused-test', path: 'test/a.js', line: 2, column: 3 },
  ]);
});

test("another runner's file is left out with a finding, and a quoted start of Mocha is reported", () => {
  const { findings, testFiles } = plan({
    'package.json': manifest('mocha', { scripts: { watch: 'nodemon --exec "mocha -b"' } }),
    'test/a.js': spec('a'),
    'test/b.js': `const { describe, it } = require('node:test');\n${spec('b')}`,
  });
  expect(testFiles).toMatchObject([{ matched: 2, tests: 1, excluded: [{ path: 'test/b.js' }] }]);
  expect(findings.map(({ code, path }) => `${code} ${path}`)).toEqual([
    'setup-no-tests test/b.js',
    'setup-script-left package.json',
  ]);
});
