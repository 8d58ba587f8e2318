const { Linter } = require('eslint');
const fs = require('node:fs');
const path = require('node:path');
// The process that runs Prettier is started from the build.
const { migrateProject } = require('../../dist');
const { createProject, manifest, write } = require('../project/setup/project');

const TEST = `const { expect } = require("chai");

it("a", () => {
  expect(() => JSON.parse("{")).to.throw(SyntaxError, /JSON/);
  const options = { onError: () => expect.fail() };
  expect(aRatherLongNameForAValue.withAProperty.andOneMoreOfIt).to.be.above(1);
});
`;

async function migrate(devDependencies, files, options) {
  const cwd = createProject({
    'package.json': manifest('mocha', { devDependencies: { chai: '^4', ...devDependencies } }),
    ...files,
  });
  const report = await migrateProject({ cwd, force: true, ...options });
  const findings = report.files.flatMap((file) => file.findings).filter(({ code }) => code === 'setup-formatter');
  return { cwd, report, findings, read: (file) => fs.readFileSync(path.join(cwd, file), 'utf8') };
}

const prettier = { prettier: '^3' };
const BROKEN_CONFIG = { '.prettierrc.js': 'throw new Error("config ran");\n' };

test('Prettier formats the files that it accepted, and no others', async () => {
  const files = { 'test/a.js': TEST, 'test/b.js': `${TEST}\n\n\n`, 'test/c.js': TEST, '.prettierignore': 'c.js' };
  const { read, report } = await migrate(prettier, files);
  const plain = await migrate(prettier, files, { formatter: false });
  expect(read('test/a.js')).not.toBe(plain.read('test/a.js'));
  expect(
    read('test/a.js')
      .split('\n')
      .filter((line) => line.length > 80),
  ).toEqual([]);
  for (const file of ['test/b.js', 'test/c.js']) expect(read(file)).toBe(plain.read(file));
  expect(report.notes).toContainEqual(expect.stringMatching(/^Prettier formatted/));
}, 60_000);

test('a dry run only says that it will, and a failure is a finding', async () => {
  const files = { 'test/a.js': TEST, ...BROKEN_CONFIG };
  const dry = await migrate(prettier, files, { dryRun: true });
  expect(dry.findings).toEqual([]);
  expect(dry.report.notes).toContainEqual(expect.stringMatching(/^Prettier will format/));
  const { findings, read } = await migrate(prettier, files);
  expect(findings[0].message).toContain('config ran');
  expect(read('test/a.js')).toContain('toBeGreaterThan');
}, 60_000);

test('a formatter that fails on the old files too is left out in silence', async () => {
  const { findings } = await migrate(prettier, { 'test/a.js': TEST, '.prettierrc': '{ "parser": "none" }' });
  expect(findings).toEqual([]);
});

test('a formatter that writes in place gets copies, which are cleared away', async () => {
  const { cwd, read } = await migrate(
    { standard: '^17' },
    {
      'test/a.js': TEST,
    },
    { dryRun: true },
  );
  const fix = `for (const file of process.argv.slice(3)) fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace('toBeGreaterThan', 'FIXED'));`;
  const folder = path.join(cwd, 'node_modules/standard');
  fs.mkdirSync(folder);
  fs.writeFileSync(path.join(folder, 'package.json'), '{ "bin": { "standard": "fix.js" } }');
  fs.writeFileSync(path.join(folder, 'fix.js'), `const fs = require('fs'); ${fix}`);
  await migrateProject({ cwd, force: true });
  expect(read('test/a.js')).toContain('FIXED');
  expect(fs.readdirSync(path.join(cwd, 'test'))).toEqual(['a.js']);
}, 60_000);

test("Biome's linter is told to skip a line of a generated file, and fixes a function that lost its `this`", async () => {
  const cwd = createProject({
    'package.json': manifest('biome lint && mocha', { devDependencies: { '@biomejs/biome': '^2' } }),
    'test/a.js': "it('a', function () {\n  this.timeout(5);\n});\n",
  });
  // Biome is a large binary. This has its flags and its report for GitHub.
  write(path.join(cwd, 'node_modules/@biomejs/biome'), {
    'package.json': { name: '@biomejs/biome', bin: { biome: 'index.js' } },
    'index.js': `const fs = require('fs');
      const args = process.argv.slice(2);
      const report = (rule, file, line) => console.log('::error title=lint/' + rule + ',file=' + file + ',line=' + line + ',col=1::No.');
      for (const file of args[0] === 'lint' ? args.filter((each) => each.startsWith('./')) : []) {
        const text = fs.readFileSync(file, 'utf8');
        if (args.includes('--write')) fs.writeFileSync(file, text.replace('function ()', '() =>'));
        else if (text.includes('function') && !text.includes('this')) report('complexity/useArrowFunction', file, 1);
        else if (text.includes('module.exports')) report('style/noCommonJs', file, 2);
      }`,
  });
  await migrateProject({ cwd, force: true });
  const read = (file) => fs.readFileSync(path.join(cwd, file), 'utf8');
  expect(read('test/a.js')).toMatch(/^it\('a', \(\) => \{/);
  expect(read('jest.config.js')).toContain('// biome-ignore lint/style/noCommonJs: generated\nmodule.exports');
}, 60_000);

test('xo fixes the layout of the files that it accepted, and nothing else', async () => {
  const keys = "const {expect} = require('chai');\n\nit('a', () => {\n\texpect(user).to.have.keys('a', 'b');\n});\n";
  const cwd = createProject({
    'package.json': manifest('xo && mocha', { devDependencies: { chai: '^4', xo: '^0.58.0' } }),
    'test/a.js': `${keys}var fixable;\n`,
    'test/b.js': `${keys}use([1]);\n`,
  });
  // xo is large, and is ESLint with a fixed config. This has its interface, on the real ESLint.
  write(path.join(cwd, 'node_modules/xo'), {
    'package.json': { name: 'xo', version: '0.58.0', type: 'module', exports: './index.js', bin: './index.js' },
    'index.js': `import { ESLint } from 'eslint';
      const rules = { 'array-bracket-spacing': ['error', 'always'], 'no-var': 'error' };
      const seen = new Set();
      export default {
        async lintText(text, { cwd, filePath }) {
          // As with a stale tsconfig.json, it cannot parse a file at the first try.
          if (!seen.has(filePath) && seen.add(filePath)) return { results: [{ messages: [{ ruleId: null }] }] };
          const eslint = new ESLint({ cwd, overrideConfigFile: true, overrideConfig: { rules } });
          const results = await eslint.lintText(text, { filePath });
          return { results, rulesMeta: eslint.getRulesMetaForResults(results) };
        },
      };`,
  });
  const { notes } = await migrateProject({ cwd, force: true });
  const read = (file) => fs.readFileSync(path.join(cwd, file), 'utf8');
  expect(notes).toContainEqual(expect.stringMatching(/^xo formatted/));
  expect(read('test/a.js')).toMatch(/toEqual\(\[ 'a', 'b' \]\)[^]*var fixable/);
  expect(read('test/b.js')).toContain("toEqual(['a', 'b'])");
}, 60_000);

describe('ESLint', () => {
  const KEYS = "const { expect } = require('chai');\n\nit('a', () => {\n  expect(user).to.have.keys('a', 'b');\n});\n";
  const rules = { 'array-bracket-spacing': ['error', 'always'], 'no-var': 'error' };
  const lintedBy = (lint, files) =>
    migrate(
      {},
      {
        'package.json': {
          scripts: { test: 'mocha', lint },
          devDependencies: { chai: '^4', mocha: '^10' },
        },
        'test/a.js': `${KEYS}var fixable;\n`,
        'test/b.js': `${KEYS}use([1]);\n`,
        ...files,
      },
    );

  test.each([
    ['eslint .', { 'eslint.config.js': `module.exports = [ { rules: ${JSON.stringify(rules)} } ];\n` }],
    ['ESLINT_USE_FLAT_CONFIG=false eslint .', { '.eslintrc.json': { root: true, env: { es2022: true }, rules } }],
  ])('under `%s` it fixes the layout of the files that it accepted, and nothing else', async (lint, config) => {
    const { read, findings } = await lintedBy(lint, config);
    expect(findings).toEqual([]);
    expect(read('test/a.js')).toMatch(/toEqual\(\[ 'a', 'b' \]\)[^]*var fixable/);
    expect(read('test/b.js')).toContain("toEqual(['a', 'b'])");
  });

  test.each([
    ['eslint .', true],
    ['eslint --ext .js test', false],
  ])('under `%s`, a generated file switches off the rules that it breaks: %s', async (lint, isExcused) => {
    const config = "module.exports = [{ rules: { 'no-restricted-properties': [2, { property: 'exports' }] } }];\n";
    const { read } = await lintedBy(lint, { 'eslint.config.js': config });
    expect(read('jest.config.js').startsWith('/* eslint-disable no-restricted-properties */\n')).toBe(isExcused);
  });

  test('a new comment does not declare a global that a shared config has', async () => {
    const files = {
      'package.json': manifest('mocha', {
        scripts: { lint: 'eslint test' },
        devDependencies: { chai: '^4', eslint: '^9' },
      }),
      'shared/rules.js': `const globals = Object.fromEntries('it expect'.split(' ').map((name) => [name, false]));
        module.exports = [{ languageOptions: { globals, sourceType: 'commonjs' }, rules: { 'no-redeclare': 2 } }];`,
      'eslint.config.js':
        "module.exports = [...require(['.', 'shared', 'rules'].join('/')), { rules: { 'no-undef': 2 } }];\n",
      'test/a.js': KEYS,
    };
    const unchecked = await migrate({}, files, { runner: 'vitest', formatter: false });
    expect(unchecked.read('test/a.js')).toContain('/* global expect */');
    expect((await migrate({}, files, { runner: 'vitest' })).read('test/a.js')).toMatch(/^it\('a'/);
  });

  test('a generated file escapes a rule that is set for it and not loaded', async () => {
    const config = {
      root: true,
      env: { es2022: true },
      overrides: [{ files: ['jest.*'], rules: { 'typed/absent': 2 } }],
    };
    const { read } = await lintedBy('ESLINT_USE_FLAT_CONFIG=false eslint .', { '.eslintrc.json': config });
    const linter = new Linter({ configType: 'eslintrc' });
    expect(linter.verify(read('jest.config.js'), config.overrides[0])).toEqual([]);
  });

  test('a rule that only the new code breaks is a finding', async () => {
    const rule = "{ 'no-restricted-properties': [2, { property: 'toEqual' }], 'no-var': 2 }";
    const { findings } = await lintedBy('eslint test', {
      'eslint.config.js': `module.exports = [{ rules: ${rule} }];\n`,
    });
    expect(JSON.stringify(findings)).toMatch(/no-restricted-properties, at line 2/);
    expect(JSON.stringify(findings)).not.toContain('no-var');
  });

  test("a shared config's rule for the old runner is switched off where it misreads a new hook", async () => {
    const { findings, read } = await lintedBy('eslint test', {
      'shared/rules.js': `const create = (context) => ({ 'Identifier[name=beforeAll]': (node) => context.report({ node, message: 'no' }) });
        const name = ['mo', 'cha'].join('');
        module.exports = [{ plugins: { [name]: { rules: { setup: { create } } } }, rules: { [name + '/setup']: 2 } }];`,
      'eslint.config.js': "module.exports = require('./shared/rules');\n",
      'test/b.js': `${KEYS}before(() => {});\n`,
    });
    expect(findings).toEqual([]);
    expect(read('test/b.js')).toMatch(/^\/\* eslint-disable mocha\/setup \*\/\n/);
    expect(read('test/a.js')).not.toContain('eslint-disable');
  });

  test('an old version fixes the layout too', async () => {
    const cwd = createProject({
      'package.json': manifest('eslint test && mocha', { devDependencies: { chai: '^4', eslint: '^6' } }),
      'test/a.js': `${KEYS}var fixable;\n`,
    });
    // It has the interface of ESLint 6, on the real rules.
    write(path.join(cwd, 'node_modules/eslint'), {
      'package.json': { name: 'eslint', version: '6.8.0' },
      'index.js': `const { Linter } = require(${JSON.stringify(require.resolve('eslint'))});
        const linter = new Linter({ configType: 'eslintrc' });
        const config = { env: { es2022: true }, rules: ${JSON.stringify(rules)} };
        exports.CLIEngine = class {
          executeOnText = (text) => ({ results: [{ messages: linter.verify(text, config) }] });
          getRules = () => linter.getRules();
        };`,
    });
    await migrateProject({ cwd, force: true });
    expect(fs.readFileSync(path.join(cwd, 'test/a.js'), 'utf8')).toMatch(/toEqual\(\[ 'a', 'b' \]\)[^]*var fixable/);
  });

  test('a version whose rules name no kind fixes punctuation too', async () => {
    const cwd = createProject({
      'package.json': manifest('eslint test && mocha', { devDependencies: { chai: '^4', eslint: '^5' } }),
      'test/a.js': "const { expect } = require('chai');\nit('a', () => expect(a).to.be.a('string'));\n",
    });
    // It has the interface of ESLint 5.3, on the real rules. The second rule's fix is no layout.
    write(path.join(cwd, 'node_modules/eslint'), {
      'package.json': { name: 'eslint', version: '5.3.0' },
      'index.js': `const { Linter } = require(${JSON.stringify(require.resolve('eslint'))});
        const linter = new Linter({ configType: 'eslintrc' });
        const rules = (text) => (text.includes('chai') ? {} : { quotes: [2, 'double'], 'arrow-body-style': [2, 'always'] });
        exports.CLIEngine = class {
          executeOnText = (text) => ({ results: [{ messages: linter.verify(text, { env: { es2022: true }, rules: rules(text) }) }] });
          getRules = () => new Map([...linter.getRules()].map(([name, { meta }]) => [name, { meta: { fixable: meta.fixable } }]));
        };`,
    });
    await migrateProject({ cwd, force: true });
    expect(fs.readFileSync(path.join(cwd, 'test/a.js'), 'utf8')).toContain('it("a", () => expect(');
  });

  test('it is not started where no script starts it', async () => {
    const { findings } = await lintedBy('true', { 'eslint.config.js': 'throw new Error("config ran");\n' });
    expect(findings).toEqual([]);
  });
});
