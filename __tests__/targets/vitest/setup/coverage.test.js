// A coverage gate must pass and fail as it did, whether Vitest or the old tool measures.
const { ASSERT, projectOf } = require('./project');

jest.setTimeout(180_000);

const SIGN = `exports.sign = function (n) {
  if (n < 0) {
    return -1;
  }
  return 1;
};
`;
const covering = (...numbers) =>
  `${ASSERT}const { sign } = require('../src/sign');\nit('passes', () => [${numbers}].forEach((n) => assert(sign(n))));\n`;

/** The gate is shut while a branch is not covered, and opens when it is. */
function expectGate(script, files, devDependencies, test = 'test/sign.js') {
  const project = projectOf(script, { ...files, [test]: covering(1) }, { devDependencies });
  expect(project.mocha()).toEqual({ passed: false, tests: ['passes: passed'] });
  project.migrate();
  expect(project.vitest()).toEqual({ passed: false, tests: ['passes: passed'] });
  project.write({ [test]: covering(1, -1) });
  expect(project.vitest().passed).toBe(true);
  return project;
}

test("nyc's thresholds become Vitest's", () => {
  const files = {
    '.nycrc': {
      all: true,
      include: ['src'],
      exclude: ['src/old.js'],
      'check-coverage': true,
      lines: 100,
      branches: 100,
    },
    'src/sign.js': SIGN,
    'src/old.js': SIGN,
  };
  const project = expectGate('nyc mocha', files, { nyc: '^17.0.0' });
  expect(project.manifest.scripts.test).toBe('vitest run --coverage');
  expect(Object.keys(project.manifest.devDependencies)).toEqual(['@vitest/coverage-v8', 'vitest']);
  project.write({ 'src/unloaded.js': SIGN });
  expect(project.vitest().passed).toBe(false);
});

test('c8 goes on counting lines', () => {
  const project = expectGate('c8 --100 mocha', { 'src/sign.js': SIGN }, { c8: '^10.0.0' });
  expect(project.manifest.scripts.test).toMatch(
    /^c8 --100 .*--exclude="test\/\*\*" --exclude="vitest\.\*" vitest run$/,
  );
});

test('nyc goes on measuring what a hook compiles', () => {
  const files = {
    '.babelrc': { plugins: ['@babel/plugin-transform-modules-commonjs'] },
    'src/sign.js': SIGN.replace('exports.sign', 'export const sign'),
  };
  const script = 'nyc --check-coverage --lines 100 mocha -r @babel/register';
  const project = expectGate(script, files, { nyc: '^17.0.0', '@babel/register': '^7.0.0' });
  expect(project.repairs).toContain('coverage-tool');
});

test('a helper among the tests does not empty the report', () => {
  const files = { 'src/sign.js': SIGN, 'test/data.js': 'exports.one = 1;\n' };
  const project = expectGate('nyc --check-coverage --lines 100 mocha', files, { nyc: '^17.0.0' });
  expect(project.read('vitest.config.js')).toContain('test/data.js');
});
