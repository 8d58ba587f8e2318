// What tests see of their process, and the options that say how they run.
const { ASSERT, projectOf } = require('./project');

jest.setTimeout(120_000);

test("Vitest's worker looks like a plain process", () => {
  const project = projectOf(
    'mocha --expose-gc --require ./zone.js',
    {
      'zone.js': "process.env.TZ = 'Asia/Tokyo';",
      'src/app.js': `exports.mode = process.env.NODE_ENV || 'development';
        exports.base = process.env.BASE_URL;
        exports.isChild = Boolean(process.send);
        exports.main = require.main.filename;`,
      'src/debug.js': "module.exports = 'debug';",
      'src/plain.js': "module.exports = 'plain';",
      'test/process.js': `${ASSERT}const app = require('../src/app');
        it('passes: the variables', () => assert.deepEqual([app.mode, app.base], ['development', undefined]));
        it('passes: no parent', () => assert(!app.isChild && app.main));
        it('passes: the zone', () => assert.equal(new Date(0).getHours(), 9));
        it('passes: a flag for Node', () => gc());
        it('passes: the conditions', () => assert.equal(require('#build'), 'plain'));
        it('passes: another folder', () => { process.chdir('src'); process.chdir('..'); });
        it('passes: a stray rejection', async () => {
          Promise.reject(new Error('unheard'));
          await new Promise((resolve) => setTimeout(resolve, 20));
        });
        describe('queued', () => {
          const seen = [];
          before(() => { setImmediate(() => seen.push('before')); });
          beforeEach(() => { process.nextTick(() => seen.push('each')); });
          it('passes: at once', () => assert.deepEqual(seen, ['before']));
          describe('inner', () => {
            it('passes: after a turn', () => assert.deepEqual(seen, ['before', 'each', 'each']));
          });
        });
        it('passes: the output', () => {
          const [real, written] = [process.stdout.write, []];
          process.stdout.write = (text) => written.push(text);
          try { console.log('hi'); } finally { process.stdout.write = real; }
          assert.deepEqual(written, ['hi\\n']);
        });
        describe('still empty', () => {});`,
    },
    { imports: { '#build': { development: './src/debug.js', default: './src/plain.js' } } },
  );
  expect(project.expectSameRun(10).findings).toEqual([]);

  project.write({
    'test/process.js': `it('throws late', async () => {
      setTimeout(() => { throw new Error('late'); });
      await new Promise((resolve) => setTimeout(resolve, 20));
    });`,
  });
  expect(project.vitest().passed).toBe(false);
});

test('a test is retried, and a hook is not', () => {
  const flaky = (hook) => `describe('${hook}', () => {
    let tries = 0;
    ${hook}(() => assert(++tries > 1));
    it('fails: ${hook}', () => {});
  });`;
  const project = projectOf('mocha --retries 2', {
    'test/a.js': `${ASSERT}let tries = 0;
      it('passes: the third time', () => assert(++tries === 3));
      it('fails: every time', () => assert(false));
      ${flaky('beforeEach')}
      ${flaky('afterEach')}`,
  });
  const before = project.mocha();
  project.migrate();
  // Mocha counts a test whose afterEach failed as passed too.
  const tests = before.tests.filter((line) => line !== 'fails: afterEach: passed');
  expect(tests).toHaveLength(4);
  expect(project.vitest()).toEqual({ passed: false, tests });
});

test.each([
  ['--grep "cart passes"', 1],
  ['--grep "/^CART passes/i"', 1],
  ['--fgrep "(slow)" --invert', 2],
])('mocha %s selects the same tests', (flags, count) => {
  projectOf(`mocha ${flags}`, {
    'test/a.js': `describe('cart', () => { it('passes', () => {}); });
      describe('shop', () => { it('passes (SLOW)', () => {}); it('would fail (slow)', () => { throw new Error(); }); });`,
  }).expectSameRun(count);
});

test('a run that finds no test file still fails', () => {
  const project = projectOf('mocha --timeout 100', {
    'test/a.js': "it('fails: too slow', () => new Promise((resolve) => setTimeout(resolve, 400)));",
  });
  project.expectSameRun(1);
  require('node:fs').rmSync(`${project.root}/test/a.js`);
  expect(project.run('test').passed).toBe(false);
});

test("a promise of Node's own that nothing handles", () => {
  const test = `it('passes: unheard', (done) => { require('fs').promises.readFile('none'); setTimeout(done, 50); });`;
  projectOf('mocha', { 'test/a.js': test }).expectSameRun(1);
});
