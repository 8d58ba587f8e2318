const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { REPOSITORY, createProject, link, manifest, runJest, runMocha } = require('./project');

const EXPECT_1 = { name: 'expect', range: '^1.20.2', source: 'expect-legacy', load: "require('expect')", is: 'toBe' };
const CHAI = { name: 'chai', range: '^4.5.0', source: 'chai', load: "require('chai').expect", is: 'to.equal' };

const filesFor = ({ name, range, load, is }) => ({
  'package.json': manifest('mocha', { devDependencies: { [name]: range } }),
  '.mocharc.json': { require: './test/setup.js', recursive: true, timeout: 4000 },
  'src/cart.js': 'exports.total = (items) => items.reduce((sum, { price }) => sum + price, 0);\n',
  'test/setup.js': `global.expect = ${load};\nglobal.currency = 'EUR';\n`,
  'test/helpers/totals.js': `const expect = ${load};
const { total } = require('../../src/cart');

exports.expectTotal = (items, expected) => {
  expect(total(items)).${is}(expected);
};
`,
  'test/fixtures/items.js': 'module.exports = [{ price: 2 }, { price: 3 }];\n',
  'test/fixtures/empty.json': '[]\n',
  'test/cart.js': `const { expectTotal } = require('./helpers/totals');

describe('cart', function () {
  beforeEach(function () {
    this.items = require('./fixtures/items');
  });

  it('adds up', function () {
    expectTotal(this.items, 5);
  });

  it('is wrong on purpose', function () {
    expectTotal(require('./fixtures/empty.json'), 1);
  });
});
`,
  'test/unit/currency.js': `describe('currency', () => {
  it('comes from the setup file', () => {
    expect(currency).${is}('EUR');
  });

  it('is wrong on purpose', () => {
    expect(currency).${is}('USD');
  });
});
`,
});
const VERDICTS = [
  'cart adds up: passed',
  'cart is wrong on purpose: failed',
  'currency comes from the setup file: passed',
  'currency is wrong on purpose: failed',
];

function projectOn(library) {
  const root = createProject(filesFor(library));
  link(root, library.name, library.source);
  return root;
}

/** Runs the command line, and gives the paths that it reports as changed. */
function migrate(root, ...args) {
  const command = [path.join(REPOSITORY, 'bin/migrate-expect.js'), '--force', '--format', 'json', ...args];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { cwd: root, encoding: 'utf8' });
  if (status !== 0) throw new Error(`Exit ${status}:\n${stdout}${stderr}`);
  const { files } = JSON.parse(stdout);
  return files.filter((file) => file.status === 'changed').map((file) => file.path);
}

const manifestIn = (root) => JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8'));

describe.each([EXPECT_1, CHAI])('a project on $name', (library) => {
  test('has its verdicts under Mocha', () => {
    expect(runMocha(projectOn(library))).toEqual(VERDICTS);
  });

  test('keeps them under Jest', () => {
    const root = projectOn(library);
    migrate(root);
    expect(manifestIn(root)).toEqual({
      name: 'sample',
      scripts: { test: 'jest' },
      devDependencies: { jest: '^30.0.0' },
    });
    link(root, 'expect');
    expect(runJest(root)).toEqual(VERDICTS);
    expect(migrate(root)).toEqual([]);
  });

  test('keeps them with --runner mocha', () => {
    const root = projectOn(library);
    expect(migrate(root, '--runner', 'mocha')).not.toContain('jest.config.js');
    expect(manifestIn(root)).toEqual(manifest('mocha', { devDependencies: { expect: '^30.0.0' } }));
    link(root, 'expect');
    expect(runMocha(root)).toEqual(VERDICTS);
    expect(migrate(root, '--runner', 'mocha')).toEqual([]);
  });
});

test.each([
  [['--dry-run'], true],
  [['--no-setup'], false],
  [['test/unit'], false],
])('%j leaves the set-up on disk as it is', (args, isShown) => {
  const root = projectOn(EXPECT_1);
  const changed = migrate(root, ...args);
  expect([changed.includes('package.json'), changed.includes('jest.config.js')]).toEqual([isShown, isShown]);
  expect(manifestIn(root)).toEqual(filesFor(EXPECT_1)['package.json']);
  expect(fs.existsSync(path.join(root, 'jest.config.js'))).toBe(false);
});
