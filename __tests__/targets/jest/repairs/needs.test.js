// Which projects get which repair or announcement, and which get none.
const fc = require('fast-check');
const { findPackages } = require('../../../../src/packages/find-packages');
const { scriptsOf } = require('../../../../src/packages/package-view');
const { configReader } = require('../../../../src/runners/mocha/config');
const { setupWriter } = require('../../../../src/targets/jest/config');
const { fileOrder } = require('../../../../src/targets/jest/repairs/file-order');
const { inputOf, manifest, plan, spec } = require('../../../project/setup/project');

/** `test` is the body of a test, and `source` the text of the module that it loads. */
const project = ({ test = '', source = '', script = 'mocha', fields, ...files }) => ({
  'package.json': manifest(script, fields),
  'src/a.js': source,
  'test/a.js': `const a = require('../src/a');\n${spec('a', test)}`,
  ...files,
});

function repairsOf(parts) {
  const [pkg] = findPackages(inputOf(project(parts)));
  const run = configReader.read(pkg, configReader.findCommands(scriptsOf(pkg.manifest))[0], []);
  const { repairs } = setupWriter.open(pkg).add(run, { script: 'test', moduleOnlyPackages: [], librarySetups: [] });
  return repairs.map(({ code }) => code);
}

const second = (body) => ({ 'test/b.js': spec('b', body) });

test.each([
  ['built-in-classes', { test: 'expect(a).toThrow(Error);', source: "require('node:fs');" }],
  ['built-in-classes', { test: 'assert.throws(a, TypeError);', source: 'new URL(text);' }],
  ['built-in-classes', { test: 'a(jest.fn());', source: 'handler instanceof Function;' }],
  ['built-in-classes', { test: 'expect(a).toBeInstanceOf(Map);', source: 'structuredClone(value);' }],
  ['process-env', { test: "process.env.TZ = 'UTC';" }],
  ['process-env', { test: "process.env.A = '1';", source: "require('worker_threads');" }],
  ['node-env', { source: "if (process.env.NODE_ENV !== 'test') listen();" }],
  ['node-env', { source: 'const { NODE_ENV } = process.env;' }],
  ['node-env', { source: 'load(`./${process.env.NODE_ENV}.json`);' }],
  ['node-env', { source: "require('config');", 'config/development.json': {} }],
  ['node-env', { script: 'mocha -r @babel/register', '.babelrc': { env: { development: {} } } }],
  [
    'node-env',
    {
      script: 'mocha -r @babel/register',
      '.babelrc': { env: { test: {} } },
      fields: { scripts: { build: 'BABEL_ENV=test babel src' } },
    },
  ],
  ['coverage-variables', { script: 'nyc mocha', source: 'process.env.NYC_CWD;' }],
  ['process-cwd', { test: "jest.spyOn(process, 'cwd');", source: "require('path');" }],
  ['console', { test: "sinon.stub(process.stderr, 'write');", source: 'console.error(1);' }],
  ['process-events', { test: "process.once('warning', a);" }],
  ['dynamic-import', { source: 'exports.a = (name) => import(name);' }],
  ['dynamic-import', { source: "require('./plugins/' + name);", 'src/plugins/b.js': "import('b');" }],
  ['require-esm', { source: "require('./b');", 'src/b.js': 'export const b = 1;' }],
  ['file-order', { source: "require('pg');", ...second('') }],
  ['file-order', { 'test/01-b.js': spec('b'), 'test/02-c.js': spec('c') }],
  ['ignore-styles', { script: 'mocha -r ignore-styles' }],
  ['module-alias', { source: "require('module-alias/register');", fields: { _moduleAliases: { '@': 'src' } } }],
  ['app-module-path', { source: "require('app-module-path').addPath(__dirname);" }],
  ['nested-manifests', { 'test/x/package.json': { name: 'same' }, 'test/y/package.json': { name: 'same' } }],
])('%s is needed by %j', (code, parts) => {
  expect(repairsOf(parts)).toEqual([code]);
});

test.each([
  { test: 'expect(a).toThrow(RangeError);', source: 'throw new RangeError();' },
  { test: "require('assert').throws(a, Error);" },
  { test: 'expect(jest.fn()).toEqual(expect.any(Function));' },
  { test: "process.env.A = '1';", source: 'process.env.A;' },
  { source: "if (process.env.NODE_ENV !== 'production') warn();" },
  { source: 'process.env.NODE_ENV;', script: 'NODE_ENV=test mocha' },
  { source: 'process.env.NODE_ENV;', fields: { scripts: { ci: 'NODE_ENV=test npm test' } } },
  { source: 'process.env.NODE_ENV;', script: 'mocha -r ./env.js', 'env.js': "process.env.NODE_ENV = 'test';" },
  { source: "// process.env.NODE_ENV\nconst text = 'import(a)', quote = /'/; /* import(b) */" },
  { source: 'class A { import(file) {} }' },
  { 'src/unloaded.js': "import('a'); process.env.NODE_ENV;" },
  { test: "require('fs').writeFileSync('a', '');", ...second('') },
  { source: "require('pg');", script: 'mocha --parallel', ...second('') },
  { 'test/__mocks__/own.js': '' },
])('nothing is needed by %j', (parts) => {
  expect(repairsOf(parts)).toEqual([]);
});

describe('an announcement', () => {
  const linesOf = (text, source = '') =>
    plan(project({ source, 'test/a.js': `const a = require('../src/a');\n${spec('a')}${text}` })).findings.map(
      ({ code, line }) => `${code} ${line - 4}`,
    );

  test.each([
    ['setup-sandbox 2', 'afterAll(() => {\n  process.exit(0);\n});'],
    ['setup-sandbox 1', 'if (require.main === module) a();'],
    ['setup-sandbox 1', "const updates = process.argv.includes('--update');"],
    ['setup-sandbox 1', "it('b', () => process.kill(process.pid, 'SIGINT'));"],
    ['setup-modules 1', "Module._extensions['.txt'] = a;"],
    ['setup-modules 1', 'Module._resolveFilename = a;'],
    ['setup-realm 2', "const names = fs.readdirSync('.').sort();\nassert.notDeepStrictEqual(names, []);"],
    ['setup-realm 2', "fs.readdir('.', (error, names) =>\n  assert.deepStrictEqual(names, []));"],
    ['setup-realm 1', "assert.deepStrictEqual(a('.'), []);", 'module.exports = (dir) => fs.readdirSync(dir);'],
  ])('%s is at %j', (finding, text, source = '') => {
    expect(linesOf(text, source)).toEqual([finding]);
  });

  test.each([
    "it('b', () => { return Promise.reject(1).catch(a); });",
    "it('b', () => { process.argv = ['--a']; process.argv.includes('--a'); });",
    "assert.deepStrictEqual([...fs.readdirSync('.')], []);",
    "assert.deepStrictEqual(fs.readdirSync('a'), fs.readdirSync('b'));",
    "assert.deepEqual(fs.readdirSync('.'), []);",
  ])('is not made for %j', (text) => {
    expect(linesOf(text)).toEqual([]);
  });
});

test('the sequencer gives any order', () => {
  const file = fc.array(fc.constantFrom('a', 'B', 'a-b', '_c'), { minLength: 1, maxLength: 3 });
  const files = fc.uniqueArray(
    file.map((parts) => `${parts.join('/')}.js`),
    { minLength: 2 },
  );
  const code = { loadOf: () => ({ specifier: 'pg' }) };
  const property = fc.property(files, (tests) => {
    const module = {};
    const load = (name) => (name === 'path' ? require('node:path') : { default: Object });
    new Function('module', 'require', fileOrder({ run: { files: { tests } }, code }).supportFiles[0].text)(
      module,
      load,
    );
    const given = tests.toSorted().map((name) => ({ path: `/p/${name}`, context: { config: { rootDir: '/p' } } }));
    expect(new module.exports().sort(given).map(({ path }) => path.slice(3))).toEqual(tests);
  });
  fc.assert(property, { seed: 15, numRuns: 200 });
});

describe('support files', () => {
  const zone = { test: "process.env.TZ = 'UTC';" };

  test("leave a file of the user's as it is", () => {
    const result = plan(project({ ...zone, 'jest.environment.cjs': '// mine' }));
    expect(result.config().testEnvironment).toBe('<rootDir>/jest.environment-2.cjs');
    expect(result.written['jest.environment.cjs']).toBeUndefined();
  });

  test('are named in a finding on an existing config', () => {
    const { findings, written } = plan(project({ ...zone, fields: { jest: { testRegex: 'test/' } } }));
    expect(findings.map(({ message }) => /Add (.*)/.exec(message)[1])).toEqual([
      "testEnvironment: '<rootDir>/jest.environment.cjs'",
    ]);
    expect(Object.keys(written)).toContain('jest.environment.cjs');
  });
});

test("Yarn's Plug'n'Play is asked for Jest's path", () => {
  const parts = { source: "import('a');", fields: { packageManager: 'yarn@4.5.0' } };
  const scriptWith = (files) => plan(project({ ...parts, ...files })).manifest().scripts.test;
  expect(scriptWith({})).toBe('node --experimental-vm-modules $(yarn bin jest)');
  expect(scriptWith({ '.yarnrc.yml': 'nodeLinker: node-modules' })).toContain('node_modules/jest/bin/jest.js');
});

test('paths come from the tsconfig that tsx is given, and from those that it extends', () => {
  const { transform, moduleNameMapper, modulePaths } = plan({
    'package.json': manifest('TSX_TSCONFIG_PATH=test/tsconfig.json mocha --import=tsx test/*.ts', {
      devDependencies: { typescript: '^5' },
    }),
    'test/a.ts': spec('a'),
    'test/tsconfig.json': { extends: '../config/base' },
    'config/base.json': {
      compilerOptions: { paths: { '@/*': ['../src/*'], '@/lib/*': ['../lib/*'], '*': ['../vendor/*'] } },
    },
  }).config();
  expect(Object.values(transform)[0][1].tsconfig).toBe('<rootDir>/test/tsconfig.json');
  expect(Object.entries(moduleNameMapper)).toEqual([
    ['^@/lib/(.*)$', ['<rootDir>/lib/$1']],
    ['^@/(.*)$', ['<rootDir>/src/$1']],
  ]);
  expect(modulePaths).toEqual(['<rootDir>/vendor']);
});

test('a test file that another one loads is announced there, unless it only exports its tests', () => {
  const findingsWith = (other) => plan(project({ test: "require('./b');", 'test/b.js': other })).findings;
  expect(findingsWith(spec('b'))).toMatchObject([{ path: 'test/a.js', code: 'setup-modules' }]);
  expect(findingsWith(`module.exports = () => {\n  ${spec('b')}};\n`)).toEqual([]);
});

test.each([
  ['module.exports = (load, name) => delete load.cache[load.resolve(name)];', ['setup-modules']],
  ['module.exports = (load, name) => load(name);', []],
])('a test that hands its `require` to %s is told: %j', (source, codes) => {
  expect(plan(project({ source, test: "a(require, './b');" })).codes).toEqual(codes);
});

test.each([
  ['const fs = require("fs");', ['setup-realm']],
  ['const fs = { readdirSync: () => [] };', []],
])('a strict comparison of what the code lists after %s is announced: %j', (given, codes) => {
  const source = 'exports.list = (fs) => fs.readdirSync(".");';
  expect(plan(project({ source, test: `${given} assert.deepStrictEqual(a.list(fs), []);` })).codes).toEqual(codes);
});

test.each([
  ['mocha -r tsx test/b.ts', ['setup-sandbox']],
  ['mocha test/a.js', []],
])("code that reads its caller's line is announced under `%s`: %j", (script, codes) => {
  const typed = { 'test/b.ts': `import '../src/a';\n${spec('b')}` };
  expect(plan(project({ script, source: 'frame.getLineNumber();', ...typed })).codes).toEqual(codes);
});
