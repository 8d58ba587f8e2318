// Tests that an installed package defines keep their verdicts, though no rewrite reaches them.
const { runJest } = require('../project/setup/project');
const { projectOf } = require('./vitest/setup/project');

jest.setTimeout(60_000);

const FILES = {
  'node_modules/store-conformance/package.json': { name: 'store-conformance', main: 'index.js' },
  'node_modules/store-conformance/index.js': "module.exports = require('./suite');",
  'node_modules/store-conformance/suite.js': `'use strict';
    module.exports = function () {
      describe('', function () {
        this.timeout(2000);
        before('named', function (done) { this.store = 1; setTimeout(done, 5); });
        context('', function () {
          it('passes: slowly', function (done) { setTimeout(done, 400); });
          specify('passes: with state', function () { if (this.store !== 1) throw new Error('no store'); });
          it('fails: through done', (done) => setTimeout(() => done(new Error('no')), 5));
          it('fails: by a rejection', async () => { throw new Error('no'); });
        });
      });
      it('passes: with its own limit', function (done) { this.timeout(2000); setTimeout(done, 400); });
      it('fails: too slowly', (done) => { setTimeout(done, 700); });
    };`,
  'test/a.js': `require('store-conformance')();
    it('passes: its own', function (done) { setTimeout(done, 5); });
    it.skip('is skipped', () => {});`,
};

test('on Vitest', () => {
  expect(projectOf('mocha -t 200', FILES).expectSameRun(7).repairs).toContain('supplied-globals');
});

test('on Jest', () => {
  const project = projectOf('mocha -t 200', FILES);
  const before = project.mocha().tests;
  project.migrate('--runner=jest');
  expect(
    runJest(project.root)
      .map((line) => line.trim())
      .sort(),
  ).toEqual(before);
});
