const { Project } = require('../../support/project');

const FILES = {
  'package.json': {
    scripts: { test: 'mocha "test/*.test.js"' },
    devDependencies: { mocha: '^10.0.0', expect: '1.20.2' },
  },
  'test/helper.js': "const expect = require('expect');\n\nexports.makeLogger = () => ({ warn: expect.createSpy() });\n",
  'test/a.test.js': `const expect = require('expect');
const { makeLogger } = require('./helper');

it('passes', () => {
  const logger = makeLogger();
  logger.warn(1);
  expect(logger.warn).toHaveBeenCalledWith(1);
  expect(logger.warn.calls[0].arguments[0]).toBe(1);
});
it('fails', () => {
  expect(makeLogger().warn).toHaveBeenCalled();
});
`,
};

const MODULES = { expect: 'expect-legacy', mocha: 'mocha', jest: 'jest' };

test("a helper's spy moves with the tests that read it", () => {
  const project = new Project(FILES, MODULES);
  expect(project.migrate().summary.kept).toBe(0);
  expect(project.read('test/helper.js')).toContain('jest.fn()');
  expect(project.jest()).toEqual({ passes: 'passed', fails: 'failed' });
});

test.each([
  ['another test resets it', 'makeLogger().warn.reset();', []],
  ['another test sets its behaviour', 'makeLogger().warn.andReturn(1);', []],
  ['the helper is not part of the run', '', ['test/a.test.js']],
])('it stays at both ends if %s', (_, use, paths) => {
  const other = `const expect = require('expect');\nconst { makeLogger } = require('./helper');\nit('uses', () => { ${use} expect(1).toBe(1); });\n`;
  const project = new Project({ ...FILES, 'test/b.test.js': other }, MODULES);
  project.migrate(...paths);
  expect(project.read('test/helper.js')).toContain('createSpy()');
  expect(project.read('test/a.test.js')).toContain('logger.warn.calls[0].arguments[0]');
});
