const fc = require('fast-check');
const { version } = require('../../../package.json');
const { removeJson, setJson } = require('../../../src/packages/json-edit');
const { manifest, plan, spec } = require('./project');

function dependenciesAfter(devDependencies, files, options) {
  const result = plan(
    { 'package.json': manifest('mocha', { devDependencies }), 'test/a.js': spec('a'), ...files },
    options,
  );
  return result.manifest().devDependencies;
}

describe('libraries', () => {
  const old = { chai: '^4', 'sinon-chai': '^3', sinon: '^9', expect: '^1.20.2', moodswing: '*', '@types/chai': '^4' };

  test('go when nothing uses them', () => {
    const files = {
      '.mocharc.yml': 'require: chai/register-expect',
      '.eslintrc.json': { env: { mocha: true } },
      'README.md': 'chai',
    };
    expect(dependenciesAfter(old, files)).toEqual({ jest: '^30.0.0', sinon: '^9' });
  });

  test.each([
    ['test/b.js', "const legacyExpect = require('expect');", ['expect']],
    ['test/b.coffee', "{ expect } = require 'moodswing'", ['moodswing']],
    ['test/b.mjs', "import plugin from 'sinon-chai';", ['chai', 'sinon-chai', '@types/chai']],
    ['test/index.html', '<script src="../node_modules/mocha/mocha.js"></script>', ['mocha']],
    ['.travis.yml', 'script: istanbul cover _mocha', ['mocha']],
  ])('stay for %s', (file, text, names) => {
    expect(Object.keys(dependenciesAfter(old, { [file]: text })).sort()).toEqual([...names, 'jest', 'sinon'].sort());
  });

  test('are added when migrated files load them', () => {
    const text = "import { jest } from '@jest/globals';\nimport legacyExpect from 'migrate-expect/compat';";
    expect(dependenciesAfter({ jest: '^29.7.0' }, { 'test/b.mjs': text })).toEqual({
      '@jest/globals': '^29.0.0',
      jest: '^29.7.0',
      'migrate-expect': `^${version}`,
    });
  });
});

describe('staying on Mocha', () => {
  const migrated =
    "const { expect } = require('expect');\nconst jest = require('jest-mock');\nconst old = require('migrate-expect/compat');";
  const files = {
    'package.json': manifest('mocha', { devDependencies: { chai: '^4', expect: '^1' } }),
    'test/a.js': migrated,
  };

  test('changes dependencies and nothing else', () => {
    const result = plan(files, { runner: 'mocha' });
    expect(Object.keys(result.written)).toEqual(['package.json']);
    expect(result.findings).toEqual([]);
    const devDependencies = { expect: '^30.0.0', 'jest-mock': '^30.0.0', 'migrate-expect': `^${version}` };
    expect(result.manifest()).toEqual(manifest('mocha', { devDependencies }));
    expect(plan(result.after, { runner: 'mocha' }).changes).toEqual([]);
  });

  test('reports a file that is still on expect@1', () => {
    const result = plan({ ...files, 'test/b.js': "var expect = require('expect');" }, { runner: 'mocha' });
    expect(result.findings).toMatchObject([{ code: 'setup-old-expect', path: 'test/b.js' }]);
  });

  test("keeps a library that Mocha's config loads", () => {
    const rc = { '.mocharc.json': { require: 'chai/register-should' } };
    expect(dependenciesAfter({ chai: '^4' }, rc, { runner: 'mocha' })).toHaveProperty('chai');
  });
});

test.each([
  [{}, {}, 'npm'],
  [{}, { 'pnpm-lock.yaml': '' }, 'pnpm'],
  [{ packageManager: 'yarn@4.0.0' }, { 'package-lock.json': '{}' }, 'yarn'],
])('the install command for %j and %j is that of %s', (fields, files, manager) => {
  const result = plan({ 'package.json': manifest('mocha', fields), 'test/a.js': spec('a'), ...files });
  expect(result.nextSteps).toEqual([`Run \`${manager} install\`, as the dependencies have changed.`]);
  expect(Object.keys(result.written)).toEqual(['package.json', 'jest.config.js']);
});

describe('package.json keeps its formatting', () => {
  test.each([
    [
      '\uFEFF{\r\n\t"files": ["a",  "b"],\r\n\t"scripts": { "test": "mocha" }\r\n}',
      '\uFEFF{\r\n\t"files": ["a",  "b"],\r\n\t"scripts": { "test": "jest" },\r\n\t"devDependencies": {\r\n\t\t"jest": "^30.0.0"\r\n\t}\r\n}',
    ],
    [
      '{"scripts":{"test":"mocha"},"devDependencies":{"a":"1","mocha":"1"}}\n',
      '{"scripts":{"test":"jest"},"devDependencies":{"a":"1","jest":"^30.0.0"}}\n',
    ],
  ])('%j', (before, after) => {
    expect(plan({ 'package.json': before, 'test/a.js': spec('a') }).written['package.json']).toBe(after);
  });

  test('whatever is set and removed', () => {
    const key = fc.stringMatching(/^[a-e]{1,2}$/);
    const indent = fc.constantFrom('', '  ', '    ', '\t');
    const property = fc.property(
      fc.dictionary(key, fc.string()),
      key,
      key,
      indent,
      (entries, added, removed, space) => {
        const text = JSON.stringify({ name: 'a', list: entries }, null, space);
        const edited = removeJson(setJson(text, ['list', added], 'new "$&"'), ['list', removed]);
        const list = { ...entries, [added]: 'new "$&"' };
        delete list[removed];
        expect(JSON.parse(edited)).toEqual({ name: 'a', list });
        expect(edited).toBe(JSON.stringify(JSON.parse(edited), null, space));
      },
    );
    fc.assert(property, { seed: 6 });
  });
});

test('a project on TypeScript 4 gets Jest 29, whose types it can read', () => {
  expect(dependenciesAfter({ typescript: '~4.6.0', '@types/mocha': '^9' }, {})).toMatchObject({
    jest: '^29.7.0',
    '@types/jest': '^29.5.0',
  });
});
