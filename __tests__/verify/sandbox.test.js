const fs = require('node:fs');
const { scopeOf } = require('../../src/project/files/scope');
const { differs, pairUp } = require('../../src/verify/compare');
const { OUTSIDE_TESTS } = require('../../src/model/run/run-watcher');
const { Sandbox } = require('../../src/verify/sandbox');
const { withTestsOnly } = require('../../src/verify/sandbox/scripts');
const { Project } = require('../support/project');

describe('the sandbox', () => {
  let project, sandbox;
  const inSandbox = (name) => sandbox.pathOf(project.path(name));

  beforeEach(() => {
    project = new Project({
      'package.json': {},
      '.git/HEAD': '',
      '.gitignore': 'built',
      'built/a.js': 'built',
      'packages/own/index.js': 'old',
      'node_modules/.cache/entry': '',
      'node_modules/@scope/other/index.js': '',
    });
    fs.symlinkSync('../packages/own', project.path('node_modules/own'));
    fs.symlinkSync(project.path('packages/own/index.js'), project.path('absolute.js'));
    fs.symlinkSync('nowhere', project.path('broken'));
    sandbox = new Sandbox(scopeOf({ cwd: project.root }));
    sandbox.reset();
  });
  afterEach(() => sandbox.remove());

  test('has ignored files, and neither the repository nor its caches', () => {
    const names = ['built/a.js', 'node_modules/@scope/other/index.js', '.git', 'node_modules/.cache'];
    expect(names.map((name) => fs.existsSync(inSandbox(name)))).toEqual([true, true, false, false]);
  });

  test('links into the project lead into the copy', () => {
    sandbox.write(project.path('packages/own/index.js'), 'new');
    for (const name of ['node_modules/own/index.js', 'absolute.js'])
      expect([fs.readFileSync(inSandbox(name), 'utf8'), project.read(name)]).toEqual(['new', 'old']);
  });

  test('refuses to write through a link to a real folder', () => {
    expect(() => sandbox.write(project.path('node_modules/@scope/other/index.js'), 'new')).toThrow(/is a link/);
  });

  test('forgets what a run wrote, and takes nothing real with it', () => {
    fs.writeFileSync(inSandbox('left.txt'), '');
    sandbox.reset();
    expect(fs.existsSync(inSandbox('left.txt'))).toBe(false);
    sandbox.remove();
    expect(project.read('node_modules/@scope/other/index.js')).toBe('');
  });
});

test('linters and uploaders are skipped, and builds are not', () => {
  const scripts = {
    pretest: 'npx standard && tsc',
    test: 'mocha test/eslint.js && cat lcov | node_modules/.bin/coveralls',
  };
  expect(JSON.parse(withTestsOnly(JSON.stringify({ scripts }))).scripts).toEqual({
    pretest: 'node -e 0 && tsc',
    test: 'mocha test/eslint.js && cat lcov | node -e 0',
  });
});

describe('the comparison', () => {
  const results = (text) =>
    text.split(', ').map((each) => {
      const [file, title, ...outcome] = each.split(' ');
      return { file, title: title === '*' ? OUTSIDE_TESTS : title, outcome: outcome.join(' ') };
    });

  // prettier-ignore
  test.each([
    ['a t passed, a t failed', 'a t failed, a t passed', ['t failed', 't passed']],
    ['a t passed, b t failed', 'b t failed, a t passed', []],
    ['setup t passed', 'a t passed, b t passed', []],
    ['a t skipped', 'a t passed', ['t passed']],
    ['a t skipped at run time', 'a t passed', []],
    ['a t skipped at run time', 'a t failed', ['t failed']],
    ['a t passed, a u passed', 'a * failed', ['t not run', 'u not run']],
    ['a t passed', 'a t passed, a * failed', [`${OUTSIDE_TESTS} failed`]],
    ['a t passed,  * failed', 'a t passed, a * failed, b * failed', []],
    ['a t passed, a * failed', 'a t passed', [`${OUTSIDE_TESTS} passed`]],
  ])('%s, then %s', (before, after, changes) => {
    const changed = pairUp(results(before), results(after)).filter(differs);
    expect(changed.map(({ title, after }) => `${title} ${after}`)).toEqual(changes);
  });
});
