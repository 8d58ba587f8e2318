const { manifest, plan, spec } = require('../project/setup/project');

const SOURCES = ['lib/a.js', 'lib/gen/b.js', 'lib/gen/keep.js', 'bin/c.cjs', 'test/support/d.js'];

function planNyc(nyc, { version = '^15', scripts, files } = {}) {
  const own = manifest('nyc mocha', { nyc, scripts, devDependencies: { nyc: version } });
  return plan({
    'package.json': own,
    'test/a.js': spec('a'),
    ...Object.fromEntries(SOURCES.map((file) => [file, ''])),
    ...files,
  });
}

test.each([
  [{}, '^15', ['lib/a.js', 'lib/gen/b.js', 'lib/gen/keep.js', 'bin/c.cjs']],
  [{ include: ['lib'], exclude: ['**/gen', '!**/keep.js'] }, '^15', ['lib/a.js', 'lib/gen/keep.js']],
  [{ include: ['lib/*.js', 'bin'] }, '^15', ['lib/a.js', 'bin/c.cjs']],
  [{ exclude: ['./test/**', './lib/gen'] }, '^11', ['lib/a.js']],
  [{ exclude: ['./lib/**', 'test'] }, '^15', ['lib/a.js', 'lib/gen/b.js', 'lib/gen/keep.js', 'bin/c.cjs']],
])('%j under nyc %s counts %j, if they are loaded', (nyc, version, counted) => {
  const config = planNyc(nyc, { version }).config();
  const ignored = config.coveragePathIgnorePatterns.map((pattern) => RegExp(pattern.replace('<rootDir>', '/root')));
  expect(SOURCES.filter((file) => !ignored.some((pattern) => pattern.test(`/root/${file}`)))).toEqual(counted);
  expect(config).not.toHaveProperty('collectCoverageFrom');
});

test('thresholds for each file go to a glob', () => {
  const config = planNyc({ all: true, include: 'lib', extension: '.js', checkCoverage: true, perFile: true }).config();
  expect(config).toMatchObject({
    collectCoverageFrom: ['lib/**/*.js'],
    coverageThreshold: { './lib/**/*.js': { lines: 90 } },
  });
});

test("nyc's later commands get the counts, and keep nyc", () => {
  const result = planNyc({ lines: 80 }, { scripts: { posttest: 'nyc check-coverage' } });
  expect(result.config().coverageReporters).toContainEqual(['json', { file: '../.nyc_output/jest.json' }]);
  expect(result.manifest().nyc).toEqual({ lines: 80 });
  expect(result.stayingPackages).toEqual([
    { name: 'nyc', package: '.', reason: expect.stringContaining('"posttest"') },
  ]);
});

test('a child process is announced at its line', () => {
  const text = `const { fork } = require('child_process');\n${spec('b', "fork('bin/c.cjs');")}`;
  expect(planNyc({}, { files: { 'test/b.js': text } }).findings).toContainEqual(
    expect.objectContaining({ code: 'setup-coverage', path: 'test/b.js', line: 3 }),
  );
});
