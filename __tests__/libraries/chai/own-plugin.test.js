const { Project } = require('../../support/project');
const { migrate, testForms } = require('../../support/verdicts');

const WORDS = `
  const { Assertion } = _chai;
  Assertion.addProperty('even', function () {
    this.assert(this._obj % 2 === 0, 'expected #{this} to be even', 'expected #{this} to be odd');
  });
  utils.addMethod(Assertion.prototype, 'first', function (item) {
    const list = utils.flag(this, 'object');
    this.assert(list[0] === item, "expected #{this} to have #{exp} first, not \`#{act}\`", 'no', item, list[0]);
  });
`;
const PLUGIN = `function (_chai, utils) {${WORDS}}`;
const INLINE = `const chai = require('chai');\nchai.use(${PLUGIN});\nconst { expect } = chai;`;
const BARE = `const { Assertion, expect } = require('chai');
Assertion.addMethod('haveKind', function (kind) {
  this.assert(this._obj && typeof this._obj === kind, 'wrong kind');
});`;

describe('verdicts', () => {
  testForms(
    INLINE,
    `
    exact | any | expect(x).to.be.even
    exact | any | expect(x).to.not.be.even
    exact | any | expect(x).to.have.first(2)
    exact | any | expect(x).to.be.an('array').and.not.have.first(2)
    `,
  );
  testForms(BARE, "exact | any | expect(x).to.haveKind('string')");
});

test('a failure has the message that chai gave', () => {
  const { code } = migrate(`${INLINE}\nexpect([1]).to.have.first(2);`);
  expect(code).not.toContain('chai');
  expect(() => new Function('expect', code)(expect)).toThrow('expected [1] to have 2 first, not `1`');
});

test.each([
  ["/**\n * @param {import('chai')} _chai\n * @param {import('chai').util} utils\n */\n", ''],
  ["/** @param {import('chai')} _chai */\n", ''],
  ["/**\n * Our words.\n *\n * @param {import('chai')} _chai\n */\n", '/**\n * Our words.\n */\n'],
])('the parameters of a plugin leave its comment: %j', (before, after) => {
  const plugin = `${before}function words(_chai, utils) {${WORDS}}`;
  const { code } = migrate(`const chai = require('chai');\n\n${plugin}\nchai.use(words);\nchai.expect(2).to.be.even;`);
  expect(code.slice(0, code.indexOf('const words'))).toBe(after);
  expect(() => new Function('expect', code)(expect)).not.toThrow();
});

test.each([
  ['reads a flag', "this.assert(utils.flag(this, 'deep'), 'a', 'b');"],
  ['asserts twice', "this.assert(this._obj, 'a', 'b'); this.assert(!this._obj.a, 'a', 'b');"],
  ['uses chai itself', "new _chai.Assertion(this._obj).to.exist; this.assert(this._obj.a, 'a', 'b');"],
  ['returns early', "if (!this._obj) return; this.assert(this._obj.a, 'a', 'b');"],
])('a plugin stays if a word %s', (_, body) => {
  const text = `const chai = require('chai');
chai.use((_chai, utils) => { _chai.Assertion.addProperty('odd', function () { ${body} }); });
chai.expect(1).to.be.odd;`;
  expect(migrate(text).code).toBe(text);
});

test('a plugin stays with a use that stays', () => {
  const { code } = migrate(`${INLINE}\nexpect(a).to.be.even;\nexpect(a).to.be.even.and.empty;`);
  expect(code).toContain(PLUGIN);
  expect(code).not.toContain('toBeEven');
});

describe('across files', () => {
  const TESTS = `const { expect } = require('chai');
it('even', () => { expect(2).to.be.even; });
it('odd', () => { expect(3).to.be.even; });
`;
  const projectWith = (more) =>
    new Project(
      {
        'package.json': {
          scripts: { test: 'mocha -r test/support/setup' },
          devDependencies: { chai: '4', mocha: '10' },
        },
        'test/support/plugin.js': `module.exports = ${PLUGIN};\n`,
        'test/support/setup.js': "const chai = require('chai');\n\nchai.use(require('./plugin'));\n",
        'test/a.js': TESTS,
        ...more,
      },
      { chai: 'chai' },
    );

  test('the module, its installation and its uses move together', () => {
    const project = projectWith({});
    project.migrate();
    expect(project.read('test/support/setup.js')).toBe("expect.extend(require('./plugin'));\n");
    expect(project.jest()).toEqual({ even: 'passed', odd: 'failed' });
  });

  test('one use that stays keeps them all working on chai', () => {
    const kept = "it('kept', () => { require('chai').expect(JSON.parse('[]')).to.be.even.and.empty; });\n";
    const project = projectWith({ 'test/b.js': kept });
    project.migrate();
    expect(project.read('test/support/plugin.js')).toContain(PLUGIN);
    expect(project.jest()).toEqual({ even: 'passed', odd: 'failed', kept: 'passed' });
  });

  test('a plugin that the package ships stays one', () => {
    const project = projectWith({
      'test/support/plugin.js': '',
      'lib/index.js': `module.exports = ${PLUGIN};\n`,
      'test/support/setup.js': "require('chai').use(require('../../lib'));\n",
    });
    expect(project.migrate('--dry-run').files.map(({ path }) => path)).not.toContain('lib/index.js');
  });
});
