const { dedent, migrate, mochaSites } = require('./both-runners');
const { migrateText } = require('../../../src/engine/migrate-text');
const { NO_PACKAGE } = require('../../../src/model/package-info');
const { mocha } = require('../../../src/runners/mocha');

/** Migrates a text in a package that has these versions. */
function within(versions, text) {
  const packageInfo = {
    ...NO_PACKAGE,
    versionOf: (name) => versions[name],
    isDeclared: (name) => name in versions,
  };
  return migrateText('test/a.js', text, {}, { packageInfo }).output ?? text;
}

describe('is left alone:', () => {
  it.each([
    ['a local function', `const before = (f) => f(); describe('a', () => { before(() => {}); it('b', () => {}); });`],
    ['a parameter', `describe('a', () => { it('b', () => { run((context) => { context('x', () => {}); }); }); });`],
    ['a global variable', `context = canvas(); context('2d', draw); it('b', () => {});`],
    ['a global helper named setup', `describe('a', () => { it('b', () => { setup(() => {}); }); });`],
    ['node:test', `const { before, it } = require('node:test'); before(() => {}); it('a', (t) => run(t));`],
    ['vitest', `import { expect } from 'vitest'; suite('a', () => { test('b', () => run()); });`],
    ['QUnit', `QUnit.module('a'); test('b', (assert) => assert.ok(1));`],
    ['Cypress', `context('a', () => { before(() => cy.visit('/')); it('b', () => cy.get('a')); });`],
    ['a Jest file, by its matchers', `it('a', () => run()); it('b', () => expect(1).toBe(1), 500);`],
    ['a Jest file, with a plugin for context', `jest.mock('a'); context('a', () => { it('b', () => run()); });`],
    [
      'state from beforeEach',
      `describe('a', function () { beforeEach(function () { this.a = 1; }); afterEach(function () { use(this.a); }); describe('b', function () { it('c', function () { use(this.a, this); }); }); });`,
    ],
    ['a returned promise', `it('a', () => run().then(check)); it('b', function () { return new Promise(run); });`],
    ['the timeout of another object', `it('a', () => { const job = { run() { this.timeout(5); } }; job.run(); });`],
  ])('%s', (_, text) => {
    expect(migrate(text)).toMatchObject({ status: 'unchanged', sites: [], findings: [] });
  });

  it.each(['jest', 'vitest', 'qunit'])('a package that has %s and not Mocha', (name) => {
    const text = `it('a', () => run());`;
    expect(within({ [name]: [1, 0, 0] }, text)).toBe(text);
    expect(within({ [name]: [1, 0, 0], mocha: [10, 0, 0] }, text)).not.toBe(text);
  });

  it('everything, under --runner mocha', () => {
    expect(migrate(`before(function () { this.timeout(5); });`, { runner: 'mocha' }).status).toBe('unchanged');
  });
});

describe('the output', () => {
  const suite = `
    context('users', function () {
      this.timeout(5000)
      this.slow(100)

      before('connect', function () {
        const self = this
        return open().then(function (db) { self.db = db })
      })

      it('saves', function () {
        return this.db.save({
          name: 'ann'
        })
      })
    })`;
  const migrated = `
    describe('users', function () {
      let sharedDb

      jest.setTimeout(5000)

      // connect
      beforeAll(function () {
        return open().then(function (db) { sharedDb = db })
      })

      it('saves', async function () {
        await sharedDb.save({
          name: 'ann'
        })
      })
    })`;

  it.each([
    ['spaces', (text) => text],
    ['tabs and CRLF', (text) => text.replaceAll('  ', '\t').replaceAll('\n', '\r\n')],
  ])('follows a file with %s', (_, styled) => {
    expect(migrateText('a.js', styled(dedent(suite))).output).toBe(styled(dedent(migrated)));
  });

  it('keeps the comments of root hooks', () => {
    const { code } = migrate(`
      export const mochaHooks = {
        // First.
        async beforeEach() {
          this.timeout(900);
          await start();
        },
        afterEach: [/* Second. */ stop], // Last.
      };`);
    expect(code).toBe(
      dedent(`
      // First.
      beforeEach(async function () {
        await start();
      }, 900);

      /* Second. */
      afterEach(stop);
      // Last.`),
    );
  });

  it("imports Jest's functions where they are not global, or are hidden", () => {
    const text = `import { before } from 'mocha';\ndescribe('a', function () { this.timeout(9); before(f); it('b', f); });`;
    expect(migrate(text, { path: 'a.mjs' }).code).toMatch(/^import { jest } from '@jest\/globals';\ndescribe/);
    expect(migrate(text, { globals: 'import' }).code).toMatch(/^import { beforeAll, describe, it, jest } from/);
    expect(migrate(`const beforeAll = 1;\nbefore(f);`).code).toMatch(
      /{ beforeAll: jestBeforeAll }[^]*jestBeforeAll\(f\)/,
    );
  });

  it('has no async function for an old Babel', () => {
    expect(within({ 'babel-core': [6, 0, 0] }, `it('a', () => run());`)).toBe(`it('a', () => Promise.resolve(run()));`);
  });

  it('follows the version of Mocha', () => {
    const chained = `describe('a', () => { it('b', f); }).timeout(9);`;
    expect(within({ mocha: [11, 7, 5] }, chained)).toBe(`describe('a', () => { it('b', f); });`);
    expect(within({ mocha: [11, 7, 6] }, chained)).toBe(`describe('a', () => { it('b', f, 9); });`);
    const both = `it('a', function (done) { return run().then(done); });`;
    expect(within({ mocha: [2, 5, 3] }, both)).toBe(`it('a', function (done) { run().then(done); });`);
    expect(within({ mocha: [3, 0, 0] }, both)).toBe(both);
  });

  it('keeps all of the state when a comment holds one use', () => {
    const text = `describe('a', () => { before(function () { this.a = 1; }); it('b', function () {\n// migrate-expect-ignore\nuse(this.a); }); });`;
    expect(migrate(text).code).toBe(`${text.replace('before', 'beforeAll')}\n`);
  });
});

describe('what cannot be carried over', () => {
  it.each([
    ['timeout', `it('a', function () { this.timeout(measure()); });`],
    ['timeout', `exports.slowly = function () { this.timeout(5); };`],
    ['skip', `it('a', function () { list.forEach(() => { this.skip(); }); });`],
    ['retries', `it('a', function () { if (isCi) this.retries(2); });`],
    ['current-test', `afterEach(function () { log(this.currentTest.err); });`],
    ['state', `describe('a', () => { before(function () { use(this.fromSetup); }); it('b', f); });`],
    ['done', `it('a', async (done) => { await run(); done(); });`],
    ['suite-result', `describe('a', async () => { await load(); it('b', f); });`],
    ['definition', `it('a', () => { describe('b', f); });`],
    ['pending', `it.only('a', isReady ? f : undefined);`],
    ['root-hooks', `exports.mochaHooks = () => ({ beforeEach: f });`],
    ['import', `const Mocha = require('mocha'); new Mocha().run();`],
  ])('is kept under mocha/%s: %s', (rule, text) => {
    const result = migrate(text);
    expect(mochaSites(result).filter(({ grade }) => grade === 'kept')).toMatchObject([{ rule: `mocha/${rule}` }]);
    expect(result.code).toBe(`${text.replace('before(', 'beforeAll(')}\n`);
  });

  const inTest = { 'mocha-skip-passes': 'it', 'mocha-test-outcome': 'afterEach' };

  it.each(mocha.docs().findings)('is the finding $code', ({ code, example }) => {
    const text = inTest[code]
      ? `${inTest[code]}(${inTest[code] === 'it' ? "'a', " : ''}function () { ${example} });`
      : example;
    expect(migrate(`let id;\n${text}`).findings.map((finding) => finding.code)).toContain(code);
  });

  it('is no finding outside tests', () => {
    expect(migrate(`delete require.cache[id];`, { path: 'src/reload.js' }).findings).toEqual([]);
  });
});

it.each(mocha.docs().rules.flatMap(({ id, examples }) => examples.map((example) => [id, example])))(
  'the example of %s has such a site: %s',
  (id, example) => expect(migrate(example).sites.map(({ rule }) => rule)).toContain(id),
);
