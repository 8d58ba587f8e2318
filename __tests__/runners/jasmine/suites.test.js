// Failing, skipping, `this`, hooks and time limits, on real Jasmine and then on real Jest and Vitest.
const { testSameVerdicts } = require('../object-tests/real-runs');
const { JasmineProject } = require('./real-jasmine');

const FAILING = `
const quietly = (action) => { try { action(); } catch {} };
const host = { run: () => 'real' };

it('fails: a failure that the code under test swallows', () => {
  quietly(() => expect(1).toBe(2));
});
it('fails: fail in a try', () => {
  try {
    fail('should have thrown');
  } catch (error) {}
});
it('fails: fail as a callback', () => Promise.resolve().then(fail).catch(() => {}));
it('passes: a spy is made', () => {
  spyOn(host, 'run');
  expect(host.run()).toBeUndefined();
});
it('passes: the spy is gone', () => {
  expect(host.run()).toBe('real');
});
it('fails: done.fail with nothing', (done) => {
  Promise.resolve().then(done.fail);
});
it('fails: done.fail with a text', (done) => {
  setTimeout(() => done.fail('why'), 1);
});
it('skips: pending', () => {
  pending('later');
  fail();
});
it('skips: no function');
xdescribe('switched off', () => {
  it('skips: within', () => fail());
});
`;

const STATE = `
describe('this', function () {
  beforeAll(function () {
    this.shared = 1;
  });
  beforeEach(function () {
    this.each = (this.each || 0) + 1;
  });
  it('passes: has both', function () {
    expect([this.shared, this.each]).toEqual([1, 1]);
    this.own = true;
    this.shared = 2;
  });
  it('passes: is fresh', function () {
    expect([this.shared, this.each, this.own]).toEqual([1, 1, undefined]);
  });
});

describe('after-hooks', () => {
  const order = [];
  afterEach(() => {
    order.push('first');
  });
  afterEach(() => {
    order.push('second');
  });
  it('passes: have not run', () => {
    expect(order).toEqual([]);
  });
  it('passes: ran backwards', () => {
    expect(order).toEqual(['second', 'first']);
  });
});
`;

const LIMITS = `
const wait = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

describe('a short limit', () => {
  let usual;
  beforeEach(() => {
    usual = jasmine.DEFAULT_TIMEOUT_INTERVAL;
    jasmine.DEFAULT_TIMEOUT_INTERVAL = 150;
  });
  afterEach(() => {
    jasmine.DEFAULT_TIMEOUT_INTERVAL = usual;
  });
  it('fails: too slow', () => wait(600));
  it('fails: too slow to call back', (done) => {
    setTimeout(done, 600);
  });
  it('passes: with a limit of its own', () => wait(300), 4000);
});

describe('the usual limit', () => {
  it('passes: is back', () => wait(300));
});
`;

const REPORTER = `
const { Reporter } = require('../support/reporter');

jasmine.getEnv().clearReporters();
jasmine.getEnv().addReporter(new Reporter());
`;

describe('Jasmine 5', () => {
  testSameVerdicts(
    () =>
      new JasmineProject({
        'spec/failingSpec.js': FAILING,
        'spec/stateSpec.js': STATE,
        'spec/limitsSpec.js': LIMITS,
        'spec/helpers/reporter.js': REPORTER,
        'spec/support/reporter.js': 'exports.Reporter = class { jasmineDone() {} };',
      }),
    (project, target) => {
      expect(Object.keys(project.manifest.devDependencies)).not.toContain('jasmine');
      expect(project.read(`${target}.config.js`)).toContain('restoreMocks: true');
      expect(() => project.read('spec/support/jasmine.json')).toThrow('ENOENT');
    },
  );
});

const callingBack = (onError) => `
it('passes: done is handed a value', (done) => {
  Promise.resolve('value').then(done);
});
it('${onError}: done is handed an error', (done) => {
  Promise.resolve(new Error('boom')).then(done);
});
it('passes: an async function takes done', async (done) => {
  await null;
  done();
});
it('fails: a plain failure', () => {
  expect({ a: undefined }).toEqual({});
});
`;

describe.each([
  ['jasmine2', 'passes'],
  ['jasmine3', 'fails'],
])('%s', (installed, onError) => {
  testSameVerdicts(() => new JasmineProject({ 'spec/doneSpec.js': callingBack(onError) }, { installed }));
});
