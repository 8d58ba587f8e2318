// The repairs to the sandbox share one file and one method, so none may get in another's way.
const { createProject, manifest, plan, runJest, runMocha, write } = require('../../../project/setup/project');

test('every repair to the test environment in one project', () => {
  const files = {
    'package.json': manifest('mocha', { devDependencies: { should: '^13.0.0' } }),
    'test/a.js': `require('should');
      const [assert, fs, path] = [require('assert'), require('fs'), require('path')];
      process.env.TZ = 'UTC';
      process.once('warning', () => {});
      it("finds Node's own listener", () => { assert.equal(process.listeners('warning').length > 1, true); });
      it('reads should', () => { Buffer.alloc(1).should.have.length(1); });
      it('checks a class', () => { assert(fs.readdirSync('.') instanceof Array); });
      it('compares an error', () => { assert.throws(() => { throw new Error('a'); }, new Error('b')); });
      it('reads the mode', () => { assert.notEqual(process.env.NODE_ENV, 'other'); console.log(process.env.NODE_ENV); });
      it('stubs the process', () => {
        const [cwd, write] = [process.cwd, process.stdout.write];
        process.cwd = () => '/elsewhere';
        process.stdout.write = () => true;
        const resolved = path.resolve('a');
        process.cwd = cwd;
        process.stdout.write = write;
        assert.match(resolved, /elsewhere/);
      });`,
  };
  const root = createProject(files);
  const before = runMocha(root);
  const { written, repairs } = plan(files, { root });
  expect(repairs.filter(({ what }) => what.startsWith('The test environment'))).toHaveLength(8);
  write(root, written);
  expect(runJest(root)).toEqual(before);
});

test("an ES module that a compiler's hook let use the names of CommonJS", () => {
  const files = {
    'package.json': manifest('mocha -r @babel/register', {
      type: 'module',
      devDependencies: { '@babel/register': '^7' },
    }),
    'test/a.js': `import assert from 'node:assert';
      import './support/helper.js';
      it('knows its place', () => { assert.match(__dirname + __filename, /test.*test.a\\.js$/); });
      it('loads', () => { assert.equal(require('../package.json').name, 'sample'); });`,
    'test/b.js': "const __dirname = '';\nit('has its own', () => { String(__dirname); });",
    'test/support/helper.js': 'export const place = () => __dirname;',
  };
  const root = createProject(files);
  const { written, findings } = plan(files, { root });
  write(root, written);
  expect(runJest(root)).toEqual(['has its own: passed', 'knows its place: passed', 'loads: passed']);
  expect(findings.map(({ path, code }) => [path, code])).toEqual([['test/support/helper.js', 'setup-modules']]);
});

test("Node's assert compares the dates of a fake clock as before", () => {
  // Since version 13, the fake timers make their dates in this way.
  const files = {
    'package.json': manifest('mocha'),
    'test/a.js': `const assert = require('assert');
      const clock = {
        useFakeTimers: () => class extends Date {
          constructor(time) { super(time); Object.defineProperty(this, 'constructor', { value: Date }); }
        },
      };
      const Faked = clock.useFakeTimers();
      it('the same time', () => { assert.deepStrictEqual(new Faked(1), new Date(1)); });
      it('another time', () => { assert.deepStrictEqual(new Faked(1), new Date(2)); });
      it('a date of Node', () => { assert(require('fs').statSync('.').mtime instanceof Date); });`,
  };
  const root = createProject(files);
  const before = runMocha(root);
  write(root, plan(files, { root }).written);
  expect(runJest(root)).toEqual(before);
});
