const fs = require('node:fs');
const { ROOT } = require('../support/project');
const { Verifiable, allSame, sitesOf, useManager } = require('./projects');

const EMPTY = "it('is empty', () => {\n  expect(JSON.parse('[]')).to.be.empty;\n});\n";
const SPEC = `const { expect } = require('chai');\n${EMPTY}`;

describe('a Mocha suite in JavaScript, TypeScript through Babel, and CoffeeScript, in a project without Jest', () => {
  const babel = [
    '@babel/core',
    '@babel/register',
    '@babel/preset-typescript',
    '@babel/plugin-transform-modules-commonjs',
  ];
  const files = {
    '.npmrc': 'fund=false\n',
    'babel.config.json': { presets: [babel[2]], plugins: [babel[3]] },
    'hook.js': "require('@babel/register')({ extensions: ['.ts'] });\n",
    'test/a.js': `${SPEC}
describe('rows', () => {
  it('twin', () => expect(1).to.equal(2));
  it('twin', () => expect(1).to.equal(1));
  it.skip('skipped', () => expect(1).to.equal(1));
  it('pending');
  it('writes', () => require('node:fs').writeFileSync('written.txt', ''));
});
describe('blocked', () => {
  before(() => expect(1).to.equal(2));
  it('first', () => {});
  it('second', () => {});
});
`,
    'test/b.js': "it('has its turn', () => {});\n",
    'test/c.ts': `import { expect } from 'chai';\nconst rows: any = [];\nit('typed', () => expect(rows).to.be.empty);\n`,
    'test/d.coffee': "{expect} = require 'chai'\nit 'brewed', ->\n  expect(JSON.parse '{}').to.be.empty\n",
  };
  let project, status, printed;

  beforeAll(async () => {
    project = new Verifiable(files, {
      // The linter is not installed, and the script takes NODE_OPTIONS for itself and stops at the first failure.
      test: 'eslint . && NODE_OPTIONS=--no-warnings mocha --bail -r ./hook.js -r coffeescript/register --extension js,ts,coffee',
      manifest: { devDependencies: { '@babel/core': '^7.0.0', coffeescript: '^2.7.0' } },
      modules: Object.fromEntries([...babel, 'babel-jest', 'coffeescript', '@types/jest'].map((name) => [name, name])),
      hasJest: false,
    }).commit();
    useManager(
      project,
      'npm',
      `grep -q '"jest":"^30' package.json && grep -q fund .npmrc && mkdir -p node_modules/.bin &&
ln -s '${ROOT}/node_modules/jest' node_modules/jest && ln -s ../jest/bin/jest.js node_modules/.bin/jest`,
    );
    const result = await project.cli('--verify', '--no-types');
    status = result.status;
    printed = (result.stdout || result.stderr).replace(/\s+/g, ' ');
  });

  test('passing, failing and skipped tests keep their outcome, and the reviewer is told so', () => {
    expect(printed).toContain(
      'All 10 tests have the outcome they had, 6 sites were checked on the values that really reach them, 1 never ran and went unchecked, and none was kept.',
    );
    expect(printed).toContain('One test runs now that did not run before');
    expect(status).toBe(0);
  });

  test('the rewrites follow the values, also through the hooks of compilers', () => {
    expect(project.read('test/a.js')).toContain("expect(JSON.parse('[]')).toHaveLength(0);");
    expect(project.read('test/c.ts')).toContain('expect(rows).toHaveLength(0)');
    expect(project.read('test/d.coffee')).toContain('Object.keys');
  });

  test('Jest is installed into the sandbox only, and the reviewer is told so', () => {
    expect(printed).toMatch(/Installed into the sandbox only[^:]*: jest 30\./);
    expect(fs.existsSync(project.path('node_modules/jest'))).toBe(false);
  });

  test('nothing is left but the migration', () => {
    expect(project.run('git', ['status', '--short']).stdout.split('\n')).toEqual([
      ...['package.json', 'test/a.js', 'test/c.ts', 'test/d.coffee'].map((file) => ` M ${file}`),
      '?? jest.coffee.cjs',
      '?? jest.config.js',
      '',
    ]);
    expect(project.sandboxes).toEqual([]);
  });
});

test('ES modules under mocha --parallel, with --check', async () => {
  const spec = `import chai from 'chai';\nconst { expect } = chai;\n${EMPTY}`;
  const project = new Verifiable(
    { 'test/a.js': spec, 'test/b.js': spec },
    { test: 'mocha --parallel --jobs 2', manifest: { type: 'module' } },
  );
  const report = await project.verify('--check');
  expect(report).toMatchObject({ status: 1, written: false, verification: allSame(2, 2) });
  expect(project.read('test/a.js')).toBe(spec);
});

test("Jest as the old runner, whose count of assertions and whose realm are the test's own", async () => {
  const project = new Verifiable(
    {
      'a.test.js': `const chai = require('chai');
const legacy = require('expect');
expect.addEqualityTesters([(a, b) => (a?.always || b?.always ? true : undefined)]);
test('counts', async () => {
  chai.expect(JSON.parse('{"a":[1]}')).to.eql({ a: [1] });
  legacy({ a: JSON.parse('[]') }).toMatch({ a: Array });
  expect([1, 3]).toContain(expect.getState().assertionCalls + 1);
  expect({ always: true }).toEqual({});
});
test.todo('later');
`,
    },
    { test: 'jest', manifest: { jest: { transform: {} }, devDependencies: { jest: '^30.0.0' } } },
  );
  const report = await project.verify();
  expect(report).toMatchObject({ status: 0, verification: allSame(2, 2) });
  expect(sitesOf(report)).toMatchObject([{ grade: 'exact', after: expect.stringContaining('toStrictEqual') }, {}]);
});

test('--runner mocha, in a workspace whose dependencies are hoisted', async () => {
  const project = new Verifiable(
    {
      'shared.json': [],
      'packages/a/package.json': { name: 'a', scripts: { test: 'mocha' }, devDependencies: { chai: '^4.5.0' } },
      'packages/a/test/a.js': SPEC.replace("JSON.parse('[]')", "require('../../../shared.json')"),
    },
    { manifest: { workspaces: ['packages/*'] } },
  );
  project.cwd = project.path('packages/a');
  expect((await project.verify('--runner=mocha')).verification).toMatchObject(allSame(1, 1));
  expect(project.read('packages/a/test/a.js')).toContain("require('expect')");
});

test('--test-command, even one that hides Mocha, and paths that cover part of the project', async () => {
  const project = new Verifiable(
    {
      'run.sh': 'mocha --recursive checks\n',
      'checks/moved/a.js': SPEC,
      'checks/b.js': `${SPEC}before(() => {});\n`,
    },
    { test: 'exit 1' },
  );
  const { verification, files } = await project.verify('checks/moved', '--test-command', 'sh run.sh');
  expect(verification).toMatchObject({
    ...allSame(1, 1),
    notes: [expect.stringContaining('were not compared: 1'), expect.stringContaining('own set-up is not moved')],
  });
  expect(files.map(({ path }) => path)).toEqual(['checks/moved/a.js']);
});

test('a project without Jest is left as it is if its own package manager fails', async () => {
  const project = new Verifiable({ 'test/a.js': SPEC, 'pnpm-lock.yaml': '' }, { hasJest: false });
  useManager(project, 'pnpm', 'echo "no such package"; exit 1');
  const { status, stderr } = await project.cli('--verify', '--force');
  expect(stderr).toMatch(/need jest, and `pnpm install[^]*no such package/);
  expect([status, project.read('test/a.js')]).toEqual([2, SPEC]);
});
