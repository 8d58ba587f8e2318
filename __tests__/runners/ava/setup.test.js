// Which files AVA's config and command select, and what becomes of its options.
const ts = require('typescript');
const { plan } = require('../../project/setup/project');
const { migrate } = require('../../support/verdicts');
const { RealProject } = require('../object-tests/real-runs');

const testOf = (title, code = 't.pass()') => `const test = require('ava');\ntest('${title}', (t) => ${code});\n`;

const PATHS = [
  'test.js',
  'test/a.js',
  'test/_b.js',
  'test/fixtures/c.js',
  'lib/d.test.js',
  'spec/e.js',
  'spec/slow/f.cjs',
];
const FILES = Object.fromEntries(PATHS.map((path) => [path, testOf(path)]));

test.each([
  ['ava', {}, ['lib/d.test.js', 'test.js', 'test/a.js']],
  ['ava', { files: ['spec/**/*', '!spec/slow'] }, ['spec/e.js']],
  ['ava test', {}, ['test/a.js']],
  ["ava -m '*.js' --match='!LIB*'", {}, ['test.js', 'test/a.js']],
])(
  '%s with %j',
  (script, ava, titles) => {
    const project = new RealProject('ava', script, FILES, { ava });
    const passed = (verdicts) =>
      Object.keys(verdicts)
        .filter((title) => verdicts[title] === 'passed')
        .sort();
    expect(passed(project.oldVerdicts())).toEqual(titles);
    project.migrateTo('jest');
    expect(passed(project.newVerdicts('jest'))).toEqual(titles);
  },
  60_000,
);

test('its options are carried over, and its key goes', () => {
  const ava = { timeout: '2m', failFast: true, serial: true, failWithoutAssertions: false };
  const project = new RealProject('ava', 'ava --tap | tap-spec', { 'test.js': testOf('a', '{}') }, { ava });
  project.migrateTo('jest');
  expect(require(project.path('jest.config.js'))).toMatchObject({ testTimeout: 120_000, bail: true, maxWorkers: 1 });
  expect(project.manifest).toMatchObject({ scripts: { test: 'jest' } });
  expect(project.manifest).not.toHaveProperty('ava');
  expect(project.read('test.js')).toBe("test('a', () => {});\n");
});

test('a config that computes its files leaves all as it is', () => {
  const files = { 'test.js': testOf('a'), 'ava.config.cjs': 'module.exports = { files: [process.env.FILES] };\n' };
  const project = new RealProject('ava', 'ava', files);
  project.migrateTo('jest');
  expect(project.findings).toEqual(['package.json setup-script-left']);
  expect([project.manifest.scripts.test, project.read('test.js')]).toEqual(['ava', files['test.js']]);
});

test('snapshots are announced', () => {
  const project = new RealProject('ava', 'ava', { 'test.js': testOf('a', 't.snapshot(1)') });
  const { sites } = project.migrateTo('jest').files.find(({ path }) => path === 'test.js');
  expect(project.findings).toEqual(['test.js ava-snapshot']);
  expect(sites.find(({ rule }) => rule === 'ava/snapshot')).toMatchObject({ edges: ['snapshot'], mayWeaken: true });
});

test("a tsconfig's list of types gets the new runner's", () => {
  const files = {
    'test.ts':
      "import test, { type ExecutionContext } from 'ava';\n\ntest('a', (t: ExecutionContext) => t.is(1, 1));\n",
    'tsconfig.json': { compilerOptions: { types: ['node'] } },
  };
  const project = new RealProject('ava', 'ava', files, { ava: { extensions: ['ts'] } });
  project.migrateTo('jest');
  expect(project.read('test.ts')).toBe("test('a', () => expect(1).toBe(1));\n");
  expect(JSON.parse(project.read('tsconfig.json')).compilerOptions).toEqual({ types: ['node', 'jest'] });
});

test.each([
  ['^5.4.0', undefined],
  ['^6.0.0', ['jest']],
])('with TypeScript %s, a tsconfig without a list of types gets %j', (typescript, types) => {
  const { after } = plan({
    'package.json': {
      scripts: { test: 'ava' },
      ava: { extensions: ['ts'] },
      devDependencies: { ava: '^6', typescript },
    },
    'test.ts': "test('a', () => expect(1).toBe(1));\n",
    'tsconfig.json': '{ "compilerOptions": {} }',
  });
  expect(JSON.parse(after['tsconfig.json']).compilerOptions.types).toEqual(types);
});

test.each(['jest', 'vitest'])(
  'on %s, a rejection may be handled late, but must be handled',
  (target) => {
    const late =
      "{\n  const task = Promise.reject(new Error('a'));\n  return wait().then(() => t.throwsAsync(task));\n}";
    const text = `const wait = () => new Promise((resolve) => setTimeout(resolve, 5));\n${testOf('a', late)}`;
    const project = new RealProject('ava', 'ava', { 'test.js': text });
    project.migrateTo(target);
    expect(project.test().status).toBe(0);
    project.write('test.js', project.read('test.js').replace('const task', "Promise.reject(new Error('lost'));\n$&"));
    const { status, stdout, stderr } = project.test();
    expect({ status, output: stdout + stderr }).toEqual({ status: 1, output: expect.stringContaining('lost') });
  },
  60_000,
);

test('an error that is read keeps the type that it was given', () => {
  const text = `import test from 'ava';
class HttpError extends Error { status = 404; }
test('a', (t) => {
  const error = t.throws<HttpError>(() => { throw new HttpError(); });
  t.is(error.status, 404);
});
`;
  const { code } = migrate(text, { path: 'test.ts', versions: { ava: [6, 0, 0] }, dialects: ['ava'] });
  expect(code).toContain('let error!: HttpError;');
  const { outputText } = ts.transpileModule(code, { compilerOptions: { target: 'es2022' } });
  const run = new Function('test', 'expect', outputText.replace('export {};', ''));
  expect.assertions(5);
  run((_, body) => body(), expect);
});
