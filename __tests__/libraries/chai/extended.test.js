// Installed under another name, or the example and the fixtures would be migrated with it.
const matchers = require('extended-matchers');
const { expect: expect29 } = require('expect29');
const { Project } = require('../../support/project');
const { migrate, testForms } = require('../../support/verdicts');

expect.extend(matchers);
expect29.extend(matchers);

const CHAI = "const chai = require('chai');\nchai.use(require('chai-as-promised'));\nconst { assert, expect } = chai;";
const EXTENDED = { matchers: 'extended' };

const rewriteOf = (code, options = EXTENDED) =>
  migrate(`const { expect } = require('chai');\n${code}`, options).code.trim();

describe('verdicts', () => {
  testForms(
    CHAI,
    `
    exact | any | expect(x).to.exist
    exact | any | assert.notExists(x)
    exact | any | expect(x).to.be.a('string')
    exact | any | assert.isNotBoolean(x)
    exact | any | expect(x).to.not.be.a('function')
    near | any | expect(x).to.be.a('number')
    exact | any | expect(x).to.not.be.an('array')
    exact | any | expect(x).to.be.frozen
    exact | any | assert.isNaN(x)
    exact | any | expect(x).to.be.an('object')
    weakens | nil number string array object | expect(x).to.be.an('object'); x.a
    weakens | nil string array object collection | expect(x).to.be.empty
    weakens | nil string array object collection | assert.isNotEmpty(x)
    exact | any | expect(x).to.be.an('array').that.is.empty
    weakens | nil object | expect(x).to.have.keys('b', 'a')
    weakens | nil object | expect(x).to.have.any.keys('b', 'c')
    fails | any | expect(x).to.have.members([2, 1])
    fails | any | expect(x).to.have.members([2, 2, 1])
    fails | any | expect(x).to.include.members([2, 2])
    weakens | any | expect(x).to.have.deep.members([2, { a: 1, b: 2 }])
    exact | any | expect(x).to.not.be.oneOf([1, 'a', null])
    weakens | any | expect(x).to.throw(TypeError, 'went b')
    weakens | any | expect(x).to.throw(TypeError, /^it/)
    weakens | promise | await expect(x).to.be.rejectedWith(TypeError, 'boom')
    `,
    EXTENDED,
  );
});

test.each([
  ['expect(x).to.exist;', 'expect(x).not.toBeNil();'],
  ["expect(x).to.not.be.an('array');", 'expect(x).not.toBeArray();'],
  ["expect(x).to.throw(TypeError, 'a.b (c)');", String.raw`expect(x).toThrowWithMessage(TypeError, /a\.b \(c\)/);`],
  ["expect(x).to.have.keys('b', 'a');", "expect(x).toContainAllKeys(['b', 'a']);"],
  ["it('a', () => { expect(x).to.be.an('object'); x.id; });", "it('a', () => { expect(x).toBeObject(); x.id; });"],
])('%s reads as %s', (code, rewrite) => {
  expect(rewriteOf(code)).toBe(rewrite);
});

test('a value that may be a Date is not left to toBeObject', () => {
  expect(rewriteOf("it('a', () => { expect(x).to.be.an('object'); x.getTime(); });")).not.toContain('toBeObject');
});

test('they are the default where the project declares the package, and only for a target that loads it', () => {
  const versions = { 'jest-extended': [6, 0, 0] };
  expect(rewriteOf('expect(x).to.exist;', { versions })).toContain('toBeNil');
  expect(rewriteOf('expect(x).to.exist;', { versions, matchers: 'plain' })).not.toContain('toBeNil');
  expect(rewriteOf('expect(x).to.exist;', { versions, runner: 'mocha' })).not.toContain('toBeNil');
  expect(rewriteOf('expect(x).to.exist;', {})).not.toContain('toBeNil');
});

test('a TypeScript file gets their types', () => {
  const { code } = migrate("import { expect } from 'chai';\nexpect(x).to.exist;\n", { ...EXTENDED, path: 'a.test.ts' });
  expect(code).toBe("import 'jest-extended';\nexpect(x).not.toBeNil();\n");
});

test('the project is set up for them, and its tests keep their verdicts', () => {
  const project = new Project(
    {
      'package.json': { scripts: { test: 'mocha' }, devDependencies: { chai: '4', mocha: '10' } },
      'test/a.js': `const { expect } = require('chai');
it('empty', () => { expect(JSON.parse('{}')).to.be.empty; });
it('full', () => { expect(JSON.parse('[1]')).to.be.empty; });
`,
    },
    { chai: 'chai', 'jest-extended': 'extended-matchers' },
  );
  project.migrate('--matchers', 'extended');
  expect(Object.keys(JSON.parse(project.read('package.json')).devDependencies)).toEqual(['jest', 'jest-extended']);
  expect(project.jest()).toEqual({ empty: 'passed', full: 'failed' });
});
