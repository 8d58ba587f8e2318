const { globsToMatcher } = require('jest-util');
const fc = require('fast-check');
const { planSetup } = require('../../../src/project/setup');
const { setupFindings } = require('../../../src/project/setup/findings');
const { TARGETS } = require('../../../src/registry');
const { findPackages } = require('../../../src/packages/find-packages');
const { scriptsOf } = require('../../../src/packages/package-view');
const { configReader } = require('../../../src/runners/mocha/config');
const { optionsOf } = require('../../../src/runners/mocha/config/options');
const { REPOSITORY, inputOf, manifest, plan, spec } = require('./project');

const planScript = (script, rest, files) =>
  plan({ 'package.json': manifest(script, rest), 'test/a.js': spec('a'), ...files });

/** The package, and its first start of Mocha. */
function firstCommand(files) {
  const [pkg] = findPackages(inputOf(files));
  return [pkg, configReader.findCommands(scriptsOf(pkg.manifest))[0]];
}

const readRun = (files) => configReader.read(...firstCommand(files), []);

describe("Mocha's options", () => {
  test('are merged from every source, the strongest first', () => {
    const [pkg, command] = firstCommand({
      'package.json': manifest('mocha -t 1s -r a', {
        mocha: { timeout: 3, ui: 'tdd', require: 'c' },
        devDependencies: { mocha: '^7.0.0' },
      }),
      '.mocharc.jsonc': '// comment\n{ "timeout": 2, "require": ["b"], "spec": "spec/*.js" }',
      'test/mocha.opts': '# comment\n--ui bdd\n--bail\n--compilers coffee:d',
    });
    expect(optionsOf(pkg, command)).toMatchObject({
      timeout: 1000,
      ui: 'tdd',
      spec: ['spec/*.js'],
      require: ['d', 'a', 'b', 'c'],
      extension: ['js', 'cjs', 'mjs', 'coffee'],
      other: { bail: true },
    });
    expect(firstCommand({ 'package.json': { scripts: { test: 'tap' } } })[1]).toBeUndefined();
  });

  test.each([
    ['', 2000],
    ['-t 1.5s', 1500],
    ['-t "2 minutes"', 120000],
    ['-t 300ms', 300],
    ['-t 1e4', 10000],
    ['-t 0', 0],
    ['--no-timeout', 0],
  ])('`mocha %s` has a time limit of %d', (flags, timeLimit) => {
    expect(readRun({ 'package.json': manifest(`mocha ${flags}`) }).timeLimit).toBe(timeLimit);
  });

  test('are read from a .mocharc.js without running it', () => {
    const rc = 'const exit = true;\nmodule.exports = {\n  exit,\n  timeout: process.exit(1),\n};\n';
    const result = planScript('mocha', {}, { '.mocharc.js': rc });
    expect(result.config()).toMatchObject({ forceExit: true, testTimeout: 2000 });
    expect(result.findings).toMatchObject([{ code: 'setup-dynamic-config', path: '.mocharc.js', line: 4, column: 3 }]);
    expect(result.nextSteps).toContainEqual(expect.stringContaining('Delete .mocharc.js, which Jest does not read'));
  });

  test.each([
    ['mocha --check-leaks', 'setup-option-dropped'],
    ['mocha build/test', 'setup-no-tests'],
    ['mocha --loader ./loader.mjs', 'setup-transform'],
  ])('%s is reported as %s', (script, code) => {
    expect(planScript(script).codes).toEqual([code]);
  });

  test('a broken package.json is named, and nothing changes', () => {
    const result = plan({ 'package.json': '{ "scripts": ', 'test/a.js': spec('a') });
    expect(result).toMatchObject({ changes: [], findings: [{ code: 'setup-unreadable', path: 'package.json' }] });
  });
});

test('the usual config is short, and comes from a run in neutral terms', () => {
  const files = {
    'package.json': manifest('mocha -r ./test/setup --exit'),
    'test/setup.js': 'global.a = 1;',
    'test/a.js': spec('a'),
    'test/b.js': spec('b'),
  };
  const result = plan(files);
  expect(result.written['jest.config.js']).toBe(`/** @type {import('jest').Config} */
module.exports = {
  testMatch: ['<rootDir>/test/*.{js,cjs,mjs}', '!**/test/setup.js'],
  setupFilesAfterEnv: ['<rootDir>/test/setup.js'],
  // Files run as they are, without Babel.
  transform: {},
  testTimeout: 2000,
  // One file at a time. Remove this if they share no port, file or database.
  maxWorkers: 1,
  forceExit: true,
};
`);
  expect(readRun(files)).toMatchObject({
    files: { tests: ['test/a.js', 'test/b.js'] },
    setupModules: ['./test/setup.js'],
    timeLimit: 2000,
    forceExit: true,
    otherOptions: [],
  });
});

test("Jest's matcher takes the tests of any tree, and nothing else", () => {
  const folder = fc.constantFrom('test', 'a', 'such', 'x (1)', '[id]', '{b}', 'c+', '@d', '!e');
  const name = fc.constantFrom('a.js', 'b.spec.js', 'c.spec.js', 'd.js', '[e].js', 'f(1).js', 'g$.js');
  const file = fc.tuple(fc.array(folder, { maxLength: 3 }), name).map((parts) => ['test', ...parts.flat()].join('/'));
  const property = fc.property(fc.dictionary(file, fc.boolean(), { minKeys: 1, maxKeys: 12 }), (tree) => {
    const texts = Object.entries(tree).map(([path, isTest]) => [path, isTest ? spec('a') : 'exports.a = 1;']);
    const root = '/no/test/such/test';
    const { testMatch } = plan(
      { 'package.json': manifest('mocha --recursive'), ...Object.fromEntries(texts) },
      { root },
    ).config();
    const selects = globsToMatcher(testMatch.map((glob) => glob.replace(/^<rootDir>/, root)));
    expect(Object.fromEntries(texts.map(([path]) => [path, selects(`${root}/${path}`)]))).toEqual(tree);
  });
  fc.assert(property, { seed: 6, numRuns: 300 });
});

describe("chai's entry points", () => {
  const script = 'mocha -r chai/register-expect -r chai/register-should -r chai/register-assert';
  test.each([
    ["expect(a).toBe('assert it');", undefined],
    ["const assert = require('assert'); assert.ok(query.should());", undefined],
    ['a.should.be.empty;', ['chai/register-should']],
    ['should.exist(a);', ['chai/register-should']],
    ['assert.isEmpty(a);', ['chai/register-assert']],
  ])('with %s', (body, expected) => {
    const result = planScript(script, { devDependencies: { chai: '^4' } }, { 'test/a.js': spec('a', body) });
    expect(result.config().setupFilesAfterEnv).toEqual(expected);
    expect('chai' in result.manifest().devDependencies).toBe(expected !== undefined);
  });
});

describe('transforms', () => {
  const typed = { 'test/a.ts': spec('a') };
  const typescript = { devDependencies: { typescript: '^5', '@types/mocha': '^10' } };

  test.each([
    ['mocha -r ts-node/register test/*.ts', 'ts-jest'],
    ['TS_NODE_TRANSPILE_ONLY=true mocha -r ts-node/register test/*.ts', ['ts-jest', { diagnostics: false }]],
    [
      'ts-mocha -p test/tsconfig.json test/*.ts',
      ['ts-jest', { tsconfig: '<rootDir>/test/tsconfig.json', diagnostics: false }],
    ],
    ['mocha -r @swc/register test/*.ts', '@swc/jest'],
  ])('%s', (script, transformer) => {
    const result = planScript(script, typescript, typed);
    expect(result.config().transform).toEqual({ '\\.(ts|tsx)$': transformer });
    expect(Object.keys(result.manifest().devDependencies)).toEqual(
      expect.arrayContaining(['@types/jest', [transformer].flat()[0]]),
    );
  });

  test("ts-jest does not warn in every file of Node's module formats", () => {
    const files = { ...typed, 'tsconfig.json': { compilerOptions: { module: 'NodeNext' } } };
    const [, options] = Object.values(planScript('mocha -r tsx test/*.ts', typescript, files).config().transform)[0];
    expect(options.diagnostics).toEqual({ ignoreCodes: [151002], exclude: ['**'] });
  });

  test('a type error that the old hook let pass does not keep ts-jest from compiling', () => {
    const files = { ...typed, 'tsconfig.json': { compilerOptions: { noEmitOnError: true } } };
    const [, options] = Object.values(planScript('mocha -r tsx test/*.ts', typescript, files).config().transform)[0];
    expect(options.tsconfig).toEqual({ noEmitOnError: false });
  });

  test("tsconfig.json gets Jest's types, and lends its paths", () => {
    const tsconfig =
      '{ // strict\n"compilerOptions": { "types": ["mocha", "chai", "node"], "paths": { "@/*": ["./src/*"] } } }';
    const devDependencies = { ...typescript.devDependencies, chai: '^4', '@types/chai': '^4' };
    const result = planScript(
      'mocha -r ts-node/register -r tsconfig-paths/register test/*.ts',
      { devDependencies },
      { ...typed, 'tsconfig.json': tsconfig },
    );
    expect(result.written['tsconfig.json']).toBe(tsconfig.replace('"mocha", "chai"', '"jest"'));
    expect(result.config().moduleNameMapper).toEqual({ '^@/(.*)$': ['<rootDir>/src/$1'] });
  });

  test('Babel 6 compiles through a file of its own', () => {
    const result = planScript('mocha --compilers js:babel-register', { devDependencies: { 'babel-register': '^6' } });
    expect(result.config().transform).toEqual({ '\\.(js|jsx)$': '<rootDir>/jest.babel.cjs' });
    expect(result.written['jest.babel.cjs']).toContain("require('babel-core')");
    expect(result.manifest().devDependencies).toHaveProperty('babel-core');
  });

  test('a hook that a test file registers counts', () => {
    const result = planScript('mocha', {}, { 'test/a.js': `require('coffee-script');\n${spec('a')}` });
    expect(result.written['jest.coffee.cjs']).toContain("require('coffee-script')");
  });
});

describe('an existing Jest config', () => {
  const script = 'mocha -r ./setup.js -t 9000';
  const setup = { 'setup.js': 'global.a = 1;' };

  test('is left, and what it lacks is reported', () => {
    const result = planScript(script, {}, { ...setup, 'jest.config.js': 'module.exports = { verbose: true };' });
    expect(Object.keys(result.written)).toEqual(['package.json']);
    expect(result.findings.map(({ path, message }) => `${path} ${/Add (.*)/.exec(message)[1]}`)).toEqual([
      "jest.config.js testMatch: ['<rootDir>/test/*.{js,cjs,mjs}']",
      "jest.config.js setupFilesAfterEnv: ['<rootDir>/setup.js']",
      'jest.config.js testTimeout: 9000',
    ]);
  });

  test('that lacks nothing is not reported', () => {
    const jest = { testRegex: 'test/.*js$', setupFiles: ['./setup'], testTimeout: 10000 };
    expect(planScript(script, { jest }, setup).findings).toEqual([]);
  });
});

describe('the cost', () => {
  function countReads(packageJson, count) {
    const files = Array.from(
      { length: count },
      (_, index) => `test/${index % 100}/${index}${index % 2 ? '.spec' : ''}.js`,
    );
    let reads = 0;
    const textAfter = (file) => {
      reads += 1;
      if (file === 'package.json') return JSON.stringify(packageJson);
      return /\d\.spec\.js$/.test(file) ? spec('a') : /\d\.js$/.test(file) ? '' : undefined;
    };
    const result = planSetup({
      root: '/no/such/project',
      files: ['package.json', ...files],
      textAfter,
      runner: 'jest',
    });
    return { reads, ...result };
  }

  test('a project with no Mocha has only its package.json read', () => {
    expect(countReads({ scripts: { test: 'jest' } }, 1000)).toMatchObject({
      reads: 1,
      changes: [],
      findings: [],
      nextSteps: [],
    });
  });

  test('reads grow with the number of files, and the config does not', () => {
    const [small, large] = [500, 2000].map((count) => countReads(manifest('mocha --recursive'), count));
    expect(large.reads).toBeLessThan(small.reads * 4);
    expect(large.changes).toEqual(small.changes);
  });
});

test('the manual explains every finding', () => {
  const manual = require('node:fs').readFileSync(`${REPOSITORY}/docs/setup.md`, 'utf8');
  expect(TARGETS.flatMap(setupFindings).filter(({ code }) => !manual.includes(`\`${code}\``))).toEqual([]);
});

test('a file that may define tests is run, and reported', () => {
  const files = { 'package.json': manifest('mocha'), 'test/store.js': "require('shared-suite')(require('..'));" };
  expect(readRun(files).files.tests).toEqual(['test/store.js']);
  expect(plan(files).findings).toMatchObject([{ code: 'setup-no-tests', path: 'test/store.js' }]);
});

test.each(['chai.Assertion.addProperty("a", f);', 'jest.setTimeout(1);'])('a file with only %s is set-up', (text) => {
  expect(planScript('mocha', {}, { 'test/b.js': text }).config().setupFilesAfterEnv).toEqual(['<rootDir>/test/b.js']);
});

test('module syntax needs a transform only where it is code', () => {
  const transformFor = (text) => planScript('mocha', {}, { 'test/a.js': text + spec('a') }).config().transform;
  expect(Object.keys(transformFor("import a from 'a';\n"))).toEqual(['\\.js$']);
  expect(transformFor("const sample = `\nimport a from 'a';`;\n")).toEqual({});
});
