const { MigrationError, migrateProject, migrateSource, verifyProject } = require('../src');
const { transformFor } = require('../src/transform');
const { Project } = require('./support/project');

const OLD = "require('chai').expect(a).to.be.ok;\n";

test.each([
  [{ runner: 'ava' }, 'runner takes jest or vitest or mocha, not "ava".'],
  [{ globals: true }, 'globals takes use or import, not "true".'],
  [{ messages: '' }, 'messages takes comment or keep or drop, not "".'],
  [{ keepWith: 'shim' }, 'keepWith takes legacy or compat, not "shim".'],
  [{ dialects: ['chai', 'chia'] }, /dialects takes expect1 or chai or .*mocha.*, not "chia"/],
  [{ also: ['chai'] }, /also takes .*node-assert.*, not "chai"/],
])('every function refuses %j, and writes nothing', async (options, message) => {
  const project = new Project({ 'a.js': OLD });
  const inProject = { ...options, cwd: project.root, force: true };
  expect(() => migrateSource(OLD, options)).toThrow(MigrationError);
  expect(() => transformFor(options.dialects)({ source: OLD }, {}, options)).toThrow(message);
  await expect(migrateProject(inProject)).rejects.toThrow(message);
  await expect(verifyProject(inProject)).rejects.toThrow(message);
  expect(project.read('a.js')).toBe(OLD);
});

test('an option that is left undefined has its default', () => {
  expect(migrateSource(OLD, { runner: undefined, dialects: undefined }).code).toBe('expect(a).toBeTruthy();\n');
});

test('extended matchers are refused for a runner that cannot load them', () => {
  expect(() => migrateSource('', { runner: 'mocha', matchers: 'extended' })).toThrow('mocha has no extended matchers');
});

test('a library that works as it is moves only when the option, the flag or its own transform names it', () => {
  const source = "require('assert').ok(a);\n";
  const moved = 'expect(a).toBeTruthy();\n';
  const file = { path: 'test/a.js', source };
  expect([migrateSource(source).code, transformFor()(file)]).toEqual([source, source]);
  expect(migrateSource(source, { also: ['node-assert'] }).code).toBe(moved);
  expect(transformFor()(file, {}, { also: 'node-assert' })).toContain(moved);
  expect(transformFor(['node-assert'])(file)).toContain(moved);

  const project = new Project({ 'test/a.js': source });
  expect(project.cli('--force', '--also', 'node-assert,chai')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('not "chai"'),
  });
  project.migrate('--also', 'node-assert, node-assert', '--also', 'node-assert');
  expect(project.read('test/a.js')).toBe(moved);
});
