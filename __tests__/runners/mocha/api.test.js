const { keepsVerdicts } = require('./both-runners');

const HEAD = `
    const assert = require('assert');
    const wait = (ms) => new Promise((resolve) => setTimeout(resolve, ms));`;

const names = {
  'the BDD names, with titled hooks': `
    context(NAME, () => {
      const log = [];
      const title = 'by a variable';
      before('first', () => log.push('before'));
      beforeEach(title, () => log.push('each'));
      after(() => {});
      specify('passes', () => assert.deepEqual(log, ['before', 'each']));
      specify('fails', () => assert.deepEqual(log, []));
      xspecify('skips', () => assert.fail());
      xcontext('x', () => { it('skips', () => assert.fail()); });
      (log ? context : context.skip)('chosen', () => { it('passes', () => {}); });
    });`,
  'imports, under any name': `
    const mocha = require('mocha');
    const { it: check, before, suite, setup } = require('mocha');
    const hook = mocha.beforeEach;
    mocha.describe(NAME, () => {
      let count = 0;
      before(() => { count += 1; });
      hook('titled', () => { count += 10; });
      check('passes', () => assert.equal(count, 11));
      check.skip('skips', () => {});
    });`,
  'pending tests and suites': `
    describe(NAME, () => {
      it('skips without a function');
      it.skip('skips twice');
      xit('skips by name');
      specify('skips on null', null);
      describe.skip('empty');
      it('passes', () => {});
    });`,
  'hooks in suites with no tests': `
    describe(NAME, () => {
      describe('empty', () => {
        before(function () {
          throw new Error(\`never
          run\`);
        });
        describe('deeper', () => { afterEach(() => {}); });
      });
      describe('filled by a helper', () => {
        let isReady;
        const define = () => it('passes', () => assert(isReady));
        before(() => { isReady = true; });
        define();
      });
    });`,
};

const results = {
  'values, promises, and calls that may give either': `
    const box = { get: (value) => value };
    const check = (value) => function () { return box.get(value); };
    function named() { return [1].map(String); }
    describe(NAME, () => {
      it('passes a number', () => 1);
      it('passes an object', () => ({ a: 1 }));
      it('passes an unknown value', () => box.get(2));
      it('passes a choice', () => box.none || box.get(2));
      it('fails an unknown promise', () => box.get(Promise.reject(new Error())));
      it('fails an early one', function () {
        if (box) return box.get(wait(1).then(() => assert.fail()));
        return 2;
      });
      it('passes an early value', function () {
        if (box) return [].concat(1);
        assert.fail();
      });
      it('passes outside the try', function () {
        try { return box.get(Promise.resolve()); } finally { box.get(); }
      });
      it('passes by name', named);
      it('passes from a factory', check(3));
    });`,
  'assertions, rewritten or kept': `
    const chai = require('chai');
    const { expect } = chai;
    chai.use(require('chai-as-promised'));
    const maybe = process ? it : it.skip;
    const unknown = JSON.parse('[]');
    describe(NAME, () => {
      it('passes', () => expect(1).to.equal(1));
      maybe('passes by an alias', () => expect(1).to.equal(1));
      it('passes a list', () => [1, 2].map((n) => expect(n).to.be.above(0).and.below(3)));
      it('passes a kept one', () => expect(unknown).to.be.empty);
      it('fails a kept one', function () { return expect(unknown).to.not.be.empty; });
      // migrate-expect-ignore
      it('fails later', () => expect(wait(1)).to.eventually.equal(1));
      it('fails later too', () => expect(wait(1).then(() => unknown)).to.eventually.not.be.empty);
    });`,
  'done beside a result': `
    describe(NAME, () => {
      beforeEach((done) => setImmediate(done));
      it('passes', (done) => setTimeout(done, 1));
      it('fails', (done) => setTimeout(done, 1, new Error()));
      it('passes early', function (done) {
        if (wait) return setImmediate(done);
        done(new Error());
      });
      it('passes at once', async (done) => { done(); });
    });`,
  'suites that give something': `
    describe(NAME, async () => {
      describe('a list', () => [1, 2].map((n) => it('passes ' + n, () => {})));
      describe('a test', () => it('fails', () => assert.fail()));
      describe('early', function () {
        it('passes', () => {});
        if (wait) return true;
        it('is not defined', () => assert.fail());
      });
    });`,
};

const limits = {
  'a limit for the whole file': `
    describe(NAME, function () {
      this.timeout(20).slow(5);
      it('fails', () => wait(150));
      it('passes by its own', function () { this.timeout('5s'); return wait(40); });
      it('passes with none', function () { this.timeout(0); return wait(40); });
      it('passes by a chain', () => wait(40)).timeout(Infinity);
      it('passes by a local', function () { const limit = 5 * 1000; this.timeout(limit); return wait(40); });
      describe('hook', () => {
        before(function () { const self = this; self.timeout(5000); return wait(40); });
        it('passes', () => {});
      });
    });`,
  'limits by suite': `
    const SHORT = 20;
    const extend = (context) => { context.timeout(5000); };
    function slowly() { this.timeout(5000); return wait(40); }
    describe(NAME, () => {
      describe('short', function () {
        it('passes before the limit is set', () => wait(40));
        this.timeout(SHORT);
        it('fails', (done) => { setTimeout(done, 150); });
        it('passes by a named function', slowly);
        it('passes by a helper', function () { return slowly.call(this); });
        it('passes by an argument', function () { extend(this); return wait(40); });
        it('passes on a condition', function () { if (SHORT) this.timeout(5000); return wait(40); });
        it('fails on a condition', function () { if (!SHORT) this.timeout(5000); return wait(150); });
        describe('inner', () => { it('fails', () => wait(150)); });
      });
      describe('other', () => { it('passes', () => wait(40)); }).timeout(1);
    });`,
  'a limit for tests that a helper defines': `
    const behaves = () => it('passes', () => wait(450));
    describe(NAME, () => {
      describe('slow', function () { this.timeout(5000); behaves(); });
    });`,
  retries: `
    const flaky = (failures) => () => { assert(failures-- <= 0); };
    describe(NAME, () => {
      describe('suite', function () {
        this.retries(2);
        it('passes', flaky(2));
        it('fails', flaky(3));
      });
      describe('others', () => {
        const once = flaky(1);
        it('passes by itself', function () { this.retries(1); once(); });
        it('passes by a chain', flaky(1)).retries(1);
        it('fails', flaky(1));
      });
    });`,
  'retries for the whole file': `
    describe(NAME, function () {
      this.retries(1);
      let tries = 0;
      it('passes', () => assert.equal(++tries, 2));
    });`,
};

const skips = {
  'skips that are settled beforehand': `
    const device = null
    describe(NAME, function () {
      const other = 1
      it('skips', function () { if (!device) this.skip(); assert.fail() })
      it('fails', function () { if (device) { return this.skip() } assert.fail() })
      specify('skips always', function () { this.skip(); assert.fail() })
      context('by a hook', () => {
        before(function () { if (typeof Symbol === 'function' && other) this.skip() })
        it('skips', () => assert.fail())
      })
    })`,
  'skips at run time': `
    describe(NAME, function () {
      let isOff;
      before(() => { isOff = true; });
      it('returns', function () { if (isOff) this.skip(); assert.fail(); });
      it('returns with done', function (done) { isOff && this.skip(); done(new Error()); });
      it('returns later', function () { return wait(1).then(() => { if (isOff) this.skip(); assert.fail(); }); });
      it('fails', function () { if (!isOff) this.skip(); assert.fail(); });
      describe('before', function () {
        before(function () { if (isOff) this.skip(); });
        beforeEach(() => { assert.fail(); });
        it('returns', (done) => { done(new Error()); });
      });
      describe('beforeEach', function () {
        let count = 0;
        beforeEach(function () { if (++count === 1) this.skip(); });
        it('returns', () => { assert.fail(); });
        it('fails', () => { assert.fail(); });
      });
    });`,
  'a hook that reacts to a failure': `
    describe(NAME, function () {
      afterEach(function () { if (this.currentTest.state === 'failed') wait(0); });
      it('passes', () => {});
      it('fails', () => assert.fail());
    });`,
  titles: `
    describe(NAME, function () {
      describe('inner', function () {
        const suiteTitle = this.title;
        let seen;
        beforeEach(function () { seen = [this.currentTest.title, this.currentTest.fullTitle()]; });
        it('passes', function () {
          assert.deepEqual(seen, [this.test.title, NAME + ' inner passes']);
          assert.deepEqual([suiteTitle, this.test.parent.title], ['inner', 'inner']);
        });
        it('passes ' + 2, function () { assert.equal(this.test.title, 'passes 2'); });
      });
    });`,
};

const all = { ...names, ...results, ...limits, ...skips };

describe("Mocha's API keeps its verdicts", () => {
  keepsVerdicts(Object.fromEntries(Object.entries(all).map(([name, text]) => [name, HEAD + text])));
});
