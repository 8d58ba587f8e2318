// No message, report or generated file of a run for Vitest speaks of Jest.
const fs = require('node:fs');
const path = require('node:path');
const { migrateSource } = require('../../../src');
const { explainTopics } = require('../../../src/cli/explain');
const { FORMATS } = require('../../../src/report');
const { Project, ROOT } = require('../../support/project');

const FIXTURES = path.join(ROOT, '__testfixtures__');

const linesWithJest = (text) => [...new Set(text.match(/.{0,80}jest.{0,80}/gi))];

test('explain, for every topic', () => {
  const topics = explainTopics([], 'vitest').trim().split('\n');
  expect(topics).toContain('setup-vitest-config-lacks');
  const text = explainTopics(topics, 'vitest');
  expect(text).toContain('vi.fn(');
  expect(linesWithJest(text)).toEqual([]);
}, 120_000);

test("explain finds another target's topic unasked", () => {
  expect(explainTopics(['setup-vitest-config-lacks'])).toContain('An existing Vitest config');
  expect(() => explainTopics(['setup-realm'], 'vitest')).toThrow('`migrate-expect explain --runner vitest` lists');
});

test('every format of the report, over all fixtures', () => {
  const inputs = fs.readdirSync(FIXTURES).filter((name) => name.includes('.input.'));
  const texts = inputs.map((name) => [`test/${name}`, fs.readFileSync(path.join(FIXTURES, name), 'utf8')]);
  const project = new Project({
    'package.json': {
      scripts: {
        test: 'nyc mocha --retries 1 --check-leaks -r coffeescript/register test/**/*.{js,coffee}',
        ci: 'mocha $FILES',
      },
      devDependencies: { chai: '^4.5.0', expect: '^1.20.2', mocha: '^10.0.0', nyc: '^17.0.0' },
    },
    Makefile: 'test:\n\tmocha\n',
    ...Object.fromEntries(texts.filter(([, text]) => !/jest/i.test(text))),
  });
  for (const format of FORMATS) {
    const { stdout, stderr } = project.cli('--runner=vitest', '--dry-run', '--no-types', `--format=${format}`);
    expect([format, stderr, stdout.length > 500, linesWithJest(stdout)]).toEqual([format, '', true, []]);
  }
}, 120_000);

test('the library and the transforms take the target', () => {
  const source =
    "const expect = require('expect');\nit('a', () => { expect(expect.createSpy()).toNotHaveBeenCalled(); });\n";
  const { code } = migrateSource(source, { runner: 'vitest' });
  expect(code).toContain('expect(vi.fn()).not.toHaveBeenCalled()');
  const file = { path: new Project().path('a.js'), source };
  expect(require('../../../transforms/all')(file, {}, { runner: 'vitest' })).toBe(code);
});
