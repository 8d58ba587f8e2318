const path = require('node:path');
const { Project, ROOT } = require('../../support/project');

const linked = (...names) => Object.fromEntries(names.map((name) => [name, name]));
const MODULES = linked('sinon', 'sinon-chai', 'chai', 'mocha', 'jest', 'vitest');

const manifest = (more = {}) => ({
  scripts: { test: 'mocha --file test/setup.js "test/*.test.js"' },
  devDependencies: { mocha: '^10.0.0', chai: '^4.5.0', sinon: '^17.0.0', 'sinon-chai': '^3.7.0', ...more },
});

const FILES = {
  'package.json': manifest(),
  'db.js': "exports.find = () => 'real';\nexports.later = (done) => setTimeout(done, 1000);\n",
  'test/setup.js': `const chai = require('chai');
chai.use(require('sinon-chai'));
global.sinon = require('sinon');

beforeEach(() => {
  global.sandbox = sinon.createSandbox();
});
afterEach(() => sandbox.restore());
`,
  'test/helpers.js': `const { expect } = require('chai');

exports.makeLogger = () => ({ warn: sinon.stub().returns('logged') });
exports.expectOnce = (spy) => {
  expect(spy).to.have.been.calledOnce;
};
`,
  'test/a.test.js': `const { expect } = require('chai');
const db = require('../db');
const { makeLogger, expectOnce } = require('./helpers');

it('passes: stubs', () => {
  sandbox.stub(db, 'find').withArgs(1).returns('one');
  expect(db.find(1)).to.equal('one');
  expectOnce(db.find);
});
it('passes: ticks', () => {
  const clock = sandbox.useFakeTimers();
  const done = sinon.spy();
  db.later(done);
  clock.tick(999);
  expect(done).not.to.have.been.called;
  clock.tick(1);
  expect([done.callCount, Date.now()]).to.eql([1, 1000]);
  return new Promise((resolve) => process.nextTick(resolve));
});
it('passes: is restored', () => {
  expect(db.find()).to.equal('real');
  expect(Date.now()).to.be.above(5000);
});
it('fails: was not warned', () => {
  const logger = makeLogger();
  expect(logger.warn.called).to.be.true;
});
`,
  'test/b.test.js': `const { expect } = require('chai');
const { makeLogger } = require('./helpers');

it('passes: warns', () => {
  const logger = makeLogger();
  logger.warn.withArgs('x').returns('other');
  expect([logger.warn('x'), logger.warn('y')]).to.eql(['other', 'logged']);
  expect(logger.warn).to.have.been.calledWith('y');
});
`,
};

const sitesOf = ({ files }) => files.flatMap(({ sites }) => sites).filter(({ dialect }) => dialect === 'sinon');
const keptIn = (report) => sitesOf(report).filter(({ grade }) => grade === 'kept');

function expectTitlesHold(outcomes, count) {
  const wanted = Object.keys(outcomes).map((title) => [title, title.includes('passes') ? 'passed' : 'failed']);
  expect(outcomes).toEqual(Object.fromEntries(wanted));
  expect(wanted).toHaveLength(count);
}

test('spies, a sandbox and a clock move across files, and sinon leaves the package', () => {
  const project = new Project(FILES, MODULES);
  expectTitlesHold(project.mocha('--file', 'test/setup.js', 'test/*.test.js'), 5);
  expect(keptIn(project.migrate('--also', 'sinon'))).toEqual([]);
  expectTitlesHold(project.jest(), 5);
  for (const name of Object.keys(FILES)) expect(project.read(name)).not.toMatch(/sinon|sandbox|chai/);
  expect(project.migrate('--also', 'sinon').files.filter(({ status }) => status === 'changed')).toEqual([]);
});

test('the same ends on Vitest', () => {
  const project = new Project(FILES, MODULES);
  expect(keptIn(project.migrate('--also', 'sinon', '--runner', 'vitest'))).toEqual([]);
  const flags = ['run', '--reporter=json', '--outputFile=results.json'];
  project.run(process.execPath, [path.join(ROOT, 'node_modules/vitest/vitest.mjs'), ...flags]);
  const tests = project.takeResults().testResults.flatMap(({ assertionResults }) => assertionResults);
  expectTitlesHold(Object.fromEntries(tests.map(({ title, status }) => [title, status])), 5);
});

test("one kept use keeps a helper's spy in every file, and each library restores its own", () => {
  const keeps = `const db = require('../db');
const { makeLogger } = require('./helpers');
it('passes: stays', () => {
  makeLogger().warn.printf('%n');
  sandbox.mock(db).expects('find').returns('mocked');
  if (db.find() !== 'mocked') throw new Error('not mocked');
});
it('passes: is restored too', () => {
  if (db.find() !== 'real') throw new Error('not restored');
});
`;
  const project = new Project({ ...FILES, 'test/c.test.js': keeps }, MODULES);
  project.migrate('--also', 'sinon');
  expectTitlesHold(project.jest(), 7);
  expect(project.read('test/helpers.js')).toContain('sinon.stub()');
  expect(project.read('test/b.test.js')).toContain("logger.warn.withArgs('x')");
  expect(project.read('test/a.test.js')).toContain('expect(done).not.toHaveBeenCalled()');
  expect(project.read('test/setup.js')).toMatch(
    /sandbox\.restore\(\);\s*jest\.restoreAllMocks\(\);\s*jest\.useRealTimers/,
  );
  expect(project.migrate('--also', 'sinon').files.filter(({ status }) => status === 'changed')).toEqual([]);
});

test.each(['test/a.test.js', 'test/helpers.js'])('a run over %s alone leaves the shared spies', (file) => {
  const project = new Project(FILES, MODULES);
  project.migrate('--also', 'sinon', file);
  expect(project.read('test/helpers.js')).toContain('sinon.stub()');
  expect(project.read('test/a.test.js')).toMatch(/sandbox\.stub\(db[^]*sandbox\.useFakeTimers[^]*logger\.warn\.called/);
});

test("a package's spies stay, and so does one that it is given", () => {
  const project = new Project({
    'package.json': manifest({ responses: '1.0.0' }),
    'node_modules/responses/package.json': { dependencies: { sinon: '*' } },
    'test/a.test.js': `const sinon = require('sinon');
const response = require('responses');
it('replaces one', () => {
  const res = {};
  res.send = sinon.spy();
  sinon.assert.notCalled(res.send);
});
it('takes one', () => {
  const res = response({ end: sinon.stub() });
  sinon.assert.notCalled(res.json);
});
`,
  });
  const reasons = keptIn(project.migrate('--also', 'sinon')).map(({ line, reason }) => `${line} ${reason}`);
  expect(reasons).toEqual([
    expect.stringMatching(/^9 It is passed to `response`/),
    expect.stringMatching(/^10 It may be a spy/),
  ]);
  expect(project.read('test/a.test.js')).toContain('expect(res.send).not.toHaveBeenCalled()');
});

test('a default run leaves sinon, says what the flag would convert, and a later run finishes', () => {
  const project = new Project({ ...FILES, 'test/unused.js': '' }, MODULES);
  const report = project.migrate();
  expect(sitesOf(report)).toEqual([]);
  expect(report.notes).toContain('`--also sinon` would convert up to 4 mocks in 2 files.');
  expect(project.read('package.json')).toContain('"sinon"');
  const later = project.migrate('--also', 'sinon');
  expect(keptIn(later)).toEqual([]);
  expect(later.notes?.join() ?? '').not.toContain('--also');
  expectTitlesHold(project.jest(), 5);
});

test('--verify writes toHaveBeenCalledWith where no call had further arguments', () => {
  const project = new Project(
    {
      'package.json': { ...manifest({ jest: '^30.0.0' }), scripts: { test: 'mocha' } },
      'test/a.js': `const sinon = require('sinon');
const chai = require('chai');
chai.use(require('sinon-chai'));
it('calls', () => {
  const [short, long] = [sinon.spy(), sinon.spy()];
  short(1);
  long(1, 2);
  chai.expect(short).to.have.been.calledWith(1);
  sinon.assert.calledWith(long, 1);
  sinon.assert.calledWithExactly(long, 1, sinon.match.number);
});
`,
    },
    { ...MODULES, '.bin': '.bin' },
  );
  const report = project.migrate('--also', 'sinon', '--verify');
  expect([report.status, ...keptIn(report)]).toEqual([0]);
  expect(project.read('test/a.js')).toContain('expect(short).toHaveBeenCalledWith(1)');
  expect(project.read('test/a.js')).toContain('expect(long.mock.calls.map(');
}, 60000);
