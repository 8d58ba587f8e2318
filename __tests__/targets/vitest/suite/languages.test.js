const { migrateSource } = require('../../../../src');
const { MOCHA_TYPES, TYPES, tsconfig } = require('../setup/typescript');
const { keepsVerdictsOnVitest } = require('./on-vitest');

describe('the TDD interface', () => {
  const text = `
    const assert = require('assert');
    suite(NAME, function () {
      this.timeout(900);
      suiteSetup(function (done) { this.log = ['once']; setImmediate(done); });
      setup(function () { this.log.push('each'); });
      teardown('clears', function () { this.log.length = 0; });
      test('passes', function () { assert.deepEqual(this.log, ['once', 'each']); });
      test('fails', function (done) { done(this.log.length); });
      test.skip('skips', function () {});
    });`;
  keepsVerdictsOnVitest({ 'its names, state and limits': text }, { flags: '--ui tdd' });
});

describe('TypeScript, with its types checked', () => {
  const text = `
    import assert from 'node:assert';
    type Done = (error?: unknown) => void;
    describe(NAME, function (this: any) {
      this.timeout(900);
      before(function (this: any, done: Done) { this.db = 'open'; setImmediate(done); });
      beforeEach(function (this: any) { Object.assign(this, { row: 1 }); });
      afterEach(function (this: any) { assert(this.currentTest.state !== 'failed' || this.currentTest.title === 'fails'); });
      it('passes', function (this: any) { assert.equal(this.db + this.row, 'open1'); });
      it('fails', (done: Done) => { done(new Error()); });
      it('skips', function (this: any, done: Done) { this.skip(); done(); });
    });`;
  const types = Object.entries(MOCHA_TYPES).map(([path]) => [
    path,
    ['describe', 'it', 'before', 'beforeEach', 'afterEach'].map((name) => `declare const ${name}: any;`).join('\n'),
  ]);
  const config = tsconfig({ skipLibCheck: true, types: ['mocha', 'node'] });
  const outcomeOf = keepsVerdictsOnVitest(
    { 'done, state and skips': text },
    {
      extension: 'ts',
      setup: 'ts-node/register',
      support: { ...Object.fromEntries(types), 'tsconfig.json': JSON.stringify(config) },
      devDependencies: { ...TYPES, 'ts-node': '^10.9.0' },
    },
  );

  it('no function declares a `this` that it does not use', () => {
    expect(outcomeOf('done, state and skips').code).not.toContain('this');
  });
});

describe.each([
  ['that Node loads', { extension: 'js' }],
  ['that Vite loads', { extension: 'ts', flags: '--import=tsx', devDependencies: { ...TYPES, tsx: '^4.20.0' } }],
])('an ES module %s', (_, settings) => {
  const text = `
    describe(NAME, () => {
      before(function (done) { this.step = 1; setImmediate(done); });
      it('passes', function (done) { done(this.step !== 1); });
      it('fails', (done) => { done(); done(); });
    });`;
  keepsVerdictsOnVitest({ 'reaches the support file': text }, { ...settings, type: 'module' });
});

describe('CoffeeScript', () => {
  const HEAD = `
    assert = require 'assert'
    wait = (ms, fn) -> setTimeout fn, ms`;
  const selfContained = {
    'done, limits and retries': `${HEAD}
    describe NAME, ->
      @timeout 30
      tries = 0
      beforeEach (done) -> wait 1, done
      before (done) ->
        @timeout 900
        wait 60, done # a comment

      it 'passes', (done) ->
        wait 1, ->
          done()
      it 'fails', (done) -> wait 1, -> done new Error
      it 'fails late', (done) -> wait 200, done
      it 'passes by its own limit', (done) ->
        @timeout 900 if assert
        wait 60, done
      it('passes again', ->
        this.retries 1
        assert.equal ++tries, 2
      )
      xit 'skips', -> assert.fail()`,
    'results, state and skips': `${HEAD}
    describe NAME, ->
      calls = 0
      describe 'inner', ->
        beforeEach ->
          @row = 1
          @count = -> calls++
        it 'passes', -> assert.equal @row + this['row'], 2
        it 'passes in a callback', (done) ->
          wait 1, => done(@row isnt 1)
        it 'skips', ->
          @skip() if @row
          assert.fail()
      describe 'next', ->
        it 'passes', -> assert.equal calls, 0`,
    'state that outlives its hook': `${HEAD}
    describe NAME, ->
      before ->
        @db = 'open'
        @name = 'ann'
      after -> assert.equal @db, 'open'
      it 'passes', -> assert.equal @db + @name, 'openann'
      it 'passes and writes', -> @id = 1
      describe 'inner', ->
        before -> @path = "#{@db}!"
        it 'passes', -> assert.equal @path + @id, 'open!1'
      describe 'built on the outer value', ->
        before -> @db += '?'
        it 'passes', -> assert.equal @db, 'open?'`,
  };
  const settings = { extension: 'coffee', setup: 'coffeescript/register', devDependencies: { coffeescript: '^2.7.0' } };

  describe('in a package', () => {
    keepsVerdictsOnVitest(selfContained, settings);
  });

  describe('in a file that is migrated by itself', () => {
    const migrate = (text, path) => migrateSource(text, { path, runner: 'vitest' }).code;
    keepsVerdictsOnVitest(selfContained, { ...settings, migrate });
  });
});
