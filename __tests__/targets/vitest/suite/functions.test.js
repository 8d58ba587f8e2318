const { migrateSource } = require('../../../../src');
const { keepsVerdictsOnVitest, runOnVitest } = require('./on-vitest');

const HEAD = `
    const assert = require('assert');
    const helpers = require('../helpers');
    const later = (fn) => { setTimeout(fn, 1); };`;

const support = {
  'helpers.js': `
    exports.log = [];
    exports.open = (done) => setTimeout(() => { exports.log.push('open'); done(); }, 5);
    exports.refuse = (done) => setTimeout(done, 1, new Error());
    exports.makeApp = () => () => exports.log.push('called');
    exports.skipIt = function () { this.skip(); };
    exports.wrap = (fn) => function (done) { fn.call(this, done); };
    exports.greets = () => it('passes in a helper', function () { require('assert').equal(this.name, 'ann'); });`,
};

const withHead = (files) => Object.fromEntries(Object.entries(files).map(([name, text]) => [name, HEAD + text]));

/** These need no support file. */
const selfContained = {
  'done, with and without an error': `
    function named(done) { later(done); }
    const after1 = (error) => (done) => { setTimeout(done, 1, error); };
    describe(NAME, function () {
      let steps = 0;
      before(function (done) { later(() => { steps += 1; done(); }); });
      beforeEach((next) => later(next));
      it('passes', function (done) { later(() => { assert.equal(steps, 1); done(); }); });
      it('passes on null', (done) => { done(null, 'value'); });
      it('passes by name', named);
      it('passes from a factory', after1());
      it('fails from a factory', after1(new Error()));
      it('fails on an error', done => { later(() => done(new Error())); });
      it('fails on a text', (done) => { done('no'); });
      it('fails on a throw', (done) => { assert.fail(); });
      it('fails to call it', function (done) { this.timeout(20); });
      it('passes a throw that comes after it', (done) => { done(); assert.fail(); });
      it('passes beside its own resolve', (done) => { const resolve = done; later(resolve); });
    });`,
  'a hook that gives a function': `
    describe(NAME, () => {
      let calls = 0;
      let app;
      const make = () => () => { calls += 1; };
      function prepare() { return make(); }
      describe('inner', () => {
        before(() => make());
        before(prepare);
        beforeEach(() => (app = make()));
        beforeEach(async () => { return await Promise.resolve(app); });
        beforeEach(async () => Promise.resolve(app));
        beforeEach(() => Promise.resolve().then(make));
        beforeEach(function () { if (app) return Promise.resolve(app); return app; });
        it('passes', () => {});
      });
      describe('next', () => { it('passes', () => assert.equal(calls, 0)); });
    });`,
  'the order of hooks': `
    describe(NAME, () => {
      const log = [];
      describe('outer', () => {
        for (const n of [1, 2]) {
          before(() => { log.push('b' + n); });
          afterEach(() => { log.push('e' + n); });
          after(() => { log.push('a' + n); });
        }
        describe('inner', () => { afterEach(() => { log.push('i'); }); it('passes', () => {}); });
      });
      describe('next', () => { it('passes', () => assert.equal(log.join(), 'b1,b2,i,e1,e2,a1,a2')); });
    });`,
  'the running test': `
    function check() { assert.equal(this.test.title, 'passes by name'); }
    describe(NAME, function () {
      const log = [];
      afterEach(function () {
        if (this.currentTest.state === 'failed') log.push(this.currentTest.title);
        if (this.currentTest.state !== 'passed') log.push('!');
      });
      it('fails', () => assert.fail());
      it('passes by name', check);
      it('passes', function () {
        const context = log.join();
        assert.equal(context + this.test.file + this.test.currentRetry(), 'fails,!' + __filename + 0);
      });
      describe('inner', () => { it('skips', function (done) { this.skip(); done(); }); });
    });`,
  'arguments that Mocha ignored': `
    describe(NAME, () => {
      it('passes with a default', (value = 1) => assert.equal(value, 1));
      it('passes with a rest', (...rest) => assert.deepEqual(rest, []));
      it('passes with an object', () => {}, {});
      it('skips on a choice', helpers.none ? () => {} : null);
    });`,
  'variables that change between suites': `
    describe(NAME, () => {
      const names = ['a', 'b'];
      for (var i = 0; i < names.length; i++) {
        var name = names[i];
        describe('loop', function () {
          const own = { name };
          it('passes ' + names[i], () => assert.equal(own.name + i, names[names.indexOf(own.name)] + 2));
        });
      }
      let size = 1;
      describe('first', () => { describe('deep', () => { it('passes ' + size, () => assert.equal(size, 4)); }); });
      size = 2;
      [3, 4].forEach((next) => { if ((size = next)) describe('each', () => { it('passes ' + size, () => {}); }); });
    });`,
  'sloppy mode': `
    describe(NAME, function () {
      it('passes', function () {
        with ({ eight: 010 }) undeclared = eight;
        Object.freeze({}).key = 1;
        assert.equal(undeclared, 8);
        delete global.undeclared;
      });
    });`,
};

const bySupportFile = {
  'a second call, and a throw in a callback': `
    describe(NAME, () => {
      it('fails twice at once', (done) => { done(); done(); });
      it('fails twice in a callback', (done) => { later(() => [1, 2].forEach(() => done())); });
      it('fails twice in a row', (done) => { done(); process.nextTick(done); });
      it('fails in a callback', function (done) { this.timeout(0); later(() => { assert.fail(); }); });
      it('fails before a later call', (done) => { later(assert.fail); });
      it('fails on an empty list', (done) => { done([]); });
      it('fails with a promise', async (done) => { await null; done(); });
      it('passes', (done) => later(done));
    });`,
  'functions of another file': `
    describe(NAME, () => {
      describe('inner', () => {
        before(helpers.open);
        beforeEach(helpers.makeApp);
        it('fails', helpers.refuse);
        it('skips', helpers.skipIt);
        it('skips for lack of one', helpers.none);
        it('passes in a wrapper', helpers.wrap(function (done) { this.timeout(900); later(done); }));
      });
      describe('next', () => { it('passes', () => assert.deepEqual(helpers.log, ['open'])); });
    });`,
  'a skip in a hook or a callback': `
    describe(NAME, () => {
      const log = [];
      describe('before', () => {
        before(function (done) { later(() => this.skip()); });
        before(() => { log.push('second'); });
        after(() => { log.push('after'); });
        describe('inner', () => { before(() => { log.push('inner'); }); it('skips', () => assert.fail()); });
      });
      describe('next', () => {
        it('skips', function (done) { const self = this; later(function () { self.skip(); }); });
        it('passes', () => assert.deepEqual(log, ['after']));
      });
    });`,
  'state under a name that the context has': `
    describe(NAME, () => {
      describe('each', () => { beforeEach(function () { this.name = 'ann'; }); helpers.greets(); });
      describe('once', () => { before(function () { this.name = 'ann'; }); helpers.greets(); });
      describe('whole', () => {
        beforeEach(function () { this.length = 1; this.task = 2; });
        it('passes', function () { const { length, task } = this; assert.equal(length + task, 3); });
      });
    });`,
};

const ES5 = `
    var assert = require('assert');
    describe(NAME, function () {
      var log = [];
      before(function (done) { this.db = 1; done(); });
      beforeEach(function () { return JSON.parse('1'); });
      for (var i = 0; i < 2; i++) {
        describe('loop', function () {
          log.push(i);
          it('passes ' + i, function () { assert.equal(log.join() + this.db, '0,11'); });
        });
      }
    });`;

describe('in a package', () => {
  const outcomeOf = keepsVerdictsOnVitest({ ...withHead({ ...selfContained, ...bySupportFile }), ES5 }, { support });

  it('a file in ES5 gains no newer syntax', () => {
    expect(outcomeOf('ES5').code).not.toMatch(/\b(let|const|async)\b|=>/);
  });

  it('a function that takes done keeps its text', () => {
    const { code } = outcomeOf('done, with and without an error');
    expect(code).toContain("const { withDone } = require('../vitest.callbacks.cjs');");
    expect(code).toContain("it('fails on a text', withDone((done) => { done('no'); }));");
  });
});

describe('in a file that is migrated by itself', () => {
  const migrate = (text, path) => migrateSource(text, { path, runner: 'vitest' }).code;
  const outcomeOf = keepsVerdictsOnVitest(withHead(selfContained), { support, migrate });

  it('no support file is needed, and what that costs is reported', () => {
    expect(outcomeOf('done, with and without an error').code).not.toContain('withDone');
    const { findings } = migrateSource("before(server.start);\nit('a', (done) => { open(done); });\n", {
      runner: 'vitest',
    });
    expect(findings.map(({ code, line }) => [code, line])).toEqual([
      ['mocha-unknown-function', 1],
      ['mocha-done-once', 2],
    ]);
  });
});

it('a generator that co-mocha ran still runs', () => {
  const text = `
    const assert = require('assert');
    function* inner() { return yield (callback) => setImmediate(callback, null, 2); }
    describe(NAME, function () {
      before(function* () { this.one = yield Promise.resolve(1); });
      it('passes', function* () { assert.deepEqual(yield [Promise.resolve(this.one), { two: inner() }], [1, { two: 2 }]); });
      it('catches', function* () { try { yield Promise.reject(new Error()); } catch { return; } assert.fail(); });
      it('skips', function* () { yield inner; this.skip(); });
      it('fails', function* () { assert.equal(yield inner, 3); });
    });`;
  const { after } = runOnVitest({ text }, { devDependencies: { 'co-mocha': '^1.2.0' } })('text');
  expect(after).toEqual({ '#0 passes': 'passed', '#0 catches': 'passed', '#0 skips': 'skipped', '#0 fails': 'failed' });
}, 60_000);

it('a call of done after its test has ended fails the run', () => {
  const text = `
    describe(NAME, () => {
      it('passes', (done) => { done(); setTimeout(done, 20); });
      it('waits', (done) => { setTimeout(done, 80); });
    });`;
  const { project, before, after } = runOnVitest({ text })('text');
  expect(before['#0 passes']).toBe('failed');
  expect(after['#0 waits']).toBe('passed');
  expect(project.run('test')).toEqual({ passed: false, output: expect.stringContaining('called more than once') });
}, 60_000);
