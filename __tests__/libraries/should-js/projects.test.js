// Whole projects on should.js, run before and after their migration.
const { Project } = require('../../support/project');

const MODULES = { should: 'should', mocha: 'mocha', chai: 'chai', expect: 'expect' };

const manifest = (test, more = {}) => ({
  scripts: { test },
  devDependencies: { mocha: '10.8.2', should: '13.2.3', ...more },
});

const declaredIn = (project) => Object.keys(JSON.parse(project.read('package.json')).devDependencies);

const PLAIN = `it('passes', () => { [1].should.eql([1]); should.exist(0); });
it('fails', () => { ({ a: undefined }).should.eql({}); });
`;

test('`--require should` and the package go when nothing needs them', () => {
  const project = new Project({ 'package.json': manifest('mocha --require should'), 'test/a.js': PLAIN }, MODULES);
  const before = project.mocha('--require', 'should');
  project.migrate();
  expect(project.read('jest.config.js')).not.toMatch(/should|testEnvironment/);
  expect(declaredIn(project)).not.toContain('should');
  expect(before).toEqual({ passes: 'passed', fails: 'failed' });
  expect(project.jest()).toEqual(before);
});

test("a custom assertion from another test file works in Jest's sandbox, also on Node's objects", () => {
  const files = {
    'package.json': manifest('mocha'),
    'test/a.js': `const should = require('should');
should.Assertion.add('secure', function () {
  this.params = { operator: 'to be secure' };
  this.obj.should.have.property('protocol', 'https:');
});
it('converted', () => { should.exist(1); });
`,
    'test/b.js': `it('passes', () => { new URL('https://a.invalid').should.be.secure(); });
it('negated', () => { new URL('http://a.invalid').should.not.be.secure(); });
it('fails', () => { new URL('http://a.invalid').should.be.secure(); });
it('null fails', () => { JSON.parse('null').should.not.be.secure(); });
`,
  };
  const project = new Project(files, { ...MODULES, 'jest-environment-node': 'jest-environment-node' });
  const before = project.mocha();
  project.migrate();
  expect(Object.values(before)).toEqual(['passed', 'passed', 'passed', 'failed', 'failed']);
  expect(project.jest()).toEqual(before);
  expect(declaredIn(project)).toContain('should');
});

test.each([
  ['should', 'should-js'],
  ['chai/register-should', 'chai'],
])('with both packages declared, `--require %s` decides', (module, dialect) => {
  const project = new Project({
    'package.json': manifest('mocha', { chai: '4.5.0' }),
    '.mocharc.yml': `require: ${module}\n`,
    'test/a.js': "it('a', () => { run.should.throw('boom'); });\n",
  });
  expect(project.migrate().files.flatMap(({ sites }) => sites.map((site) => site.dialect))).toEqual([dialect]);
});

test('on Mocha, a file keeps loading the library for the chains that stay in another', () => {
  const files = {
    'package.json': manifest('mocha'),
    'test/a.js': `require('should');\n${PLAIN}`,
    'test/b.js': "it('kept', () => { [1, 2].should.containDeepOrdered([1, 2]); });\n",
  };
  const project = new Project(files, MODULES);
  const before = project.mocha();
  project.migrate('--runner', 'mocha');
  expect(project.read('test/a.js')).toContain('toStrictEqual');
  expect(project.mocha()).toEqual({ ...before, kept: 'passed' });
});

test('--verify settles what the code does not show', () => {
  const files = {
    'package.json': manifest('mocha --require should'),
    'test/a.js': `const parse = (text) => JSON.parse(text);
it('a', () => {
  parse('[]').should.be.empty();
  parse('{"a":1,"b":2}').should.containEql({ a: 1 });
  parse('"b"').should.be.above(parse('"a"'));
});
`,
  };
  const project = new Project(files, { ...MODULES, jest: 'jest' });
  project.migrate('--verify');
  expect(project.read('test/a.js')).not.toContain('should');
  expect(project.jest()).toEqual({ a: 'passed' });
});

test('types do so too', () => {
  const files = {
    'package.json': manifest('mocha test/*.ts'),
    'tsconfig.json': { compilerOptions: { strict: true, types: [] } },
    'test/a.ts':
      "import 'should';\nfunction check(names: Set<string>) { names.should.be.empty(); }\nit('a', () => check(new Set()));\n",
  };
  const project = new Project(files, { ...MODULES, typescript: 'typescript' });
  project.migrate('--types');
  expect(project.read('test/a.ts')).toContain('expect(names.size).toBe(0)');
});
