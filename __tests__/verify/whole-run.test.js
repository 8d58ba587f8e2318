// What --verify says of the run as a whole: its exit code, its order, its set-up and the causes of changes.
const fs = require('node:fs');
const { grouped } = require('../../src/verify/causes');
const { gistOfEnd, gistOfStart } = require('../../src/verify/gist');
const { Project, BIN } = require('../support/project');
const { Verifiable, allSame } = require('./projects');

const spec = (title, body = '') =>
  `const { expect } = require('chai');\nit('${title}', async () => {\n  ${body}\n  expect(1).to.equal(1);\n});\n`;

/** The tests that run these are themselves in Jest. */
function verifiable(files, options) {
  const project = new Verifiable(files, options);
  project.env.JEST_WORKER_ID = '';
  return project;
}

test('a gate that fails although every test passes gives exit 1, and files run in the old order', async () => {
  const gate = `if (require('fs').existsSync('jest.config.js')) {
  console.log('Coverage for lines (50%) does not meet global threshold (90%)\\nA table');
  process.exit(3);
}`;
  const scripts = {
    test: 'npm run lint --silent && mocha test/z.js test/a.js',
    lint: 'eslint .',
    posttest: 'node gate.js',
  };
  const project = verifiable({ 'gate.js': gate }, { manifest: { scripts } });
  const log = (name) => `require('fs').appendFileSync(${JSON.stringify(project.temporary.path('log'))}, '${name}');`;
  // Left to itself, Jest starts with the larger file.
  project.write('test/a.js', spec('a', `${log('a')} // ${'long '.repeat(50)}`));
  project.write('test/z.js', spec('z', log('z')));
  const { status, verification } = await project.verify();
  expect(verification).toMatchObject({
    ...allSame(2, 2),
    exitCodes: { before: 0, after: 3, cause: expect.stringMatching(/^No test fails\..*threshold \(90%\)$/) },
    notes: ['Left out of the test command, and so not verified: eslint.'],
  });
  expect([status, project.temporary.read('log')]).toEqual([1, 'zazaza']);
});

test('changed tests are grouped by cause', async () => {
  // In a form that no repair sees.
  const floating =
    '(async () => { throw new Error(__filename); })(); await new Promise((resolve) => setTimeout(resolve, 20));';
  const ignoring = `if (!process.env.JEST_WORKER_ID)
  before(() => { process.removeAllListeners('unhandledRejection').on('unhandledRejection', () => {}); });\n`;
  const unloadable = (title) =>
    `if (process.env.JEST_WORKER_ID) require('./ab' + 'sent');\nit('${title}', () => {});\n`;
  const project = verifiable(
    {
      'test/a.js': ignoring + spec('a', floating),
      'test/b.js': spec('b', floating),
      'test/c.js': unloadable('c'),
      'test/d.js': unloadable('d'),
      'test/e.js': "it('e', () => {});\n",
      // Mocha is given this by a program, so the new config cannot know of it.
      'more/f.js': "it('f', () => {});\nit('g', () => {});\n",
      'bin/list.js': "if (/mocha/.test(process.argv[1])) process.argv.push('test', 'more');",
    },
    { test: 'mocha' },
  );
  project.env.NODE_OPTIONS = `--require ${project.path('bin/list.js')}`;
  const { status, verification, summary } = await project.verify();
  const titlesOf = ({ tests }) => tests.map((index) => verification.changed[index].test).join('');
  expect(Object.fromEntries(verification.causes.map((group) => [titlesOf(group), group.cause]))).toEqual({
    ab: expect.stringMatching(/^An unhandled rejection/),
    cd: expect.stringMatching(/fails to load: .*Cannot find module '\.\/absent' from '<its file>'/),
    fg: expect.stringMatching(/^Excluded by `testMatch`/),
  });
  expect([status, summary.kept]).toEqual([1, 0]);
});

test.each([
  ['aabcd', { a: [0, 1], b: [2], c: [3], d: [4] }],
  ['aabcde', { general: [2, 3, 4, 5], a: [0, 1] }],
])('tests with errors of their own are one group only if they are many: %s', (errors, groups) => {
  const causes = grouped([...errors].map((shared) => ({ own: shared, shared, general: 'general' })));
  expect(causes.map(({ cause, tests }) => [cause, tests])).toEqual(Object.entries(groups));
});

test('a test that can never pass takes no site from its file, and no kept reason names it', () => {
  const project = verifiable({
    'test/a.js': `const expect = require('expect');
it('needs Mocha', () => { if (process.env.JEST_WORKER_ID) throw new Error('wrong runner'); });
it('is sound', () => { expect(1).toBe(1); });
it('lists', () => {
  expect(process.env.JEST_WORKER_ID ? Object.create(null) : {}).toExist();
});
`,
  });
  const args = ['--require', require.resolve('./wrong-rules'), BIN, '--verify', '--force', '--format=json'];
  const { files } = JSON.parse(project.run(process.execPath, args, { env: project.env }).stdout);
  expect(files.find(({ path }) => path === 'test/a.js').sites).toMatchObject([
    { grade: 'exact' },
    { grade: 'kept', reason: expect.stringContaining('"lists" had another outcome') },
  ]);
});

test('the tests run on the very files that the user gets, and without the packages that go', async () => {
  const project = verifiable({ '.mocharc.json': { spec: 'checks/*.js', timeout: 3000 }, 'checks/a.js': spec('a') });
  const { status, files, verification } = await project.verify('--keep-sandbox');
  const copy = project.temporary.path(`${project.sandboxes[0]}/copy/${project.root.split('/').at(-1)}`);
  const textIn = (root, path) => fs.existsSync(`${root}/${path}`) && fs.readFileSync(`${root}/${path}`, 'utf8');
  for (const { path } of files) expect([path, textIn(copy, path)]).toEqual([path, textIn(project.root, path)]);
  expect(fs.readdirSync(copy).sort()).toEqual(fs.readdirSync(project.root).sort());
  expect(fs.existsSync(`${copy}/node_modules/chai`)).toBe(false);
  expect([status, verification.same, fs.existsSync(project.path('node_modules/chai'))]).toEqual([0, 1, true]);
});

test('a new run that cannot start gives a message that opens with the cause', async () => {
  const project = verifiable(
    { 'setup.js': "if (process.env.JEST_WORKER_ID) throw new TypeError('no database');", 'test/a.js': spec('a') },
    { test: 'mocha --require ./setup.js' },
  );
  const { status, stderr } = await project.cli('--verify', '--force');
  expect(stderr).toMatch(/^migrate-expect: TypeError: no database\n.*on the migrated files, could not start/);
  expect([status, project.read('test/a.js')]).toEqual([2, spec('a')]);
});

test('a command that cannot be moved is refused, and nothing is written', async () => {
  const old = "exports.a = () => require('chai').expect(1).to.equal(1);\n";
  const project = verifiable({ 'test/a.js': old }, { test: 'mocha --ui exports' });
  const { status, stderr } = await project.cli('--verify', '--force');
  expect(stderr).toMatch(/`mocha --ui exports` cannot be moved to Jest.*--runner mocha/);
  expect([status, project.read('test/a.js'), project.sandboxes]).toEqual([2, old, []]);
});

test("under Plug'n'Play, Yarn installs into each copy and starts the script", async () => {
  const project = verifiable({ '.pnp.cjs': '', 'yarn.lock': '', 'test/a.js': spec('a') });
  const log = project.temporary.path('log');
  const tools = new Project({
    yarn: `#!/bin/sh\necho "$*" >> '${log}'\n[ "$1" = install ] || eval "$(node -p "require('./package.json').scripts.$2")"\n`,
  });
  fs.chmodSync(tools.path('yarn'), 0o755);
  project.env.PATH = `${tools.root}:${process.env.PATH}`;
  expect((await project.verify()).verification).toMatchObject(allSame(1, 1));
  expect(fs.readFileSync(log, 'utf8')).toBe('install --mode=skip-build\nrun test\n'.repeat(2));
});

test.each([
  ['● Validation Error:\n\n  Module ./a.js was not found.\n\n  Docs', 'Validation Error: Module ./a.js was not found.'],
  ["a.js:1\n  throw error;\n\nError: Cannot find module 'x'\n    at y", "Error: Cannot find module 'x'"],
  ['> build\n/bin/sh: 1: jest: not found', '/bin/sh: 1: jest: not found'],
  ['No tests found, exiting with code 1\nIn /app', 'No tests found, exiting with code 1'],
  ['Goodbye', undefined],
])('the cause in the output %j', (output, cause) => expect(gistOfStart(output)).toBe(cause));

test('without a gate, the end of the output stands for the cause', () => {
  expect(gistOfEnd('Error: logged by a test\na\n\nb\nc')).toBe('a b c');
});
