// Order, time and late definitions: each file runs on Mocha, and its migration on Jest.
const { keepsVerdicts, migrate, mochaSites } = require('./both-runners');

const HEAD = `
    const assert = require('assert');
    const store = require('../support/store').create(__filename);`;

const support = {
  'support/store.js': `
    exports.create = () => {
      const rows = [];
      return { add: (row) => rows.push(row), count: () => rows.length };
    };`,
  'support/db.js': `exports.start = () => { process.env.ORDER_TEST_DB = 'memory'; };`,
};

const files = {
  'tests move above a suite that changes their object': `
    describe(NAME, function () {
      // Fills it.
      context('add', function () {
        this.timeout(300);
        before('titled', () => store.add('a'));
        it('passes', async () => assert.equal(store.count(), 1));
      }); // The end of add.

      afterEach('titled', () => {});
      const NONE = 0;
      // It starts empty.
      specify('passes at ' + NONE, () => assert.equal(store.count(), NONE));
      [1, 2].forEach((count) => {
        it('fails at ' + count, () => assert.equal(store.count(), count));
      });
    });`,
  'tests move above a suite that reads their variable, at each level': `
    describe(NAME, function () {
      let id
      describe('outer', function () {
        const seen = []
        describe('inner', function () {
          it('passes', function () { assert.deepEqual([id, seen, this.mark], [1, [1], 2]) })
        })
        it('passes', function () { seen.push(1) })
      })
      before(function () { this.mark = 2 })
      it('passes', function () { id = 1 })
    })`,
  'a retry comes before the next test': `
    describe(NAME, function () {
      describe('door', function () {
        this.retries(2);
        let pushes = 0;
        let isLocked = false;
        it('passes on the second push', () => assert(++pushes >= 2 && !isLocked));
        it('fails until the next test', () => assert(isLocked));
        it('passes and locks', () => { isLocked = true; });
      });
    });`,
  'a computed limit of 0 is none': `
    const limit = Number(process.env.NO_SUCH_LIMIT ?? 0);
    describe(NAME, function () {
      it('passes', function (done) {
        this.timeout(limit);
        setTimeout(done, 450);
      });
    });`,
  'a skip waits for the hook that sets its variable': `
    const db = require('../support/db');
    describe(NAME, function () {
      before(db.start);
      it('fails', function () {
        if (!process.env.ORDER_TEST_DB) this.skip();
        assert.fail();
      });
    });`,
  'what is defined inside a test': `
    const log = [];
    const cleanUpLater = () => {
      afterEach((done) => { log.push('each'); done(); });
    };
    describe(NAME, function () {
      it('passes with a test in it', function () {
        it('inner', function () {
          assert.fail();
        }).timeout(5);
        before(() => assert.fail());
      });
      it('passes with hooks in it', function () {
        after('titled', () => log.push('after'));
        cleanUpLater();
      });
      it('passes after them', () => assert.deepEqual(log, ['each']));
    });`,
  'a function that depends on a condition, and bail': `
    const isOn = process.platform !== 'none';
    describe(NAME, function () {
      this.bail(false);
      it('passes', isOn ? function () { this.timeout(300); return 1; } : undefined);
      it('skips', isOn ? null : () => assert.fail());
      it('skips too', !isOn && (() => assert.fail()));
      it('fails', isOn && (() => assert.fail()));
      it('passes with done', async (done) => { try { done(); } finally { store.add(1); } });
    });`,
  'the after hook of a skipped suite': `
    let isClean = false;
    describe(NAME, function () {
      describe('off', function () {
        before(function () {
          if (process.platform !== 'none') this.skip();
        });
        after(function () { isClean = true; });
        it('skips', () => assert.fail());
        describe('deeper', () => { it('skips', () => assert.fail()); });
      });
      describe('next', () => { it('passes', () => assert(isClean)); });
    });`,
};

// The hook that a test adds to Mocha's root suite runs for the later files too, and does no harm there.
keepsVerdicts(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, HEAD + text])), { support });

const codesOf = (text) => migrate(text).findings.map(({ code }) => code);

it.each([
  ['only read a module', '', `assert.equal(parse('a'), 1);`, `assert.throws(() => parse(''));`],
  ['get a fresh value', 'beforeEach(() => { list = []; });', 'list.push(1);', 'assert(list.length === 0);'],
  ['get a module that is reset', 'afterEach(() => store.clear());', 'store.add(1);', 'assert(store.isEmpty);'],
  ['make their own objects', '', 'const own = new Store(); own.add(1);', 'assert(new Store().isEmpty);'],
])('leaves the order of tests that %s', (_, hook, inner, outer) => {
  const result = migrate(`
    const { parse, store, Store } = require('../src');
    let list;
    context('a', () => {
      ${hook}
      describe('b', () => { it('c', () => { ${inner} }); });
      it('d', () => { ${outer} });
    });`);
  expect(mochaSites(result).map(({ rule }) => rule)).toEqual(['mocha/name']);
  expect(result.findings).toEqual([]);
});

it('reports tests that cannot pass the code above them', () => {
  const text = `
    const cases = [];
    let id;
    describe('a', () => { it('b', () => use(id)); });
    cases.push(1);
    cases.forEach((each) => it('c', () => { id = each; }));`;
  expect(codesOf(text)).toEqual(['mocha-order']);
});

it.each([
  [true, `it('a', function () { this.timeout(50); sort(); });`],
  [true, `it('is fast', function () { this.timeout(5000); sort(); });`],
  [true, `describe('a', function () { this.timeout(50); it('b', () => { sort(); }); it('c', () => {}); });`],
  [false, `it('a', function () { this.timeout(60000); sort(); });`],
  [false, `it('a', async function () { this.timeout(50); await sort(); });`],
])('a speed guard is %s in %s', (isGuard, text) => {
  expect(codesOf(text)).toEqual(isGuard ? ['mocha-sync-limit'] : []);
});

it('reports retries only where a hook may fail', () => {
  const suite = (hook) => `describe('a', function () { this.retries(1); ${hook} it('b', f); });`;
  expect(codesOf(suite('beforeEach(connect);'))).toEqual(['mocha-retries']);
  expect(codesOf(suite('beforeEach(() => { count = 0; });'))).toEqual([]);
});

it('leaves a limit that cannot be 0 as it is', () => {
  const { code } = migrate(`it('a', f).timeout(Number(process.env.LIMIT) || 5000);`);
  expect(code).toBe(`it('a', f, Number(process.env.LIMIT) || 5000);\n`);
});

it('takes a function that a helper passes on from Jest', () => {
  const { code } = migrate(`import { describe } from 'mocha';\nexport { describe };`);
  expect(code).toBe(`import { describe } from '@jest/globals';\nexport { describe };\n`);
});

it('counts each test that a kept site takes down once', () => {
  const result = migrate(`
    describe('a', () => {
      describe('b', () => {
        beforeEach(function () { log(this.currentTest.file); });
        it('c', function () { log(this.test.file); });
        it('d', f);
        it.skip('e', f);
      });
      it('f', function () { log(this.test.file); });
      it('g', f);
    });`);
  expect(mochaSites(result).map(({ failsWhenReached, failingTests }) => [failsWhenReached, failingTests])).toEqual([
    [true, 2],
    [true, undefined],
    [true, 1],
  ]);
});
