const { manifest, plan, spec } = require('./project');

const tests = { 'test/a.js': spec('a'), 'test/b.js': spec('b') };
const planScript = (script, rest, files) => plan({ 'package.json': manifest(script, rest), ...tests, ...files });

test.each([
  ['mocha', 'jest'],
  ['eslint . && mocha -R dot && echo done', 'eslint . && jest && echo done'],
  ['cross-env NODE_ENV=test ./node_modules/.bin/_mocha --bail', 'cross-env NODE_ENV=test jest'],
  ['TZ=UTC npx mocha > log.txt 2>&1', 'TZ=UTC npx jest > log.txt 2>&1'],
  ['node node_modules/mocha/bin/mocha.js', 'jest'],
  ['nyc --reporter=lcov mocha', 'jest --coverage'],
  ['istanbul cover ./node_modules/mocha/bin/_mocha --report html -- -R spec', 'jest --coverage'],
  ['babel-node $(npm bin)/isparta cover $(npm bin)/_mocha -- --recursive', 'jest --coverage'],
  ['nyc -r html cross-env A=1 mocha', 'cross-env A=1 jest --coverage'],
  ['mocha -w --colors', 'jest --watchAll --color'],
  ["mocha -f 'a (b)'", 'jest --testNamePattern="a \\(b\\)"'],
  ['mocha -n no-experimental-detect-module', 'jest'],
  [
    'node --max-old-space-size=4096 node_modules/.bin/mocha',
    'node --max-old-space-size=4096 node_modules/jest/bin/jest.js',
  ],
])('%s becomes %s', (before, after) => {
  expect(planScript(before).manifest().scripts.test).toBe(after);
});

test.each([
  ['mocha $FILES', 'setup-script-left'],
  ['mocha --ui exports', 'setup-script-left'],
  ['mocha ../elsewhere', 'setup-script-left'],
  ['mocha --config missing.yml', 'setup-unreadable'],
])('%s is left, with Mocha', (script, code) => {
  const result = planScript(script);
  expect(result.changes).toEqual([]);
  expect(result.findings).toMatchObject([{ code, path: 'package.json', line: 4, column: 13 }]);
});

test('scripts that call one another pass on only what they add', () => {
  const scripts = {
    watch: 'npm test -- --watch',
    cover: 'nyc npm test',
    ci: 'yarn test -R dot',
    all: 'npm test',
    say: 'echo mocha',
  };
  const result = planScript('mocha', { scripts });
  expect(result.manifest().scripts).toEqual({
    ...scripts,
    test: 'jest',
    watch: 'npm test -- --watchAll',
    cover: 'npm test -- --coverage',
    ci: 'yarn test',
  });
  expect(Object.keys(result.written)).toEqual(['package.json', 'jest.config.js']);
});

test('the run that `npm test` reaches gets the default config', () => {
  const scripts = { 'test:b': 'mocha test/b.js', 'test:a': 'mocha test/a.js' };
  const result = planScript('npm run test:a', { scripts });
  expect(result.manifest().scripts).toMatchObject({ 'test:a': 'jest', 'test:b': 'jest --config=jest.b.config.js' });
  expect(result.config().testMatch).toEqual(['<rootDir>/test/a.js']);
  expect(result.config('jest.b.config.js').testMatch).toEqual(['<rootDir>/test/b.js']);
});

test("nyc's settings are carried over, and nyc goes", () => {
  const nyc = { include: ['src'], reporter: ['lcov'], checkCoverage: true, branches: 80 };
  const result = planScript('nyc mocha', { nyc, devDependencies: { nyc: '^15' } });
  expect(result.config()).toMatchObject({
    coveragePathIgnorePatterns: ['/node_modules/', '<rootDir>/(?!src/)'],
    coverageReporters: ['lcov'],
    coverageThreshold: { global: { branches: 80, lines: 90 } },
  });
  expect(result.findings).toEqual([]);
  expect(result.manifest()).toEqual({
    name: 'sample',
    scripts: { test: 'jest --coverage' },
    devDependencies: { jest: '^30.0.0' },
  });
});

test("a script that reads c8's data is reported, and keeps c8", () => {
  const result = planScript('c8 mocha', { scripts: { report: 'c8 report' }, devDependencies: { c8: '^10' } });
  expect(result.findings).toMatchObject([{ code: 'setup-script-left', line: 5 }]);
  expect(result.manifest().devDependencies).toHaveProperty('c8');
});

test('Mocha started by make gets a config, and stays', () => {
  const result = planScript('make test', {}, { Makefile: 'test:\n\t./node_modules/.bin/mocha\n' });
  expect(result.codes).toEqual(['setup-script-left']);
  expect(result.manifest()).toMatchObject({
    scripts: { test: 'make test' },
    devDependencies: { jest: '^30.0.0', mocha: '^10.0.0' },
  });
  expect(result.config().testMatch).toEqual(['<rootDir>/test/*.{js,cjs,mjs}']);
});

test('a Karma set-up is reported and left', () => {
  const files = { 'karma.conf.js': "module.exports = (config) => config.set({\n  frameworks: ['mocha', 'chai'] });" };
  const result = planScript(
    'karma start',
    { devDependencies: { karma: '^6', 'karma-mocha': '^2', chai: '^4' } },
    files,
  );
  expect(result.changes).toEqual([]);
  expect(result.findings).toMatchObject([{ code: 'setup-karma', path: 'karma.conf.js', line: 2, column: 3 }]);
});

test('each package of a workspace goes by its own package.json, and a fixture by none', () => {
  const member = (name, script) => ({ name, scripts: { test: script } });
  const result = plan({
    'package.json': manifest('npm test --workspaces', { workspaces: ['packages/*'], devDependencies: { chai: '^4' } }),
    'yarn.lock': '',
    'packages/a/package.json': member('a', 'mocha -t 5s'),
    'packages/a/test/a.js': spec('a'),
    'packages/a/test/fixtures/app/package.json': manifest('mocha'),
    'packages/b/package.json': { ...member('b', 'mocha spec'), type: 'module' },
    'packages/b/spec/b.js': `import 'chai';\n${spec('b')}`,
  });
  expect(Object.keys(result.written).sort()).toEqual([
    'package.json',
    'packages/a/jest.config.js',
    'packages/a/package.json',
    'packages/b/jest.config.cjs',
    'packages/b/package.json',
  ]);
  expect(result.config('packages/a/jest.config.js').testTimeout).toBe(5000);
  expect(result.manifest('packages/b/package.json').scripts.test).toBe(
    'node --experimental-vm-modules ../../node_modules/jest/bin/jest.js',
  );
  expect(result.manifest().devDependencies).toEqual({ chai: '^4' });
  expect(result.nextSteps).toEqual(['Run `yarn install`, as the dependencies have changed.']);
});

test('a call that needs flags for Node starts Jest itself, with the variables of the script that it called', () => {
  const { scripts } = planScript('cross-env A=1 mocha', { scripts: { debug: 'npm test -- --inspect-brk' } }).manifest();
  expect(scripts.debug).toBe('cross-env A=1 node --inspect-brk node_modules/jest/bin/jest.js');
});

test('scripts share a config for their reports, but not for their thresholds', () => {
  const scripts = { ci: 'nyc -r lcov mocha', strict: 'nyc --check-coverage --lines 99 mocha' };
  const result = planScript('nyc mocha', { scripts });
  expect(result.config().coverageReporters).toEqual(['text', 'lcov']);
  expect(result.config()).not.toHaveProperty('coverageThreshold');
  expect(result.config('jest.strict.config.js').coverageThreshold).toEqual({ global: { lines: 99 } });
});

test('a makefile that starts Mocha beside the script is reported', () => {
  const files = { Makefile: 'test:\n\t./node_modules/.bin/mocha\n', 'ci.sh': '# once mocha\nnpm test\n' };
  expect(planScript('mocha', {}, files).findings).toMatchObject([
    { code: 'setup-script-left', path: 'Makefile', line: 2 },
  ]);
});

test("Mocha's command for the debugger is no path", () => {
  const { scripts } = planScript('mocha', { scripts: { debug: 'mocha debug' } }).manifest();
  expect(scripts.debug).toBe('node --inspect-brk node_modules/jest/bin/jest.js');
});
