// Whole projects whose test files rely on each other, on real Mocha and then on real Jest.
const net = require('node:net');
const { Project } = require('../../../support/project');

const MODULES = {
  '@jest/test-sequencer': '@jest/test-sequencer',
  chai: 'chai',
  'chai-as-promised': 'chai-as-promised',
  mocha: 'mocha',
};

function projectOf(files, { script = 'mocha --exit', ...manifest } = {}) {
  const devDependencies = { chai: '^4.5.0', 'chai-as-promised': '^7.1.2', mocha: '^10.8.2' };
  return new Project(
    { 'package.json': { scripts: { test: script }, devDependencies, ...manifest }, ...files },
    MODULES,
  );
}

/** Each test's title says whether it fails. */
function migrateAndCompare(project, ...flags) {
  const before = project.mocha('--exit', ...flags);
  const wanted = Object.keys(before).map((title) => [title, title.includes('fails') ? 'failed' : 'passed']);
  expect(wanted.length).toBeGreaterThan(0);
  expect(before).toEqual(Object.fromEntries(wanted));
  const report = project.migrate();
  expect(project.jest({ ...require(project.path('jest.config.js')), forceExit: true })).toEqual(before);
  return report;
}

const codesOf = ({ repairs = [] }) => repairs.map(({ code }) => code);

const freePort = () =>
  new Promise((resolve) => {
    const server = net.createServer().listen(0, '127.0.0.1', () => {
      const { port } = server.address();
      server.close(() => resolve(port));
    });
  });

it('passes on the plugins, globals and hooks of test files and their helpers', async () => {
  const project = projectOf({
    'src/log.js': `exports.lines = [];\nexports.add = (line) => exports.lines.push(line);\n`,
    'src/server.js': `const server = require('net').createServer();
module.exports = new Promise((resolve, reject) => {
  server.on('error', reject).listen(${await freePort()}, '127.0.0.1', () => resolve(server));
});
`,
    'test/support/units.js': `global.UNIT = 'kg';\n`,
    'test/a.js': `const assert = require('assert');
const chai = require('chai');
const log = require('../src/log');
require('./support/units');

chai.use((lib) => lib.Assertion.addProperty(['ev', 'en'].join(''), function () { this.assert(this._obj % 2 === 0, 'odd', 'even'); }));
chai.should();

global.double = (n) => n * 2;
global.FOLDER = __dirname;

let own;
beforeEach(() => { own = 1; });

// Each test starts with one line.
beforeEach(function () {
  log.lines.length = 0;
  log.add('start');
});

describe('a', () => {
  it('has its own hook', () => assert.equal(own, 1));
  it('has the server', async () => assert((await require('../src/server')).listening));
});
`,
    'test/b.js': `const assert = require('assert');
const log = require('../src/log');

let count = 0;
beforeEach(function () {
  count += 1;
  log.add('b');
});

describe('b', () => {
  it('ran its hook once a test', () => assert.deepEqual([count > 0, log.lines.join()], [true, 'start,b']));
});
`,
    'test/c.js': `const assert = require('assert');
const log = require('../src/log');
const ready = require('../src/server');

describe('c', () => {
  it('has the hooks', () => assert.equal(log.lines.join(), 'start,b'));
  it('has the globals', () => assert.equal(double(2) + UNIT, '4kg'));
  it('has the folder', () => assert.equal(FOLDER, __dirname));
  it('has the plugin', () => { (2).should.be.even; });
  it('fails by the plugin', () => { (3).should.be.even; });
  it('has the server', async () => assert((await ready).listening));
});
`,
  });
  const report = migrateAndCompare(project);
  expect(codesOf(report)).toEqual(expect.arrayContaining(['listening-module', 'shared-setup']));
  expect(project.read('test/a.js')).not.toMatch(/log|double|one line|\n\n\n/);
  expect(project.migrate().files.filter(({ status }) => status === 'changed')).toEqual([]);
}, 60_000);

it('runs global fixtures once, or for each file if they work in memory', () => {
  const test = (name) => `const assert = require('assert');
const fs = require('fs');
const db = require('../src/db');

it('${name} has all', () => assert.deepEqual([fs.readFileSync('runs', 'utf8'), db.isOpen, global.hooked], ['x', true, 1]));
`;
  const project = projectOf({
    '.mocharc.json': { require: ['test/support/disk.js', 'test/support/memory.js'] },
    'src/db.js': `exports.connect = async () => { exports.isOpen = true; };\n`,
    'test/support/disk.js': `const fs = require('fs');

exports.mochaGlobalSetup = async function () {
  this.file = 'runs';
  fs.appendFileSync(this.file, 'x');
};
exports.mochaGlobalTeardown = [function () { fs.rmSync(this.file); }];
exports.mochaHooks = { beforeEach() { global.hooked = 1; } };
`,
    'test/support/memory.js': `const db = require('../../src/db');\nexports.mochaGlobalSetup = () => db.connect();\n`,
    'test/a.js': test('a'),
    'test/b.js': test('b'),
  });
  const report = migrateAndCompare(project);
  expect(codesOf(report)).toEqual(
    expect.arrayContaining(['global-setup', 'global-teardown', 'global-fixtures-per-file']),
  );
  expect(() => project.read('runs')).toThrow('ENOENT');
}, 60_000);

it("retries at once, and goes back to the run's count after a suite with its own", () => {
  const test = `const assert = require('assert');
describe('own', function () {
  this.retries(0);
  let runs = 0;
  it('fails', () => assert(++runs > 1));
});
describe('others', function () {
  let runs = 0;
  it('passes the second time', () => assert(++runs > 1));
  it('comes after that', () => assert.equal(runs++, 2));
  it('comes last', () => { runs = -9; });
});
`;
  migrateAndCompare(projectOf({ 'test/a.js': test }, { script: 'mocha --retries 1' }), '--retries', '1');
}, 60_000);

it('adds nothing where each file has its own set-up', () => {
  const test = (name) => `const chai = require('chai');
const db = require('../src/db');
chai.use(require('chai-as-promised'));

let rows;
before(() => db.connect());
beforeEach(() => { rows = ['${name}']; });
it('${name}', () => { chai.expect(rows).to.be.unknown; });
`;
  const server = `if (require.main === module) require('net').createServer().listen(8080);\n`;
  const report = projectOf({ 'src/db.js': server, 'test/a.js': test('a'), 'test/b.js': test('b') }).migrate(
    '--dry-run',
  );
  expect(codesOf(report).filter((code) => /shared|listen/.test(code))).toEqual([]);
  expect(report.files.flatMap(({ findings }) => findings)).toEqual([]);
});

it('announces a hook that cannot leave its file, at its line', () => {
  const report = projectOf({
    'src/db.js': '',
    'test/a.js': `const db = require('../src/db');\nbefore(() => db.connect(require.resolve('./b')));\nit('a', () => {});\n`,
    'test/b.js': `it('b', () => {});\n`,
  }).migrate('--dry-run');
  expect(report.files.find(({ path }) => path === 'test/a.js').findings).toMatchObject([
    { code: 'setup-shared-state', line: 2 },
  ]);
});

it('does the same for ES modules, with CRLF and no semicolons', () => {
  const crlf = (text) => text.replaceAll('\n', '\r\n');
  const project = projectOf(
    {
      '.mocharc.json': { require: 'test/support/once.js' },
      'src/log.js': `export const lines = []\nexport const add = (line) => lines.push(line)\n`,
      'test/support/once.js': `export function mochaGlobalSetup () {\n  process.env.SEEDED = 'yes'\n}\n`,
      'test/a.js': crlf(`import assert from 'assert'
import chai from 'chai'
import promises from 'chai-as-promised'
import { add, lines } from '../src/log.js'

chai.use(promises)

before(() => {
  add('start')
})

describe('a', () => {
  describe('adds', () => {
    it('one', () => { add('one') })
  })

  it('starts with a line', () => { assert.equal(lines.length, 1) })
})
`),
      'test/b.js': `import chai from 'chai'
import { lines } from '../src/log.js'

const word = 'include'
describe('b', () => {
  it('has all', () => chai.expect(Promise.resolve(lines.concat(process.env.SEEDED))).to.eventually[word].members(['start', 'yes']))
  it('fails', () => chai.expect(Promise.resolve(lines)).to.eventually[word]('none'))
})
`,
    },
    { type: 'module' },
  );
  const before = project.mocha();
  expect(Object.values(before).sort()).toEqual(['failed', 'passed', 'passed', 'passed']);
  project.migrate();
  expect(JSON.parse(project.read('package.json')).devDependencies).toHaveProperty(['chai-as-promised']);
  const run = project.run.bind(project);
  project.run = (command, args) => run(command, ['--experimental-vm-modules', ...args]);
  expect(project.jest()).toEqual(before);
}, 60_000);
