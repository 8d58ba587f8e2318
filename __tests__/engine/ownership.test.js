const { analyse, firstHinted } = require('../../src/engine/analyse');
const { readSpies } = require('../../src/libraries/shared/spies');
const { SPY_VOCABULARY } = require('../../src/libraries/expect1/spies');
const { kept } = require('../../src/model/site');
const { LIBRARIES } = require('../../src/registry');
const { SourceFile } = require('../../src/syntax/source-file');
const { migrate } = require('../support/verdicts');

const declaring = (...names) => ({
  versions: Object.fromEntries(names.map((name) => [name, [name === 'chai' ? 4 : 1, 20, 0]])),
});
const setUp = (text) => ({ shared: [{ path: 'test/setup.js', text }] });

test.each([
  ['expect(a).to.be.ok;', {}, ['chai']],
  ['expect(a).to.be.ok();', declaring('expect.js'), ['expect-js']],
  ['expect(a).to.be.ok;', declaring('expect.js', 'chai'), ['chai']],
  ['cy.visit(url);\nexpect(a).to.be.ok;', declaring('chai'), []],
  ['expect(a).to.be.ok;', { ...declaring('chai'), path: 'cypress/a.js' }, []],
  ['a.should.be.ok;', declaring('chai'), ['chai']],
  ['a.should.be.ok;', declaring('chai', 'should'), ['should-js']],
  ['a.should.be.ok;', { ...declaring('should'), ...setUp("require('chai').should();") }, ['chai']],
  ["require('should');\na.should.be.ok();", setUp("require('chai').should();"), ['should-js']],
  ['assert.strictEqual(a, 1);', declaring('chai'), []],
  ['assert.strictEqual(a, 1);\nassert.isTrue(b);', declaring('chai'), ['chai', 'chai']],
  ['expect(a).toExist();', {}, ['expect1']],
  ['expect(a).toExist();', declaring('jasmine'), ['jasmine']],
  ['expect(a).toExist();', declaring('jasmine', 'expect', 'mocha'), ['expect1']],
  ['expect(a).toExist();\nexpect(b).to.be.ok;', declaring('chai', 'expect'), ['expect1', 'chai']],
])('settles %j with %j', (text, options, owners) => {
  expect(migrate(text, options).sites.map(({ dialect }) => dialect)).toEqual(owners);
});

test("does not parse a file whose only sign is Node's assert", () => {
  expect(firstHinted("const assert = require('node:assert');\nassert.ok(a);", {})).toBeUndefined();
  expect(firstHinted('assert.ok(a);', {})).toBe('chai');
});

describe('a new library', () => {
  const libraryOf = (name, libraryExports, read) => ({
    name,
    load: () => ({
      libraryExports: {
        moduleOrigin: (specifier) => (specifier === name ? name : undefined),
        memberOrigin: (origin, member) => `${origin}.${member}`,
        mention: new RegExp(name),
        usualNames: [],
        claim: () => undefined,
        ...libraryExports,
      },
      read: (context, trace) => ({ sites: read(context, trace), findings: [], trace }),
    }),
  });
  const chai = LIBRARIES.find(({ name }) => name === 'chai');
  const decidedIn = (text, ...libraries) => analyse(new SourceFile('a.js', text), libraries, {}, {}).decided;

  test('takes an `expect` from one with weaker grounds', () => {
    const claim = ({ references }) => ({ origin: 'other', references, basis: 'declared' });
    const other = libraryOf('other', { usualNames: ['expect'], claim }, (_, { uses }) =>
      uses.map(({ node }) => kept(node, 'other/rule', 'Kept.')),
    );
    expect(decidedIn('expect(a).to.be.ok;', chai, other).map(({ dialect }) => dialect)).toEqual(['other']);
  });

  test.each([
    ['loaded', []],
    ['set-up', ['chai']],
    ['declared', ['chai']],
  ])('contests a `.should` that chai sets up, on the basis %s', (basis, owners) => {
    const other = libraryOf('other', { claimShould: () => basis }, () => []);
    const decided = decidedIn("require('chai').should();\na.should.be.ok;", chai, other);
    expect(decided.map(({ dialect }) => dialect)).toEqual(owners);
  });

  test("keeps a site that is tied to another library's kept one", () => {
    const ties = [{}];
    const first = libraryOf('first', {}, ({ file }) => [
      { kind: 'edit', node: file.program.body[0], rule: 'first/rule', ties },
    ]);
    const second = libraryOf('second', {}, ({ file }) => [kept(file.program.body[1], 'second/rule', 'Kept.', ties)]);
    expect(decidedIn('a;\nb;', first, second)[0].decision).toEqual({
      grade: 'kept',
      reason: expect.stringContaining('line 2'),
    });
  });

  test('has its spies followed, given its words', () => {
    const vocabulary = {
      ...SPY_VOCABULARY,
      name: 'other',
      exports: { ...SPY_VOCABULARY.exports, create: 'fake' },
      clear: 'forget',
      behaviours: new Map([['gives', { effect: 'return', rank: 1 }]]),
    };
    const other = libraryOf('other', {}, (context, { uses }) => readSpies(vocabulary, uses, [], context).sites);
    const decided = decidedIn("const spy = require('other').fake();\nspy.gives(1);\nspy.forget();", other);
    expect(decided.map(({ site, decision }) => `${site.rule} ${decision.grade}`).sort()).toEqual([
      'other/behaviour exact',
      'other/fake exact',
      'other/reset exact',
    ]);
  });
});

test('counts the making and use of a spy as a mock, and a check of it as an assertion', () => {
  const text =
    "const expect = require('expect');\nconst spy = expect.createSpy();\nspy.reset();\nexpect(spy).toNotHaveBeenCalled();";
  expect(migrate(text).sites.map(({ category }) => category)).toEqual(['mock', 'mock', 'assertion']);
});
