// The project's real ESLint accepts the migrated tests and every file that is added.
const { projectOf } = require('./project');

jest.setTimeout(120_000);

const FILES = {
  'test/a.js': `const { expect } = require('chai');

describe('a', function () {
  before(function () {});
  it('waits', function (done) {
    expect(1).to.equal(1);
    done();
  });
});
`,
  'test/b.js': 'beforeEach(function () {});\n\nit("runs", function () {});\n',
};

function expectNoErrors(lint, config, devDependencies) {
  const fields = { scripts: { lint }, devDependencies: { chai: '^4.5.0', eslint: '^9.0.0', ...devDependencies } };
  const project = projectOf('mocha', { ...FILES, ...config }, { ...fields, links: ['chai'] });
  project.migrate();
  expect(project.read('vitest.runner.mjs')).toContain('import');
  expect(project.run('lint')).toMatchObject({ passed: true, output: expect.not.stringContaining('error') });
  return project;
}

test('an .eslintrc keeps its environment, and lists the new globals', () => {
  const eslintrc = { root: true, extends: 'eslint:recommended', env: { node: true, es6: true, mocha: true } };
  const lint = 'ESLINT_USE_FLAT_CONFIG=false eslint . --ext .js,.cjs,.mjs';
  const project = expectNoErrors(lint, { '.eslintrc.json': eslintrc });
  expect(JSON.parse(project.read('.eslintrc.json')).globals).toEqual({ beforeAll: false, expect: false });
});

test("a flat config gets Vitest's globals", () => {
  const config = `const js = require('@eslint/js');
const globals = require('globals');

module.exports = [
  js.configs.recommended,
  { languageOptions: { ecmaVersion: 2018, sourceType: 'commonjs', globals: globals.node } },
  { files: ['test/**'], languageOptions: { globals: globals.mocha } },
];
`;
  const project = expectNoErrors('eslint .', { 'eslint.config.js': config }, { globals: '^16.0.0' });
  expect(project.read('eslint.config.js')).toContain('globals: globals.vitest');
});
