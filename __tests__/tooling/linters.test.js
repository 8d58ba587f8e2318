const { Linter } = require('eslint');
const { planSetup } = require('../../src/project/setup');
const { inputOf, manifest, plan } = require('../project/setup/project');

const OLD =
  "const { expect } = require('chai');\n\ndescribe('a', () => {\n  before(() => {});\n  it('b', () => expect(1).to.equal(1));\n});\n";
const NEW = "describe('a', () => {\n  beforeAll(() => {});\n  it('b', () => expect(1).toBe(1));\n});\n";

/** The files after the set-up of a project whose test/a.js the engine has turned from `before` into `after`. */
function migrate(files, { before = OLD, after = NEW, devDependencies, ...fields } = {}) {
  const own = manifest('mocha', { devDependencies: { eslint: '^8', chai: '^4', ...devDependencies }, ...fields });
  const all = { 'package.json': own, 'test/a.js': after, ...files };
  const { changes } = planSetup({ ...inputOf(all), textBefore: (path) => (path === 'test/a.js' ? before : undefined) });
  const result = { ...all, ...Object.fromEntries(changes.map((change) => [change.path, change.after])) };
  expect(plan(result).changes).toEqual([]);
  return result;
}

const problemsIn = (text, rules, globals = {}) =>
  new Linter()
    .verify(text, { languageOptions: { sourceType: 'commonjs', globals }, rules })
    .map(({ message }) => message);

describe('a static environment is changed in place', () => {
  test.each([
    ['test/.eslintrc.json', '{ "env": { "mocha": true } }', '{ "env": { "jest": true } }'],
    ['.eslintrc', 'env:\n  mocha: true # tests\n  node: true\n', 'env:\n  jest: true # tests\n  node: true\n'],
    ['.eslintrc.yml', 'env:\n  jest: true\n  mocha: true\n', 'env:\n  jest: true\n'],
    [
      'eslint.config.js',
      'module.exports = [{ globals: globals.mocha }];',
      'module.exports = [{ globals: globals.jest }];',
    ],
    [
      'eslint.config.mjs',
      'export default [{ a: { ...globals.mocha } }];',
      'export default [{ a: { ...globals.jest } }];',
    ],
    [
      '.eslintrc.json',
      '{ "globals": { "it": true, "before": true } }',
      '{ "globals": { "it": true, "describe": true, "beforeAll": true, "expect": true } }',
    ],
    [
      '.eslintrc.json',
      '{ "extends": "plugin:mocha/recommended" }',
      '{ "extends": "plugin:mocha/recommended", "env": { "jest": true }, "rules": { "mocha/no-setup-in-describe": "off" } }',
    ],
  ])('%s: %j', (file, before, after) => {
    const result = migrate({ [file]: before });
    expect(result[file]).toBe(after);
    expect(result['test/a.js']).toBe(NEW);
  });

  test('beside the old one, while a file needs that', () => {
    const result = migrate({ '.eslintrc.yml': 'env:\n  mocha: true\n', 'e2e/b.js': 'before(() => {});' });
    expect(result['.eslintrc.yml']).toBe('env:\n  mocha: true\n  jest: true\n');
  });

  test('in package.json and in a script', () => {
    const result = migrate({}, { standard: { env: ['mocha'] }, scripts: { lint: 'eslint --env node,mocha .' } });
    expect(JSON.parse(result['package.json'])).toMatchObject({
      standard: { env: ['jest'] },
      scripts: { lint: 'eslint --env node,jest .' },
    });
  });
});

describe('a computed environment', () => {
  const computed = { 'eslint.config.js': "module.exports = require('house-rules').tests();" };

  test('has the file import what is new', () => {
    const result = migrate(computed);
    expect(result['test/a.js']).toBe(`const { beforeAll, expect } = require('@jest/globals');\n\n${NEW}`);
    expect(problemsIn(result['test/a.js'], { 'no-undef': 2 }, require('globals').mocha)).toEqual([]);
    expect(JSON.parse(result['package.json']).devDependencies).toHaveProperty(['@jest/globals']);
  });

  test('leaves a file that the linter does not read', () => {
    expect(migrate(computed, { scripts: { lint: 'eslint src' } })['test/a.js']).toBe(NEW);
  });
});

test.each([
  ['/* eslint-env node, mocha */\n', '/* eslint-env node, jest */\n'],
  ['/* global describe, it, before */\n', '/* global describe, it, beforeAll, expect */\n'],
])('the comment %j becomes %j', (before, after) => {
  expect(migrate({}, { before: before + OLD, after: before + NEW })['test/a.js']).toBe(after + NEW);
});

test.each([
  ['/* eslint-disable no-unused-expressions */\n\n$\n', '$\n'],
  ['$ // eslint-disable-line\n', '$\n'],
  ['// eslint-disable-next-line max-len, no-unused-expressions\n$\n', '// eslint-disable-next-line max-len\n$\n'],
  ['/* eslint-disable no-unused-expressions */\n$\nb.c;\n', '/* eslint-disable no-unused-expressions */\n$\nb.c;\n'],
  ['$\nb(); // eslint-disable-line\n', '$\nb(); // eslint-disable-line\n'],
])('the directives in %j become %j', (text, wanted) => {
  const fill = (template, assertion) => template.replace('$', `it('a', () => { expect(a).${assertion}; });`);
  const result = migrate({}, { before: fill(text, 'to.be.ok'), after: fill(text, 'toBeTruthy()') });
  expect(result['test/a.js']).toBe(fill(wanted, 'toBeTruthy()'));
});

test("chai's plugin goes with chai, and gives the rule back", () => {
  const rules = { 'no-unused-expressions': 0, 'chai-friendly/no-unused-expressions': 2 };
  const result = migrate(
    { '.eslintrc.json': { plugins: ['chai-friendly'], rules } },
    { devDependencies: { 'eslint-plugin-chai-friendly': '^1' } },
  );
  expect(JSON.parse(result['.eslintrc.json'])).toEqual({ rules: { 'no-unused-expressions': 2 } });
  expect(result['package.json']).not.toContain('chai');
});

test('a generated config follows the rules, and else the files', () => {
  const rules = { semi: [2, 'never'], 'comma-dangle': [2, 'never'], indent: [2, 'tab'], 'no-undef': 2 };
  const text = NEW.replaceAll("'", '"');
  const config = migrate({ '.eslintrc.json': { rules } }, { before: text, after: text })['jest.config.js'];
  expect(problemsIn(config, { ...rules, quotes: [2, 'double'] })).toEqual([]);
  expect(config).toContain('/* global module */');
});

test('a linter that only a test starts is told of the new globals', () => {
  const files = { '.jshintrc': '{ "undef": true, "node": true, "mocha": true }' };
  const result = migrate(files, { devDependencies: { 'mocha-jshint': '^2' } });
  expect(result['test/a.js']).toMatch(/^\/\* global .*\bexpect\b/);
});

test('a TypeScript test that imported the old runner imports the new one, where a shared config may want that', () => {
  const files = {
    'eslint.config.mjs': "import shared from 'eslint-config-shared';\nexport default shared;\n",
    'package.json': manifest('mocha test/a.ts', { devDependencies: { eslint: '^9' } }),
    'test/a.ts': "import a from '../a';\n\nit('a', () => a());\n",
  };
  const textBefore = (path) => (path === 'test/a.ts' ? `import { it } from 'mocha';\n${files[path]}` : undefined);
  const { after } = planSetup({ ...inputOf(files), textBefore }).changes.find(({ path }) => path === 'test/a.ts');
  expect(after).toContain("import { it } from '@jest/globals';");
});

test('in TypeScript `jest` stays the global, whose types take any call, and its comment goes below the licence', () => {
  const licence = '// Copyright 2020 The authors\n//\n// MIT\n\n';
  const code = 'const spy: jest.Mock = jest.fn();\nit("a", () => spy.mock.calls[0][0]());\n';
  const files = {
    'eslint.config.mjs': "import shared from 'eslint-config-shared';\nexport default shared;\n",
    'package.json': manifest('mocha test/a.ts', { devDependencies: { eslint: '^9' } }),
    'test/a.ts': `${licence}import '../a';\n\n${code}`,
  };
  const textBefore = (path) => (path === 'test/a.ts' ? "import { it } from 'mocha';\n" : undefined);
  const { after } = planSetup({ ...inputOf(files), textBefore }).changes.find(({ path }) => path === 'test/a.ts');
  expect(after).toBe(`${licence}/* global jest */\nimport { it } from '@jest/globals';\nimport '../a';\n\n${code}`);
});

test.each([
  ["var a = require('a');\n", true],
  ["const a = require('a');\n", false],
])('where the tests start with %j, a shared config is told to skip newer syntax: %s', (start, isSkipped) => {
  const files = { 'eslint.config.mjs': "import shared from 'shared';\nexport default [...shared];\n" };
  const test = `${start}process.env.TZ = 'UTC';\nit('a', function () {});\n`;
  const result = migrate(files, { before: `${test}before(a);`, after: test });
  expect(result['eslint.config.mjs'].includes('jest.environment.cjs')).toBe(isSkipped);
});
