// What a file or a test leaves running gets as far as it did under Mocha, on real Jest and on real Vitest.
const { runJest } = require('../project/setup/project');
const { ASSERT, projectOf } = require('./vitest/setup/project');

const PROJECTS = {
  'a timer that is set as a file loads': {
    'src/app.js': 'exports.init = () => setTimeout(() => { exports.isReady = true; }, 0);\n',
    'test/a.js': `${ASSERT}const app = require('../src/app');
app.init();
describe('', () => {
  let wasReady;
  before(() => { wasReady = app.isReady; });
  it('passes: ready', () => assert(wasReady));
  it('fails: not ready', () => assert(!wasReady));
});
`,
    // Mocha takes a moment between loading the first file and running it.
    'test/b.js': "for (const end = Date.now() + 5; Date.now() < end; );\nit('passes: later', () => {});\n",
  },
  'a call that a test does not wait for': {
    'test/a.js': `${ASSERT}let isOpen;
const seen = [];
async function work() {
  for (let i = 0; i < 1000; i += 1) await null;
  seen.push(isOpen);
}
beforeEach(() => { isOpen = true; });
afterEach(() => { isOpen = false; });
it('passes: starts', () => { work(); });
it('passes: it ended before the clean-up', () => assert.equal(seen.join(), 'true'));
it('fails: it is still running', () => assert.equal(seen.length, 0));
`,
  },
};

describe.each(Object.entries(PROJECTS))('%s', (_, files) => {
  test('on Jest', () => {
    const project = projectOf('mocha', files);
    const { tests } = project.mocha();
    expect(tests.filter((line) => /^(passes.*: passed|fails.*: failed)$/.test(line))).toHaveLength(3);
    project.migrate('--runner=jest');
    expect(
      runJest(project.root)
        .map((line) => line.trim())
        .sort(),
    ).toEqual(tests);
  }, 60_000);

  test('on Vitest', () => {
    expect(projectOf('mocha', files).expectSameRun(3).repairs).toContain('event-loop');
  }, 60_000);
});
