// The runs and the waiting that `--verify` spares.
const { availableParallelism } = require('node:os');
const { ROOT } = require('../support/project');
const { Verifiable, allSame, useManager } = require('./projects');

const HEAD = "const expect = require('expect');\nconst fs = require('node:fs');\n";

/** A project whose files each log their name as they load: in upper case under Jest. */
function logging(tests) {
  const project = new Verifiable({});
  project.env.JEST_WORKER_ID = '';
  const log = JSON.stringify(project.temporary.path('log'));
  for (const [name, text] of Object.entries(tests)) {
    const mark = `fs.appendFileSync(${log}, process.env.JEST_WORKER_ID ? '${name.toUpperCase()}' : '${name}');`;
    project.write(`test/${name}.js`, `${HEAD}${mark}\n${text}\n`);
  }
  return project;
}

const passing = (title) => `it('${title}', () => { expect(1).toBe(1); });`;

test('fall-backs that change nothing are tried on the file in doubt alone', async () => {
  const project = logging({
    a: passing('a'),
    b: `${passing('b')}
it('needs Mocha', () => {
  expect(1).toBe(1);
  if (process.env.JEST_WORKER_ID) throw new Error('wrong runner');
});`,
    c: passing('c'),
  });
  const { status, summary, verification } = await project.verify();
  expect(project.temporary.read('log')).toBe(['abc', 'ABC', 'abc', 'abc', 'B', 'B'].join(''));
  expect([status, summary.kept, verification.same]).toEqual([1, 0, 3]);
  expect(verification.changed).toMatchObject([
    { test: 'needs Mocha', cause: expect.stringContaining('the runner or') },
  ]);
});

test('a fall-back that helps there counts only once the whole suite has run', async () => {
  const project = logging({
    a: passing('a'),
    b: `it('reads its own text', function self() {
  expect(1).toExist();
  if (!/toExis[t]/.test(self)) throw new Error('rewritten');
});`,
    c: passing('c'),
  });
  const { status, summary, verification } = await project.verify();
  expect(project.temporary.read('log')).toBe(['abc', 'ABC', 'abc', 'abc', 'B', 'ABC'].join(''));
  expect([status, summary.kept, verification.changed]).toEqual([0, 1, []]);
});

(availableParallelism() > 1 ? describe : describe.skip)('a runner that the project lacks', () => {
  const waitFor = (file) => `until [ -e '${file}' ]; do sleep 0.1; done`;

  test('is installed while the old tests run, and once', async () => {
    const project = new Verifiable({ 'test/a.js': `${HEAD}${passing('a')}` }, { hasJest: false });
    const [installs, tested] = ['installs', 'tested'].map((name) => project.temporary.path(name));
    // Each of the two waits for the other.
    const manifest = JSON.parse(project.read('package.json'));
    manifest.scripts.pretest = `${waitFor(installs)}; touch '${tested}'`;
    project.write('package.json', JSON.stringify(manifest));
    useManager(
      project,
      'npm',
      `echo once >> '${installs}'; ${waitFor(tested)}; mkdir -p node_modules/.bin
ln -s '${ROOT}/node_modules/jest' node_modules/jest && ln -s ../jest/bin/jest.js node_modules/.bin/jest`,
    );
    expect((await project.verify('--timeout', '30')).verification).toMatchObject(allSame(1, 1));
    expect(project.temporary.read('installs')).toBe('once\n');
  });

  test('is not waited for if the old tests cannot start', async () => {
    const project = new Verifiable({ 'test/a.js': `${HEAD}${passing('a')}\nrequire('./gone');` }, { hasJest: false });
    useManager(project, 'npm', 'sleep 600');
    const { status, stderr } = await project.cli('--verify', '--force');
    expect([status, stderr, project.sandboxes]).toEqual([
      2,
      expect.stringContaining("Cannot find module './gone'"),
      [],
    ]);
  });
});
