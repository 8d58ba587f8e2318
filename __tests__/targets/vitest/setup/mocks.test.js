// Module mockers work through Node's own `require`, so under Vitest they stay as they are.
const { ASSERT, projectOf } = require('./project');

jest.setTimeout(120_000);

const MOCKERS = { proxyquire: '^2.1.3', mockery: '^2.1.0', 'mock-require': '^3.0.3', rewire: '^7.0.0' };

const suite = (name, load) => `describe('${name}', () => {
  const greeting = () => { ${load} };
  it('passes: ${name}', () => assert.equal(greeting(), 'hello fake'));
  it('fails: ${name}', () => assert.equal(greeting(), 'hello real'));
});`;

test('each mocker goes on working, and stays declared', () => {
  const files = {
    'src/name.js': "module.exports = 'real';",
    'src/greet.js': "const name = require('./name');\nmodule.exports = () => `hello ${name}`;",
    'src/hidden.js': "let name = 'real';\nmodule.exports = () => `hello ${name}`;",
    'test/proxyquire.js': `${ASSERT}const proxyquire = require('proxyquire').noCallThru();
      ${suite('proxyquire', "return proxyquire('../src/greet', { './name': 'fake' })();")}`,
    'test/mockery.js': `${ASSERT}const mockery = require('mockery');
      ${suite(
        'mockery',
        `mockery.enable({ useCleanCache: true, warnOnUnregistered: false });
        mockery.registerMock('./name', 'fake');
        try { return require('../src/greet')(); } finally { mockery.deregisterAll(); mockery.disable(); }`,
      )}`,
    'test/mock-require.js': `${ASSERT}const mock = require('mock-require');
      ${suite(
        'mock-require',
        `mock('../src/name', { toString: () => 'fake' });
        try { return mock.reRequire('../src/greet')(); } finally { mock.stopAll(); }`,
      )}`,
    'test/rewire.js': `${ASSERT}const rewire = require('rewire');
      ${suite('rewire', "const hidden = rewire('../src/hidden'); hidden.__set__('name', 'fake'); return hidden();")}`,
    'test/the-cache.js': `${ASSERT}${suite(
      'require.cache',
      `delete require.cache[require.resolve('../src/greet')];
      require.cache[require.resolve('../src/name')] = { exports: 'fake', loaded: true };
      return require('../src/greet')();`,
    )}`,
  };
  const project = projectOf('mocha --timeout 20000', files, { devDependencies: MOCKERS }).expectSameRun(10);
  expect(project.findings).toEqual([]);
  expect(project.manifest.devDependencies).toEqual({ ...MOCKERS, vitest: '^4.1.0' });
  for (const [file, text] of Object.entries(files)) expect(project.read(file)).toBe(text);
});

test('a mocker that tests import is given what a compile hook makes', () => {
  const devDependencies = { proxyquire: '^2.1.3', '@babel/register': '^7.0.0' };
  const files = {
    '.babelrc': { plugins: ['@babel/plugin-transform-modules-commonjs'] },
    'src/name.js': "export default 'real';",
    'src/greet.js': "import name from './name';\nexport default () => `hello ${name}`;",
    'test/greet.js': `import assert from 'assert';\nimport proxyquire from 'proxyquire';\nimport '../src/name';
      ${suite('proxyquire', "return proxyquire('../src/greet', { './name': { __esModule: true, default: 'fake' } }).default();")}`,
  };
  projectOf('mocha --timeout 20000 -r @babel/register', files, { devDependencies }).expectSameRun(2);
});
