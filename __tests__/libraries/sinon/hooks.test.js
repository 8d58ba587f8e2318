const { Project } = require('../../support/project');

const HEAD = `const sinon = require('sinon');
const { expect } = require('chai');
const db = { find: () => 'real', save: () => 'real' };
`;

/** Each is a test file in which every test passes, with whether all of its sinon moves. */
const CASES = {
  'a stub that outlasts a sandbox': [
    false,
    `const sandbox = sinon.createSandbox();
    before(() => { sinon.stub(db, 'find').returns(1); });
    afterEach(() => sandbox.restore());
    it('1', () => { sandbox.stub(db, 'save'); expect(db.save()).to.equal(undefined); });
    it('2', () => { expect([db.find(), db.save()]).to.eql([1, 'real']); });`,
  ],
  'a method that is restored through its owner, after a sandbox': [
    false,
    `const sandbox = sinon.createSandbox();
    beforeEach(() => { sinon.stub(db, 'find'); sandbox.stub(db, 'save'); });
    afterEach(() => { sandbox.restore(); db.find.restore(); });
    it('1', () => { expect(db.find()).to.equal(undefined); });`,
  ],
  'a sandbox and a clock on this': [
    true,
    `beforeEach(function () { this.sandbox = sinon.createSandbox(); });
    beforeEach(function () { this.clock = sinon.useFakeTimers(5); this.find = this.sandbox.stub(db, 'find'); });
    afterEach(function () { this.sandbox.restore(); this.clock.restore(); });
    it('1', function () { this.find.withArgs(1).returns(2); this.clock.tick(1); expect(db.find(1) + Date.now()).to.equal(8); });
    it('2', function () { expect(this.find.called).to.equal(false); });`,
  ],
  'withArgs in a hook, and another usual behaviour in a test': [
    true,
    `let find;
    beforeEach(() => { find = sinon.stub(db, 'find'); find.withArgs(1).returns('one'); });
    afterEach(() => sinon.restore());
    it('1', () => { find.returns('other'); expect([db.find(1), db.find(2)]).to.eql(['one', 'other']); });
    it('2', () => { db.find.withArgs(2).returns('two'); expect([db.find(1), db.find(2), db.find(3)]).to.eql(['one', 'two', undefined]); });`,
  ],
  'one stub that every test adds to': [
    true,
    `const find = sinon.stub();
    it('1', () => { find.withArgs(1).returns('one'); expect(find(1)).to.equal('one'); });
    it('2', () => { find.withArgs(2).returns('two'); expect([find(1), find(2)]).to.eql(['one', 'two']); });`,
  ],
  'one stub that is reset for each test': [
    true,
    `const find = sinon.stub();
    afterEach(() => { find.reset(); });
    it('1', () => { find.withArgs(1).returns('one'); expect(find(1)).to.equal('one'); });
    it('2', () => { find.returns('any'); expect(find(1)).to.equal('any'); });`,
  ],
  'stubs that are restored from a collection': [
    true,
    `const stubs = {};
    beforeEach(() => { stubs.find = sinon.stub(db, 'find'); stubs.save = sinon.stub(db, 'save'); });
    afterEach(() => { Object.values(stubs).forEach((stub) => stub.restore()); });
    it('1', () => { db.find(); expect(stubs.find.calledOnce).to.equal(true); });
    it('2', () => { expect(stubs.find.calledOnce).to.equal(false); });`,
  ],
  'methods that are stubbed by a computed name': [
    true,
    `beforeEach(() => { ['find', 'save'].forEach((name) => { sinon.stub(db, name); }); });
    afterEach(() => { ['find', 'save'].forEach((name) => { db[name].restore(); }); });
    it('1', () => { db.save.returns(1); expect([db.save(), db.save.callCount]).to.eql([1, 1]); });
    it('2', () => { expect(db.save()).to.equal(undefined); });`,
  ],
  'calls that tests read after a hook has restored the spy': [
    true,
    `let find;
    before(() => { find = sinon.spy(db, 'find'); db.find(1); find.restore(); });
    it('1', () => { expect(find.firstCall.args).to.eql([1]); });`,
  ],
  'a history that is cleared for one sandbox only': [
    false,
    `const sandbox = sinon.createSandbox();
    const [inside, outside] = [sandbox.spy(), sinon.spy()];
    afterEach(() => sandbox.resetHistory());
    it('1', () => { inside(); outside(); expect(inside.callCount).to.equal(1); });
    it('2', () => { expect([inside.callCount, outside.callCount]).to.eql([0, 1]); });`,
  ],
  'a sandbox that another file exports': [
    true,
    `const { sandbox } = require('../support/sandbox');
    afterEach(() => sandbox.restore());
    it('1', () => { sandbox.stub(db, 'find').returns(1); expect(db.find()).to.equal(1); });
    it('2', () => { expect(db.find()).to.equal('real'); });`,
  ],
  'a check that a helper has put on a shared object': [
    false,
    `const { check } = require('../support/check');
    it('1', () => { const spy = sinon.spy(); spy(1); check.once(spy, 1); });`,
  ],
  'an error handler, which is told by its parameters': [
    true,
    `const app = { handle(error, request, response, next) { return next; } };
    it('1', () => { sinon.spy(app, 'handle'); app.handle(); expect([app.handle.bind(app).length, app.handle.callCount]).to.eql([4, 1]); });`,
  ],
};

const titles = Object.keys(CASES);
const pathOf = (title) => `test/${titles.indexOf(title)}.js`;
let project, before, after;

beforeAll(() => {
  const tests = titles.map((title) => [
    pathOf(title),
    `${HEAD}describe('${title}', () => {\n    ${CASES[title][1]}\n});\n`,
  ]);
  project = new Project(
    {
      'package.json': {
        scripts: { test: 'mocha' },
        devDependencies: { mocha: '^10.0.0', chai: '^4.5.0', sinon: '^17.0.0' },
      },
      'support/sandbox.js': "const sinon = require('sinon');\n\nexports.sandbox = sinon.createSandbox();\n",
      'support/check.js': `const sinon = require('sinon');
exports.check = {};
exports.check.once = function () {
  sinon.assert.calledOnce(arguments[0]);
  sinon.assert.calledWith.apply(null, arguments);
};`,
      ...Object.fromEntries(tests),
    },
    { sinon: 'sinon', chai: 'chai', mocha: 'mocha', jest: 'jest' },
  );
  before = project.mocha();
  project.migrate('--also', 'sinon');
  after = project.jest({ testMatch: ['<rootDir>/test/*.js'], transform: {} });
}, 90000);

test.each(titles)('%s', (title) => {
  const code = project.read(pathOf(title));
  const outcomesIn = (run) => Object.entries(run).filter(([name]) => name.startsWith(title));
  expect(new Set(outcomesIn(before).map(([, outcome]) => outcome))).toEqual(new Set(['passed']));
  expect({ code, outcomes: outcomesIn(after), moves: !/sinon|sandbox\./.test(code.replace(title, '')) }).toEqual({
    code,
    outcomes: outcomesIn(before),
    moves: CASES[title][0],
  });
});
