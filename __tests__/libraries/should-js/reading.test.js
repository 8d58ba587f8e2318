// Whose a `.should` is, what the version and the settings change, and which set-up stays.
const fc = require('fast-check');
const { ASSERTIONS, isLinkWord } = require('../../../src/libraries/should-js/rules');
const { isStatic } = require('../../../src/libraries/should-js/statics');
const { expectSameVerdicts, migrate: migrateWith } = require('../../support/verdicts');
const { installed, PREAMBLE } = require('./support');

// With the library loaded, every plain object has a `should`, and so would seem to declare that package.
const migrate = (text, options = {}) =>
  migrateWith(text, { ...options, versions: { __proto__: null, ...options.versions } });
const on = (major, more = {}) => ({ versions: { should: [major, 2, 0], ...more } });
const helper = (text) => ({ shared: [{ path: 'test/helper.js', text }] });

test.each(['should', 'should5'])('every word and function of %s has a rule', (name) => {
  const should = require(name);
  const isInternal = (word) => /^(constructor|assert\w*|fail|proxied)$/.test(word);
  const words = Object.getOwnPropertyNames(should.Assertion.prototype).filter((word) => !isInternal(word));
  expect(words.length).toBeGreaterThan(70);
  expect(words.filter((word) => !ASSERTIONS.has(word) && !isLinkWord(word))).toEqual([]);
  const isTool = (key) => /^(_|Assertion|format|type|util|config|extend|noConflict|use|modules|not$)/.test(key);
  expect(Object.keys(should).filter((key) => !isTool(key) && !isStatic(key))).toEqual([]);
});

test.each([
  ["require('should');\na.should.equal(1);"],
  ["import 'should';\na.should.equal(1);"],
  ["import should from 'should';\nshould(a).equal(1);"],
  ["import * as should from 'should';\nshould.strictEqual(a, 1);"],
  ["import { strictEqual } from 'should';\nstrictEqual(a, 1);"],
  ["const check = require('should/as-function');\ncheck(a).equal(1);"],
  ["const expect = require('should');\nexpect(a).equal(1);"],
  ["var should = require('should');\nrequire('should-http');\na.should.equal(1);"],
  ["require('should');\nshould(a).equal(1);"],
  ['a.should.equal(1);', on(13)],
  ['should(a).equal(1);', on(13)],
  ['should(a).equal(1);', { ...on(8), ...helper("global.should = require('should');") }],
  ['a.should.equal(1);', helper("require('should');")],
])('rewrites %j, and drops its load', (text, options = {}) => {
  expect(migrate(text, options).code.trim()).toBe('expect(a).toBe(1);');
});

test.each([
  ['a query', 'query.should.push(a);\nsend(query.should.length, query.should.keys());\nquery.should[0] = a;', on(13)],
  ['a project without the package', 'a.should.equal(1);\nshould(a).equal(1);', {}],
  ['the global name before version 12, which is no function', 'should.equal(a, 1);', on(11)],
  [
    "should.js's chains in a run for chai alone",
    "require('should');\na.should.equal(1);",
    { ...on(13, { chai: [4, 5, 0] }), dialects: ['chai'] },
  ],
  [
    "chai's chains in a run for should.js alone",
    "require('chai').should();\na.should.equal(1);",
    { ...on(13), dialects: ['should-js'] },
  ],
])('leaves alone %s', (_, text, options) => {
  expect(migrate(text, options)).toMatchObject({ code: text, sites: [] });
});

test.each([
  [
    'two libraries that both set up `.should`',
    "require('should');\nrequire('chai').should();\na.should.equal(1);",
    on(13),
    /loads last/,
  ],
  ['a version before 5', "require('should');\na.should.eql(1);", on(4), /Upgrade it to 5/],
  ['a word of a later version', "require('should');\na.should.be.oneOf(1, 2);", on(5), /not part of should.js 5/],
  ['a getter that is called', "require('should');\na.should.be.true();", on(5), /Drop the parentheses/],
  ['a method that is not', "require('should');\na.should.be.a.String.and.equal('a');", on(13), /Call it/],
  ['a message where none is taken', "require('should');\na.should.be.ok('why');", on(13), /Drop the argument/],
  ["a plugin's word, with the plugin", "require('should-http');\na.should.have.status(200);", on(13), /plugin/],
  [
    'a word that the project redefines',
    "require('should');\na.should.eql(1);",
    helper("should.Assertion.add('eql', check);"),
    /own assertion/,
  ],
  [
    'a setting that changes',
    "require('should');\na.should.eql(b);",
    helper('before(() => {\n  should.config.checkProtoEql = false;\n});'),
    /should.config/,
  ],
])('keeps %s', (_, text, options, reason) => {
  expect(migrate(text, options)).toMatchObject({ code: text, sites: [{ reason: expect.stringMatching(reason) }] });
});

test.each([
  ['a.should.be.true;', 'dead-assertion'],
  ['a.should.exist;', 'dead-assertion'],
  ['a.should.equal(1).and.be.ok;', 'dead-assertion'],
  ['should(a === b);', 'dead-assertion'],
  ['should.notDeepEqual(a, b);', 'dead-assertion'],
  ['a.should.be.rejected();', 'floating-assertion'],
  ['a.should.eventually.equal(1);', 'floating-assertion'],
])('reports %s in version 13, and leaves it able to run', (statement, code) => {
  const text = `require('should');\n${statement}`;
  expect(migrate(text, on(13))).toMatchObject({ code: text, sites: [], findings: [{ code, line: 2 }] });
});

test('an uncalled `true` is an assertion in version 5', () => {
  expect(migrate('a.should.be.true;', on(5))).toMatchObject({ code: 'expect(a).toBe(true);', findings: [] });
});

test('a variable that nothing reads any more becomes a bare load for the chains that stay', () => {
  const { code } = migrate("const should = require('should');\nshould.ok(a);\na.should.be.custom();\n");
  expect(code).toBe("require('should');\nexpect(a).toBeTruthy();\na.should.be.custom();\n");
});

test('a helper loads the library while another file needs it', () => {
  const text = "require('should');\nprepare();\n";
  const { needs } = migrate('a.should.be.custom();', on(13));
  expect(migrate(text, { path: 'test/helper.js', needed: needs }).code).toBe(text);
  expect(migrate(text, { path: 'test/helper.js' }).code).toBe('prepare();\n');
});

test('CoffeeScript gets its own syntax', () => {
  const { code } = migrate("require 'should'\nit 'a', ->\n  a.should.eql b: 1\n  a.should.startWith 'x'\n", {
    path: 'a.test.coffee',
  });
  expect(code).toMatch(/^it 'a', ->\n {2}expect\(a\)\.toStrictEqual.b: 1\)?\n {2}expect\(a\)\.toMatch.\/\^x\/\)?\n/);
});

describe('on the real library', () => {
  const options = installed('should');
  // Version 5 may have been loaded since.
  beforeAll(() => options.modules.should.extend());
  afterEach(() => delete options.modules.should.config.checkProtoEql);

  test('a custom assertion can still be negated, as those inside it stay', async () => {
    const definition = `function isOne(value) { should(value).equal(1); }
      should.Assertion.add('one', function () { this.params = { operator: 'to be 1' }; isOne(this.obj); });`;
    const { grades } = await expectSameVerdicts(PREAMBLE + definition, 'any', 'should(x).not.be.one()', options);
    expect(grades).toEqual(['kept', 'kept']);
  });

  test('a setting at the top level decides what is equal, and goes with the library', async () => {
    const preamble = `${PREAMBLE}\nshould.config.checkProtoEql = false;`;
    const { code } = await expectSameVerdicts(preamble, 'object', 'should(new Shape(x.a)).eql({ a: 1 })', options);
    expect(code).not.toContain('should');
  });

  test('any chain keeps its verdicts, whatever its words and wherever `not` stands', async () => {
    const assertion = fc.constantFrom(
      ...['ok()', 'Array()', 'String()', 'Object()', 'null()', 'equal(1)', 'eql([1, 2])', 'oneOf(1, 2)', 'length(2)'],
      ...["property('a')", "property('a', 1)", "ownProperty('b')", "properties('a', 'b')", 'instanceOf(Shape)'],
    );
    const link = fc.tuple(fc.constantFrom('be', 'not', 'have.not', 'not.not'), assertion);
    const chains = fc.array(
      link.map((words) => words.join('.')),
      { minLength: 1, maxLength: 3 },
    );
    const property = fc.asyncProperty(fc.constantFrom('x.should', 'should(x)'), chains, async (start, links) => {
      await expectSameVerdicts(PREAMBLE, 'nothing', `${start}.${links.join('.and.')}`, {
        ...options,
        isConstant: true,
      });
    });
    options.modules.should.extend('should', Uint8Array.prototype);
    await fc.assert(property, { seed: 19, numRuns: 40 }).finally(() => delete Uint8Array.prototype.should);
  });
});
