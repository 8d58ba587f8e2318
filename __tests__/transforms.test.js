const path = require('node:path');
const { Project, ROOT } = require('./support/project');

test('jscodeshift runs a transform with no other flag, prints what is kept, and leaves shared globals', () => {
  const setup = "global.assert = require('chai').assert;\n";
  const project = new Project({
    'package.json': {},
    'test/setup.js': setup,
    'test/a.js': 'assert.isNull(a);\nassert.isEmpty(b);\n',
  });
  const jscodeshift = path.join(ROOT, 'node_modules/jscodeshift/bin/jscodeshift.js');
  const { stdout } = project.run(process.execPath, [jscodeshift, '-t', path.join(ROOT, 'transforms/chai.js'), 'test']);
  expect(stdout).toContain('line 2: kept');
  expect([project.read('test/a.js'), project.read('test/setup.js')]).toEqual([
    'expect(a).toBeNull();\nassert.isEmpty(b);\n',
    setup,
  ]);
});

test('a transform refuses a wrong option, and a file that does not parse', () => {
  const transform = require('../transforms/all');
  expect(() => transform({ source: '' }, {}, { runner: 'ava' })).toThrow('--runner takes jest or vitest or mocha');
  expect(() => transform({ path: 'a.js', source: 'expect(a).toExist(' })).toThrow('a.js:1: Unexpected token');
});
