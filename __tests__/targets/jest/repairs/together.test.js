// The repairs to the sandbox share one file and one method, so none may get in another's way.
const { createProject, manifest, plan, runJest, runMocha, write } = require('../../../project/setup/project');

test('every repair to the test environment in one project', () => {
  const files = {
    'package.json': manifest('mocha', { devDependencies: { should: '^13.0.0' } }),
    'test/a.js': `require('should');
      const [assert, fs, path] = [require('assert'), require('fs'), require('path')];
      process.env.TZ = 'UTC';
      process.once('warning', () => {});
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
