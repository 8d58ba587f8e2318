// Each project runs on Mocha, is migrated, and runs on Jest. A title states the verdict that both must give.
const fs = require('node:fs');
const path = require('node:path');
const { createProject, inputOf, manifest, runJest, runMocha, write } = require('../../../project/setup/project');
const { planSetup } = require('../../../../src/project/setup');

const ASSERT = "const assert = require('assert');\n";

function expectSameVerdicts(files, count) {
  const root = createProject({ 'package.json': files['package.json'] });
  write(root, files);
  const before = runMocha(root);
  expect(before).toHaveLength(count);
  expect(before.filter((line) => !/^(passes.*: passed|fails.*: failed)$/.test(line))).toEqual([]);
  const own = Object.entries(files).filter(([file]) => !file.startsWith('node_modules/'));
  const { changes, findings } = planSetup({ ...inputOf(Object.fromEntries(own), root), runner: 'jest' });
  write(root, Object.fromEntries(changes.map((change) => [change.path, change.after])));
  expect(findings).toEqual([]);
  expect(runJest(root)).toEqual(before);
  return root;
}

const esmPackage = (name, files, fields) => ({
  [`node_modules/${name}/package.json`]: { name, type: 'module', exports: './index.js', ...fields },
  ...Object.fromEntries(Object.entries(files).map(([file, text]) => [`node_modules/${name}/${file}`, text])),
});

test("Node's assert compares an expected error", () => {
  const test = `${ASSERT}const coded = (message) => Object.assign(new Error(message), { code: 1 });
    const [thrown, other] = [coded('a'), coded('b')];
    it('passes: an equal error', () => assert.rejects(Promise.reject(new Error('a')), new Error('a')));
    it('fails: another message', () => assert.throws(() => { throw thrown; }, other));`;
  expectSameVerdicts({ 'package.json': manifest('mocha'), 'test/a.js': test }, 2);
});

test('the sandbox behaves as Node does', () => {
  const files = {
    'package.json': manifest('mocha -t 9000 -r ./test/support/zone.js'),
    'src/mode.js': "module.exports = process.env.NODE_ENV || 'development';",
    'test/support/zone.js': "process.env.TZ = 'Asia/Tokyo';",
    'test/realm.js': `${ASSERT}const fs = require('fs');
      const thrownBy = (call) => { try { call(); } catch (error) { return error; } };
      class Own extends Error {}
      it('passes: an error of Node', () => assert(thrownBy(() => fs.readFileSync('/no/such')) instanceof Error));
      it('passes: an array of Node', () => assert(fs.readdirSync('.') instanceof Array));
      it('passes: its own class', () => assert(new Own() instanceof Own && new Own() instanceof Error));
      it('fails: another class', () => assert(thrownBy(() => new URL('no')) instanceof RangeError));
      it('fails: a subclass', () => assert(thrownBy(() => new URL('no')) instanceof Own));`,
    'test/process.js': `${ASSERT}const { execFileSync } = require('child_process');
      const path = require('path');
      const childSees = () => execFileSync(process.execPath, ['-p', 'process.env.WORD'], { encoding: 'utf8' }).trim();
      it('passes: the zone', () => assert.equal(new Date(0).getHours(), 9));
      it('passes: the mode', () => assert.equal(require('../src/mode'), 'development'));
      it('passes: a variable', () => { process.env.WORD = 'a'; assert.equal(childSees(), 'a'); });
      it('passes: other variables', () => {
        const real = process.env;
        process.env = { WORD: 'b' };
        try { assert.equal(childSees(), 'b'); } finally { process.env = real; }
      });
      it('passes: the folder', () => {
        const real = process.cwd;
        process.cwd = () => '/made/up';
        try { assert.equal(path.resolve('a'), '/made/up/a'); } finally { process.cwd = real; }
      });
      it('passes: the output', () => {
        const [real, written] = [process.stdout.write, []];
        process.stdout.write = (text) => written.push(text);
        try { console.log('hi'); } finally { process.stdout.write = real; }
        assert.deepEqual(written, ['hi\\n']);
      });`,
    'test/events.js': `
      it('passes: a warning', (done) => { process.once('warning', () => done()); process.emitWarning('a'); });
      it('passes: a rejection', (done) => { process.once('unhandledRejection', () => done()); Promise.reject(1); });
      it('passes: an exception', (done) => {
        const runners = process.listeners('uncaughtException').pop();
        process.removeListener('uncaughtException', runners);
        process.once('uncaughtException', () => { process.on('uncaughtException', runners); done(); });
        setTimeout(() => { throw new Error('heard'); });
      });
      it('fails: an exception that no test hears', (done) => { setTimeout(() => { throw new Error('lost'); }); });`,
  };
  const { NODE_ENV } = process.env;
  delete process.env.NODE_ENV;
  try {
    expectSameVerdicts(files, 15);
  } finally {
    process.env.NODE_ENV = NODE_ENV;
  }
}, 60_000);

test('modules load as under Node, in files that keep their order', () => {
  const ledger = "const fs = require('fs');\nconst note = (word) => fs.appendFileSync('ledger', word);\n";
  const root = expectSameVerdicts(
    {
      'package.json': manifest('mocha -t 30000 --conditions=custom test/z.js "test/*.js"', {
        devDependencies: { modern: '1', wrapper: '1', plain: '1', switched: '1' },
      }),
      ...esmPackage(
        'modern',
        { 'index.js': "export * as inner from 'import-only';\nexport const url = import.meta.url;" },
        { dependencies: { 'import-only': '1' } },
      ),
      ...esmPackage('import-only', { 'index.js': 'export const n = 1;' }, { exports: { import: './index.js' } }),
      ...esmPackage('named', { 'index.js': "const f = () => 2;\nexport { f as 'module.exports' };" }),
      'node_modules/wrapper/package.json': { dependencies: { named: '1' } },
      'node_modules/wrapper/index.js': "module.exports = require('named')();",
      'node_modules/plain/package.json': {},
      'node_modules/plain/index.js': "module.exports = 'real';",
      'node_modules/switched/package.json': { exports: { custom: './a.json', default: './b.json' } },
      'node_modules/switched/a.json': '"custom"',
      'node_modules/switched/b.json': '"default"',
      'src/own.mjs': 'export const n = 3;',
      'src/later.mjs': 'export default await 4;',
      'src/load.js': "module.exports = () => import('./later.mjs');",
      'test/__mocks__/plain.js': "module.exports = 'mock';",
      'test/fixtures/a/package.json': { name: 'wrapper' },
      'test/fixtures/a/index.js': "module.exports = 'fixture';",
      'test/z.js': `${ledger}it('passes: first', () => { fs.rmSync('ledger', { force: true }); note('z'); });`,
      'test/a.js': `${ledger}it('passes: second', () => note('a'));`,
      'test/b.js': `${ASSERT}${ledger}
        it('passes: third', () => assert.equal(fs.readFileSync('ledger', 'utf8'), 'za'));
        it('passes: import.meta', () => assert.match(require('modern').url, /^file:.*modern.index.js$/));
        it('passes: a package for import alone', () => assert.equal(require('modern').inner.n, 1));
        it('passes: through CommonJS', () => assert.equal(require('wrapper'), 2));
        it('passes: a module of its own', () => assert.equal(require('../src/own.mjs').n, 3));
        it('passes: import()', async () => assert.equal((await require('../src/load')()).default, 4));
        it('passes: a condition', () => assert.equal(require('switched'), 'custom'));
        it('fails: a mock', () => assert.equal(require('plain'), require('./__mocks__/plain')));`,
    },
    10,
  );
  expect(fs.readdirSync(path.join(root, '.jest'))).toEqual(['esm.cjs', 'resolver.cjs', 'sequencer.cjs']);
}, 90_000);

test("an ES module that a package's peer requires", () => {
  const files = {
    'package.json': manifest('mocha'),
    'node_modules/wrapper/package.json': { name: 'wrapper', peerDependencies: { core: '*' } },
    'node_modules/wrapper/index.js': "module.exports = require('core');",
    'node_modules/core/package.json': { name: 'core', dependencies: { bytes: '*' } },
    'node_modules/core/index.js': "module.exports = require('bytes');",
    ...esmPackage('bytes', { 'index.js': 'export const size = 1;' }),
    'test/a.js': `${ASSERT}it('passes: loads', () => assert.equal(require('wrapper').size, 1));`,
  };
  expectSameVerdicts(files, 1);
});

test('a rejection that a second handler sees, and the first does not', () => {
  const files = {
    'package.json': manifest('mocha'),
    'src/run.js': `module.exports = (promise, done) => {
  promise.then(() => {
    done();
  });
  promise.catch(done);
};\n`,
    'test/a.js': `const run = require('../src/run');
      it('passes: hears of it', (done) => { run(new Promise((_, reject) => reject(new Error('no'))), () => setTimeout(done, 20)); });
      it('passes: at the very end', (done) => { run(new Promise((_, reject) => reject(new Error('no'))), () => done()); });`,
  };
  expectSameVerdicts(files, 2);
});
