// Whole projects on expect.js and Node's assert, run before and after.
const { Project } = require('../../support/project');

const MODULES = { 'expect.js': 'expect.js', mocha: 'mocha', jest: 'jest', expect: 'expect' };
const manifest = (flags = '') => ({
  scripts: { test: `mocha${flags}` },
  devDependencies: { mocha: '^10.0.0', 'expect.js': '^0.3.1', '@types/expect.js': '^0.3.0' },
});
const declared = (project) => Object.keys(JSON.parse(project.read('package.json')).devDependencies);

const EVEN = `expect.Assertion.prototype.even = function () {
  this.assert(this.obj % 2 === 0, () => 'is odd', () => 'is even');
};
`;
const USES_EVEN = `it('two', () => { expect(2).to.be.even(); expect(2).to.be(2); });
it('three', () => { expect(3).to.be.even(); });
`;

test('expect.js goes with its global, and the code under test keeps its assert', () => {
  const source =
    "const assert = require('assert');\nmodule.exports = (n) => { assert(n >= 0, 'negative'); return n / 2; };\n";
  const project = new Project(
    {
      'package.json': { private: true, ...manifest(' --require ./setup.js') },
      'setup.js': "global.expect = require('expect.js');\n",
      'src/half.js': source,
      'test/half.js': `const assert = require('assert');
const half = require('../src/half');
it('halves', () => { expect(half(4)).to.be(2); assert.equal(1, half(2)); });
it('refuses', () => { expect(half).withArgs(-1).to.throwError(/negative/); });
it('is wrong', () => { assert(half(4) === 3); });
`,
    },
    MODULES,
  );
  const before = project.mocha('--require', './setup.js');
  expect(project.migrate('--also', 'node-assert').summary.kept).toBe(0);
  expect(project.jest()).toEqual(before);
  expect(before).toEqual({ halves: 'passed', refuses: 'passed', 'is wrong': 'failed' });
  expect(project.read('src/half.js')).toBe(source);
  expect(project.read('test/half.js')).not.toContain('assert');
  expect(declared(project)).toEqual(['jest']);
}, 60_000);

test.each([
  [
    'a set-up file',
    ['--require', './setup.js'],
    { 'setup.js': `global.expect = require('expect.js');\n${EVEN}`, 'test/b.js': USES_EVEN },
  ],
  [
    'another test file',
    [],
    {
      'test/a.js': `const expect = require('expect.js');\n${EVEN}it('one', () => { expect(1).to.be(1); });\n`,
      'test/b.js': `const expect = require('expect.js');\n${USES_EVEN}`,
    },
  ],
])(
  'an assertion that %s adds goes on working',
  (_, flags, files) => {
    const project = new Project({ 'package.json': manifest(['', ...flags].join(' ')), ...files }, MODULES);
    const before = project.mocha(...flags);
    expect(before).toMatchObject({ two: 'passed', three: 'failed' });
    project.migrate();
    expect(project.jest()).toEqual(before);
    expect(project.read('test/b.js')).toContain('expect(2).toBe(2)');
    expect(declared(project)).toContain('expect.js');
  },
  60_000,
);

test('--verify settles what syntax cannot, and calls a validator once', () => {
  const project = new Project(
    {
      'package.json': manifest(),
      'values.js': `class MissingFileError extends Error { name = 'MissingFileError'; }
module.exports = { list: [], table: {}, text: '1', load() { throw new MissingFileError('gone'); } };
`,
      'test/a.js': `const assert = require('assert');
const expect = require('expect.js');
const { list, table, text, load } = require('../values');
it('empty', () => {
  expect(list).to.be.empty();
  expect(table).to.be.empty();
});
it('converts', () => assert.equal(text, 1));
it('names', () => assert.throws(load, /Missing/));
it('validates', () => {
  let calls = 0;
  assert.throws(load, () => ++calls === 1);
  assert.strictEqual(calls, 1);
});
`,
    },
    MODULES,
  );
  const before = project.mocha();
  expect(project.migrate('--verify', '--also', 'node-assert', '--runner', 'mocha')).toMatchObject({
    status: 0,
    summary: { kept: 0 },
  });
  expect(project.mocha()).toEqual(before);
  expect(project.read('test/a.js')).toContain(
    'expect(list).toHaveLength(0);\n  expect(Object.keys(table)).toHaveLength(0);',
  );
}, 120_000);
