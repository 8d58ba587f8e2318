// A helper's re-export of an old library goes with its last importer, and the package with it.
const fs = require('node:fs');
const { Project } = require('../../support/project');

const KEPT = 'expect(1).to.be.ownWord;';
const testWith = (head, body = '') =>
  `${head}\n\nit('passes', () => { expect(one).to.equal(1); ${body} });\nit('fails', () => { expect(one).to.equal(2); });\n`;

function projectOf(helper, head, { type, body, files } = {}) {
  const manifest = { type, scripts: { test: 'mocha' }, devDependencies: { chai: '^4.5.0', mocha: '^10.0.0' } };
  return new Project(
    { 'package.json': manifest, 'test/support/tools.js': helper, 'test/a.js': testWith(head, body), ...files },
    { chai: 'chai', mocha: 'mocha' },
  );
}

const hasChai = (project) => 'chai' in JSON.parse(project.read('package.json')).devDependencies;

const REQUIRE = "const { expect, one } = require('./support/tools');";
const IMPORT = "import { expect, one } from './support/tools.js';";
const IN_OBJECT = "const { expect } = require('chai');\n\nmodule.exports = { expect, one: 1 };\n";

test('the tests run as before once the package is gone', () => {
  const project = projectOf(IN_OBJECT, REQUIRE);
  const before = project.mocha();
  expect(before).toEqual({ passes: 'passed', fails: 'failed' });
  project.migrate();
  expect(project.read('test/support/tools.js')).toBe('module.exports = { one: 1 };\n');
  expect(hasChai(project)).toBe(false);
  fs.unlinkSync(project.path('node_modules/chai'));
  expect(project.jest()).toEqual(before);
}, 60_000);

test.each([
  ["const chai = require('chai');\nexports.expect = chai.expect;\nexports.one = 1;\n", 'exports.one = 1;\n'],
  ["export const one = 1;\n\n// For the tests.\nexport { expect } from 'chai';\n", 'export const one = 1;\n'],
  [
    "import chai from 'chai';\n\nexport const expect = chai.expect;\nexport const one = 1;\n",
    'export const one = 1;\n',
  ],
  ["import { expect } from 'chai';\nconst one = 1;\nexport { expect, one };\n", 'const one = 1;\nexport { one };\n'],
])('%j', (helper, after) => {
  const isModule = helper.includes('export ');
  const project = projectOf(helper, isModule ? IMPORT : REQUIRE, { type: isModule ? 'module' : undefined });
  project.migrate();
  expect(project.read('test/support/tools.js')).toBe(after);
  expect(hasChai(project)).toBe(false);
});

test('a helper that had nothing else is deleted', () => {
  const project = projectOf(
    "module.exports = require('chai').expect;\n",
    "const expect = require('./support/tools');\nconst one = 1;",
  );
  project.migrate();
  expect(fs.existsSync(project.path('test/support/tools.js'))).toBe(false);
  expect(project.read('test/a.js')).not.toContain('tools');
  expect(hasChai(project)).toBe(false);
});

test.each([
  ['a kept site', { body: KEPT }],
  [
    'a file that takes the whole helper',
    { files: { 'test/support/all.js': "module.exports = [require('./tools')];\n" } },
  ],
  ['a file that does not parse', { files: { 'test/support/odd.js': "const { one } = require('./tools'); ((" } }],
])('it stays for %s', (_, options) => {
  const project = projectOf(IN_OBJECT, REQUIRE, options);
  project.migrate();
  expect(project.read('test/support/tools.js')).toBe(IN_OBJECT);
  expect(hasChai(project)).toBe(true);
});
