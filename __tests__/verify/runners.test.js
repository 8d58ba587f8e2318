const fs = require('node:fs');
const { Project, ROOT } = require('../support/project');
const { Verifiable, allSame, sitesOf } = require('./projects');

const EMPTY = "it('is empty', () => {\n  expect(JSON.parse('[]')).to.be.empty;\n});\n";
const SPEC = `const { expect } = require('chai');\n${EMPTY}`;

test('a Mocha suite: passing, failing and skipped tests, and the sentence for the reviewer', () => {
  const project = new Verifiable(
    {
      'test/b.js': "it('has its turn', () => {});\n",
      'test/a.js': `const { expect } = require('chai');
${EMPTY}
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
    },
    // The linter is not installed, and the script takes NODE_OPTIONS for itself and stops at the first failure.
    { test: 'eslint . && NODE_OPTIONS=--no-warnings mocha --bail' },
  ).commit();
  const { stdout, status } = project.cli('--verify');
  expect(stdout.replace(/\s+/g, ' ')).toContain(
    'All 8 tests have the outcome they had, 4 sites were checked on the values that really reach them, 1 never ran and went unchecked, and none was kept.',
  );
  expect(stdout).toContain('One test runs now that did not run before');
  expect(status).toBe(0);
  expect(project.read('test/a.js')).toContain("expect(JSON.parse('[]')).toHaveLength(0);");
  expect(project.run('git', ['status', '--short']).stdout).toBe(' M package.json\n M test/a.js\n?? jest.config.js\n');
  expect(project.sandboxes).toEqual([]);
});

test('ES modules under mocha --parallel, with --check', () => {
  const spec = `import chai from 'chai';\nconst { expect } = chai;\n${EMPTY}`;
  const project = new Verifiable(
    { 'test/a.js': spec, 'test/b.js': spec },
    { test: 'mocha --parallel --jobs 2', manifest: { type: 'module' } },
  );
  const report = project.verify('--check');
  expect(report).toMatchObject({ status: 1, written: false, verification: allSame(2, 2) });
  expect(project.read('test/a.js')).toBe(spec);
});

test('through the hooks of Babel, with TypeScript, and of CoffeeScript', () => {
  const babel = [
    '@babel/core',
    '@babel/register',
    '@babel/preset-typescript',
    '@babel/plugin-transform-modules-commonjs',
  ];
  const project = new Verifiable(
    {
      'babel.config.json': { presets: [babel[2]], plugins: [babel[3]] },
      'hook.js': "require('@babel/register')({ extensions: ['.ts'] });\n",
      'test/a.ts': `import { expect } from 'chai';\nconst rows: any = [];\nit('typed', () => expect(rows).to.be.empty);\n`,
      'test/b.coffee': "{expect} = require 'chai'\nit 'brewed', ->\n  expect(JSON.parse '{}').to.be.empty\n",
    },
    {
      test: 'mocha -r ./hook.js -r coffeescript/register --extension ts,coffee',
      manifest: { devDependencies: { '@babel/core': '^7.0.0', coffeescript: '^2.7.0' } },
      modules: Object.fromEntries([...babel, 'coffeescript', '@types/jest'].map((name) => [name, name])),
    },
  );
  expect(project.verify('--no-types')).toMatchObject({ status: 0, verification: allSame(2, 2) });
});

test("Jest as the old runner, whose count of assertions and whose realm are the test's own", () => {
  const project = new Verifiable(
    {
      'a.test.js': `const chai = require('chai');
const legacy = require('expect');
expect.addEqualityTesters([(a, b) => (a?.always || b?.always ? true : undefined)]);
test('counts', () => {
  chai.expect(JSON.parse('{"a":[1]}')).to.eql({ a: [1] });
  legacy({ a: JSON.parse('[]') }).toMatch({ a: Array });
  expect([1, 3]).toContain(expect.getState().assertionCalls + 1);
  expect({ always: true }).toEqual({});
});
test.todo('later');
`,
    },
    { test: 'jest', manifest: { devDependencies: { jest: '^30.0.0' } } },
  );
  const report = project.verify();
  expect(report).toMatchObject({ status: 0, verification: allSame(2, 2) });
  expect(sitesOf(report)).toMatchObject([{ grade: 'exact', after: expect.stringContaining('toStrictEqual') }, {}]);
});

test('--runner mocha, in a workspace whose dependencies are hoisted', () => {
  const project = new Verifiable(
    {
      'shared.json': [],
      'packages/a/package.json': { name: 'a', scripts: { test: 'mocha' }, devDependencies: { chai: '^4.5.0' } },
      'packages/a/test/a.js': SPEC.replace("JSON.parse('[]')", "require('../../../shared.json')"),
    },
    { manifest: { workspaces: ['packages/*'] } },
  );
  const args = [`${ROOT}/bin/migrate-expect.js`, '--verify', '--force', '--runner=mocha', '--format=json'];
  const { stdout } = project.run(process.execPath, args, { cwd: project.path('packages/a'), env: project.env });
  expect(JSON.parse(stdout).verification).toMatchObject(allSame(1, 1));
  expect(project.read('packages/a/test/a.js')).toContain("require('expect')");
});

test('--test-command, even one that hides Mocha, and paths that cover part of the project', () => {
  const project = new Verifiable(
    {
      'run.sh': 'mocha --recursive checks\n',
      'checks/moved/a.js': SPEC,
      'checks/b.js': `${SPEC}before(() => {});\n`,
    },
    { test: 'exit 1' },
  );
  const { verification, files } = project.verify('checks/moved', '--test-command', 'sh run.sh');
  expect(verification).toMatchObject({
    ...allSame(1, 1),
    notes: [expect.stringContaining('were not compared: 1'), expect.stringContaining('own set-up is not moved')],
  });
  expect(files.map(({ path }) => path)).toEqual(['checks/moved/a.js']);
});

describe('a project without Jest', () => {
  /** `script` is all that its package manager does. */
  function withManager(name, script, files) {
    const project = new Verifiable({ 'test/a.js': SPEC, '.npmrc': 'fund=false\n', ...files }, { hasJest: false });
    const tools = new Project({ [name]: `#!/bin/sh\n${script}\n` });
    fs.chmodSync(tools.path(name), 0o755);
    project.env.PATH = `${tools.root}:${process.env.PATH}`;
    return project;
  }

  test('gets one in the sandbox only, and is told so', () => {
    const project = withManager(
      'npm',
      `grep -q '"jest":"^30' package.json && grep -q fund .npmrc && mkdir -p node_modules/.bin &&
ln -s '${ROOT}/node_modules/jest' node_modules/jest && ln -s ../jest/bin/jest.js node_modules/.bin/jest`,
    );
    const notes = [expect.stringMatching(/^Installed into the sandbox only.*: jest 30\./)];
    expect(project.verify()).toMatchObject({ status: 0, verification: { ...allSame(1, 1), notes } });
    expect(fs.existsSync(project.path('node_modules/jest'))).toBe(false);
  });

  test('is left as it is if its own package manager fails', () => {
    const project = withManager('pnpm', 'echo "no such package"; exit 1', { 'pnpm-lock.yaml': '' });
    const { status, stderr } = project.cli('--verify', '--force');
    expect(stderr).toMatch(/need jest, and `pnpm install[^]*no such package/);
    expect([status, project.read('test/a.js')]).toEqual([2, SPEC]);
  });
});
