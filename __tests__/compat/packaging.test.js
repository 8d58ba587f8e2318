// Runs the built package in a project of its own, under each runner.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { inspect } = require('node:util');
const { plain } = require('./support');

const ROOT = path.join(__dirname, '../..');
const MOCHA = require.resolve('mocha/bin/mocha.js');
// Another Jest can be tried by naming its bin/jest.js.
const JEST = process.env.COMPAT_JEST ?? require.resolve('jest/bin/jest');
const SCENARIOS = Object.keys(require('./fixtures/scenarios.cjs')()).length;

const folders = [];
afterAll(() => folders.forEach((folder) => fs.rmSync(folder, { recursive: true })));

function project(packages = ['chai', 'chai-subset', 'expect-jsx', 'react']) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'compat-')));
  folders.push(folder);
  fs.cpSync(path.join(__dirname, 'fixtures'), folder, { recursive: true });
  fs.writeFileSync(path.join(folder, 'package.json'), '{}');
  fs.mkdirSync(path.join(folder, 'node_modules'));
  const link = (target, name) => fs.symlinkSync(target, path.join(folder, 'node_modules', name), 'junction');
  link(ROOT, 'migrate-expect');
  for (const name of packages) link(path.join(ROOT, 'node_modules', name), name);
  return folder;
}

function node(cwd, args, env = {}) {
  const options = { cwd, encoding: 'utf8', env: { ...process.env, NODE_PATH: '', FORCE_COLOR: '0', ...env } };
  const { stdout, stderr, status } = spawnSync(process.execPath, args, options);
  return { stdout, output: stdout + stderr, status };
}

function runJest(cwd, files, config = {}, env = {}) {
  const testMatch = files.map((file) => `<rootDir>/${file}`);
  const whole = JSON.stringify({ rootDir: cwd, testMatch, transform: {}, prettierPath: null, ...config });
  return node(cwd, ['--experimental-vm-modules', JEST, '-i', '--json', '--ci=false', '--config', whole], env);
}

const folder = project();
const REGISTER = 'migrate-expect/compat/register';
const ALL_FORMS = ['required.cjs', 'imported.mjs', 'registered.cjs'];

test('Mocha: require, import and the global', () => {
  const { output } = node(folder, ['--require', REGISTER, MOCHA, ...ALL_FORMS]);
  expect(output).toContain(`${3 * SCENARIOS + 1} passing`);
});

test('node:test: require, import and the global', () => {
  const { output } = node(folder, ['--require', REGISTER, '--test', '--test-reporter=tap', ...ALL_FORMS]);
  expect(output).toContain(`# pass ${3 * SCENARIOS + 1}\n# fail 0`);
});

describe('Jest', () => {
  const built = (name) => `<rootDir>/node_modules/migrate-expect/dist/compat/${name}.js`;

  test.each([
    ['require and import', ['required.cjs', 'imported.mjs'], {}, 2 * SCENARIOS + 1],
    ['with modules and mocks reset', ['required.cjs'], { resetModules: true, resetMocks: true }, SCENARIOS],
    ['the global', ['registered.cjs'], { setupFilesAfterEnv: [REGISTER] }, SCENARIOS],
    [
      'the old names mapped to the shim',
      ['mapped.cjs'],
      { moduleNameMapper: { '^expect$': built('index'), '^moodswing$': built('moodswing') } },
      SCENARIOS,
    ],
  ])('%s', (_, files, config, count) => {
    const { output } = runJest(folder, files, config);
    expect(output).toMatch(new RegExp(`Tests: +${count} passed, ${count} total`));
    expect(output).not.toContain('DeprecationWarning');
  });

  test('registering too early says where it belongs', () => {
    const { output } = runJest(folder, ['registered.cjs'], { setupFiles: [REGISTER] });
    expect(output).toContain('List this file under "setupFilesAfterEnv"');
  });

  test('snapshots, assertion counts and highlighted substrings', () => {
    const { stdout } = runJest(folder, ['under-jest.cjs'], {}, { FORCE_COLOR: '1' });
    const results = JSON.parse(stdout).testResults[0].assertionResults;
    expect(results.map(({ status }) => status)).toEqual(['passed', 'passed', 'failed', 'failed', 'failed']);
    const read = (file) => fs.readFileSync(path.join(folder, file), 'utf8');
    expect(read('under-jest.cjs')).toMatch(/toMatchInlineSnapshot\(`\s+{\s+"a": 1,/);
    expect(read('__snapshots__/under-jest.cjs.snap')).toContain('"boom"');
    expect(plain(results[3].failureMessages[0])).toContain('Expected two assertions to be called but received one');
    expect(results[4].failureMessages[0]).toContain('the \x1b[7mslow\x1b[27m fox');
  });
});

describe('Vitest', () => {
  const VITEST = path.join(ROOT, 'node_modules/vitest/vitest.mjs');

  function runVitest(cwd, include, options = {}) {
    // The package is linked here, and Vitest takes only an installed one for a library.
    const test = { globals: true, include, server: { deps: { external: [/dist.compat/] } }, ...options };
    fs.writeFileSync(path.join(cwd, 'vitest.config.mjs'), `export default ${inspect({ test }, { depth: null })}`);
    const { stdout } = node(cwd, [VITEST, 'run', '--update', '--reporter=json', '--maxWorkers=1']);
    const { testResults } = JSON.parse(stdout.slice(stdout.indexOf('{')));
    return testResults.flatMap(({ assertionResults, message }) => (message ? [{ status: message }] : assertionResults));
  }

  test('require, import and the global', () => {
    const results = runVitest(folder, ALL_FORMS, { setupFiles: [REGISTER] });
    expect(results.filter(({ status }) => status !== 'passed')).toEqual([]);
    expect(results).toHaveLength(3 * SCENARIOS + 1);
  });

  test('snapshots, assertion counts, mocks, and chains without a chai of the project', () => {
    const bare = project([]);
    const results = runVitest(bare, ['under-vitest.cjs']);
    const failed = results.filter(({ title, status }) => title.startsWith('passes') !== (status === 'passed'));
    expect(failed).toEqual([]);
    expect(results).toHaveLength(9);
    expect(fs.readFileSync(path.join(bare, 'under-vitest.cjs'), 'utf8')).toMatch(/InlineSnapshot\(`\s+{\s+"a": 1,/);
    expect(JSON.stringify(results.map(({ failureMessages }) => failureMessages))).not.toContain('Jest');
  });
});

test("Mocha draws its diff, points at the test's line, and explains that it has no snapshots", () => {
  const { output } = node(folder, [MOCHA, 'under-mocha.cjs']);
  expect(output).toMatch(/\+ expected - actual\s+{\s+- +"a": 1\s+\+ +"a": 2\s+}\s+at .*under-mocha\.cjs:4:/);
  expect(output).toContain('snapshot matchers work only when Jest or Vitest runs the test');
});

test.each([
  ["a matcher of Jest's", 'expect([]).toHaveLength(1)', 'Expected length: 1'],
  ['not', 'expect(1).not.toBe(1)', 'Expected: not 1'],
  ['an asymmetric matcher', 'expect(1).toEqual(expect.any(String))', 'Any<String>'],
  ['a diff', 'expect([1]).toEqual([2])', '+ Received'],
  ['a wrong argument', 'expect(1).toThrow()', 'Matcher error'],
  ['a Jest matcher', 'expect.extend({ no: () => ({ pass: false }) }); expect(1).no()', 'No message was specified'],
])("%s loads Jest's expect when it is the first to need it", (_, code, message) => {
  const report = `try { ${code} } catch (error) { console.log(error.message) }`;
  expect(node(folder, ['--require', REGISTER, '-e', report]).stdout).toContain(message);
});

test('without chai a chain is a clear error, and the rest works', () => {
  const bare = project([]);
  const run = (code) => node(bare, ['-e', `const expect = require('migrate-expect/compat'); ${code}`]);
  expect(run('expect(1).toExist().not.toBe(2); expect(expect(1).unknown).toBe(undefined)').status).toBe(0);
  for (const chain of ['expect(1).to.equal(1)', 'expect(0).ok']) {
    expect(run(chain)).toMatchObject({ status: 1, output: expect.stringContaining('npm install --save-dev chai') });
  }
});

test('it loads nothing of the codemod', () => {
  const code = `require('${REGISTER}'); require('migrate-expect/compat/moodswing'); expect(expect.createSpy()).toExist();
    console.log(JSON.stringify(Object.keys(require.cache)))`;
  const loaded = JSON.parse(node(folder, ['-e', code]).stdout);
  const dist = path.join(ROOT, 'dist', path.sep);
  const ofCodemod = (file) =>
    /@babel|ts-morph|yargs/.test(file) || (file.startsWith(dist) && !file.startsWith(path.join(dist, 'compat')));
  expect(loaded).toContain(path.join(dist, 'compat', 'index.js'));
  expect(loaded.filter(ofCodemod)).toEqual([]);
});

test('the types serve require and import', () => {
  fs.copyFileSync(path.join(folder, 'types.cts'), path.join(folder, 'types.mts'));
  const flags = ['--noEmit', '--strict', '--skipLibCheck', '--module', 'node16', '--target', 'es2022'];
  const result = node(folder, [require.resolve('typescript/bin/tsc'), ...flags, 'types.cts', 'types.mts']);
  expect(result).toMatchObject({ status: 0, output: '' });
});
