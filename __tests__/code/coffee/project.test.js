// Whole projects: run under Mocha, migrated by the command line, and run under Jest.
const fs = require('node:fs');
const path = require('node:path');
const { Project, ROOT } = require('../../support/project');
const { migrateCoffee } = require('./support');

const MODULES = { chai: 'chai', coffeescript: 'coffeescript', moodswing: 'moodswing' };

// A title says whether its test passes.
const SUITE = `{expect} = require 'chai'
mood = require 'moodswing'
later = (f) -> new Promise((resolve) -> setTimeout resolve, 1).then f
shared = -> it "passes in a helper #{n}", (-> n) for n in [1, 2]
named = -> [1].concat 2

describe 'results', ->
  before (done) -> setTimeout done, 1
  beforeEach -> 5

  it 'passes with an assertion', -> mood.expect([]).to have: length: of: 0
  it 'fails with an assertion', -> expect(1).to.equal 2
  it 'passes with a kept assertion', ->
    expect(JSON.parse '[]').to.be.empty # why
  it 'passes with a value', -> 5
  it 'passes with an unknown value', -> JSON.parse '5'
  it 'passes with an assignment', -> value = JSON.parse '5'
  it 'fails with an unknown promise', ->
    [later].pop()(-> expect(1).to.equal 2)
  it 'fails with a chain', ->
    Object later
      .call null, -> expect(1).to.equal 2
  it 'passes with a loop', ->
    expect(n).to.be.above 0 for n in [1, 2]
  it 'fails with a promise or a loop', ->
    if later
      later -> throw new Error 'boom'
    else
      n for n in [1]
  it 'passes with branches', -> if later then 1 else 2
  it 'passes with try', ->
    try
      null.a
    catch error
      true
  it 'fails with a promise in try', ->
    try
      Object later -> throw new Error 'boom'
    catch error
      return
  it 'passes with an early return', ->
    return [1].concat 2 if later
    expect(1).to.equal 2
  it 'passes with a return in a branch', ->
    if later then return [1].concat 2
    return
  it 'passes with a named function', named
  it 'passes with done', (done) ->
    setTimeout ->
      done()
    , 1
  it 'passes with done on one line', (done) -> setTimeout ->
    done()
  it 'fails with done', (done) ->
    return setTimeout (-> done new Error 'boom'), 1
    done()
  it('passes in parentheses', -> 1)

  it 'passes with a setting that goes', -> @slow 5
  it 'passes with a value before it', ->
    5
    @slow 5

  describe 'with no tests', ->
    value = 5
    before -> value

  describe 'of a helper', -> shared()

  for n in [1, 2] then do (n) ->
    describe "in a loop #{n}", ->
      it 'passes', -> n # inner
`;

let before;
beforeAll(() => {
  const project = new Project({ 'test/results.coffee': SUITE }, MODULES);
  before = project.mocha('--require', 'coffeescript/register', '--extension', 'coffee');
});

test('under Mocha, each test has the outcome that its title says', () => {
  expect(Object.keys(before)).toHaveLength(26);
  for (const [title, outcome] of Object.entries(before))
    expect(outcome).toBe(/fails/.test(title) ? 'failed' : 'passed');
});

describe.each([
  ['2', { coffeescript: '^2.7.0' }, /await JSON\.parse '5'/],
  ['1', { coffeescript: '^1.12.7' }, /Promise\.resolve\(JSON\.parse '5'\)/],
])('for CoffeeScript %s', (major, compiler, settled) => {
  test('each test has the same outcome under Jest, with the set-up that the migration writes', () => {
    const manifest = {
      scripts: { test: 'mocha --require coffeescript/register --extension coffee' },
      devDependencies: { chai: '^4', mocha: '^10', moodswing: '0.1.4', ...compiler },
    };
    const project = new Project({ 'package.json': manifest, 'test/results.coffee': SUITE }, MODULES);
    expect(project.migrate().status).toBe(0);
    // The installed version outranks the declared one, so the older notation is asked for directly.
    if (major === '1')
      project.write('test/results.coffee', migrateCoffee(SUITE, { versions: { coffeescript: [1, 12, 7] } }).code);
    expect(project.read('test/results.coffee')).toMatch(settled);
    expect(project.jest()).toEqual(before);
    expect(project.migrate().summary.changed).toBe(0);
  }, 60000);
});

test('a bare return goes on a line of its own, after any comment', () => {
  const text = "describe 'a', ->\n  for n in list\n    it n, (done) ->\n      load done # why\n\n# end\nbefore ->\n";
  expect(migrateCoffee(text).code).toContain('      load done # why\n      return\n  return\n\n# end\n');
});

test("moodswing's own tests are converted, and run under Jest as the manual says", () => {
  const original = fs.readFileSync(require.resolve('moodswing/test/moodswing.coffee'), 'utf8');
  const manual = fs.readFileSync(path.join(ROOT, 'docs/coffeescript.md'), 'utf8');
  const files = Object.fromEntries(
    [...manual.matchAll(/```js\n\/\/ (\S+)\n([^]*?)```/g)].map((match) => match.slice(1)),
  );
  expect(Object.keys(files)).toEqual(['jest.coffee.cjs', 'jest.config.js']);
  const project = new Project(
    {
      ...files,
      'package.json': { devDependencies: { jest: '^30', moodswing: '0.1.4' } },
      'suite/moodswing.coffee': original.replace('../lib/moodswing', 'moodswing'),
      // The file has a `test` of its own, which runs each body at once and throws if it fails.
      'test/load.coffee':
        "test 'runs', ->\n  require '../suite/moodswing'\n  expect(expect.getState().assertionCalls).toBeGreaterThan 40\n",
    },
    MODULES,
  );
  const { sites } = project.migrate('suite').files.find((file) => file.path === 'suite/moodswing.coffee');
  const own = sites.filter(({ dialect }) => dialect === 'moodswing');
  expect(own).toHaveLength(original.match(/\b(expect|dontExpect)\(/g).length);
  expect(own.filter(({ grade }) => grade !== 'kept').length / own.length).toBeGreaterThanOrEqual(0.9);
  expect(project.jest()).toEqual({ runs: 'passed' });
  project.write(
    'suite/moodswing.coffee',
    project.read('suite/moodswing.coffee').replace('toHaveLength 0', 'toHaveLength 1'),
  );
  expect(project.jest()).toEqual({ runs: 'failed' });
}, 60000);

test.each([
  ['a.test.coffee', "it 'a', -> x.should.be.like 1\n"],
  ['a.test.js', "it('a', () => x.should.be.like(1));\n"],
])('in %s, a kept assertion that is the result of a test still holds on to its set-up', (file, text) => {
  const shared = [{ path: 'setup.js', text: "require('chai').use(require('chai-fuzzy')).should();" }];
  const { code, needs } = migrateCoffee(text, { path: file, shared, versions: { chai: [4, 5, 0], mocha: [10, 0, 0] } });
  expect(code).toContain('await chai.expect(x).to.be.like');
  expect(needs).toContain('chai:any');
});
