// What the set-up writes for Vitest, without running it.
const fc = require('fast-check');
const { selectionFor } = require('../../../../src/targets/vitest/config/include');
const { globMatcher } = require('../../../../src/packages/globs');
const { manifest, plan: planFor, spec } = require('../../../project/setup/project');

const plan = (files) => planFor({ 'test/a.js': spec('a'), ...files }, { runner: 'vitest' });
const planWith = (script, fields, files) => plan({ 'package.json': manifest(script, fields), ...files });

test('a plain project gets one short config, and no other file', () => {
  const result = planWith('eslint . && mocha --exit');
  expect(result.manifest()).toMatchObject({ scripts: { test: 'eslint . && vitest run' } });
  expect(result.manifest().devDependencies).toEqual({ vitest: '^4.1.0' });
  expect(Object.keys(result.written).sort()).toEqual(['package.json', 'vitest.config.js']);
  expect(result.config('vitest.config.js').test).toEqual({
    include: ['test/*.{js,cjs,mjs}'],
    globals: true,
    testTimeout: 2000,
    hookTimeout: 2000,
    isolate: false,
    maxWorkers: 1,
    sequence: { hooks: 'list' },
    experimental: { viteModuleRunner: false, nodeLoader: false },
  });
  expect(plan(result.after).changes).toEqual([]);
});

test('a second run writes nothing, though Mocha is still declared', () => {
  const first = planWith('mocha', {}, { Makefile: 'watch:\n\tmocha -w\n' });
  expect(first.manifest().devDependencies).toHaveProperty('mocha');
  expect(plan(first.after).changes).toEqual([]);
});

test('a file that the shell misses in one glob, and another glob names, is not reported', () => {
  const files = { 'test/unit/b.js': spec('b') };
  expect(planWith('mocha test/**/*.js', {}, files).codes).toEqual(['setup-shell-glob']);
  expect(planWith('mocha test/*.js test/**/*.js', {}, files).codes).toEqual([]);
});

test('the config is an ES module in a package of those', () => {
  expect(planWith('mocha', { type: 'module' }).written['vitest.config.js']).toMatch(/^export default \{/m);
});

test.each([
  ['describe("a", () => { it("b", () => {}); describe("c", () => { it("d"); }); });', undefined],
  ['describe("a", () => { it("b", () => {}); describe("c", () => {}); });', true],
  ['describe("a", () => { if (!works) return; it("b", () => {}); });', true],
  ['describe("a", () => { cases.forEach((each) => it(each, () => {})); });', true],
])('passWithNoTests for %s', (text, wanted) => {
  const { test } = planWith('mocha', {}, { 'test/a.js': text }).config('vitest.config.js');
  expect(test.passWithNoTests).toBe(wanted);
});

test.each([
  ['^10.0.0', true],
  ['^7.0.0', false],
])('rejections that nothing handles, after Mocha %s', (mocha, isIgnored) => {
  const files = { 'test/a.js': spec('a', 'Promise.reject(1);') };
  const { test } = planWith('mocha', { devDependencies: { mocha } }, files).config('vitest.config.js');
  expect('onUnhandledError' in test).toBe(isIgnored);
});

test('scripts share a config where they can', () => {
  const scripts = { cover: 'nyc npm test', watch: 'mocha --watch', 'test:e2e': 'mocha e2e' };
  const result = planWith('mocha', { scripts }, { 'e2e/b.js': spec('b') });
  expect(result.manifest().scripts).toEqual({
    test: 'vitest run',
    cover: 'npm test -- --coverage',
    watch: 'vitest watch',
    'test:e2e': 'vitest run --config=vitest.e2e.config.js',
  });
  expect(result.config('vitest.config.js').test.forceRerunTriggers).toEqual(['**/*.js']);
});

test('a script that keeps nyc shares the config of the script that it calls', () => {
  const result = planWith('mocha -r @babel/register', { scripts: { cover: 'nyc npm test' } });
  expect(result.manifest().scripts.cover).toBe('nyc vitest run');
  expect(Object.keys(result.written).sort()).toEqual(['package.json', 'vitest.config.js', 'vitest.runner.mjs']);
});

test("c8's own config learns to skip the new files", () => {
  const c8rc = '{\n  "100": true,\n  "exclude": [\n    "test/**"\n  ]\n}\n';
  const result = planWith('c8 mocha', { devDependencies: { c8: '^10.0.0' } }, { '.c8rc.json': c8rc });
  expect(result.manifest().scripts.test).toBe('c8 vitest run');
  expect(result.written['.c8rc.json']).toBe(c8rc.replace('"test/**"', '"test/**",\n    "vitest.*"'));
});

describe('an existing config', () => {
  test('for Vitest stays as it is, and its finding has the lines to add', () => {
    const config = "export default defineConfig({ test: { globals: true, include: ['src/*.test.js'] } });";
    const result = planWith('mocha', { devDependencies: { vitest: '^4.1.0' } }, { 'vite.config.ts': config });
    expect(result.manifest().scripts.test).toBe('vitest run --config=vitest.test.config.js');
    expect(result.written).not.toHaveProperty(['vite.config.ts']);
    const [{ code, path, message }] = result.findings;
    expect([code, path]).toEqual(['setup-vitest-config-lacks', 'vite.config.ts']);
    expect(message).toContain("include: ['test/*.{js,cjs,mjs}'], testTimeout: 2000");
    expect(message).not.toContain('globals');
  });

  test('that only builds is not for the tests', () => {
    const result = planWith('mocha', {}, { 'vite.config.js': 'export default { build: {} };' });
    expect([result.manifest().scripts.test, result.findings]).toEqual(['vitest run', []]);
  });
});

describe('dependencies', () => {
  const addedFor = (fields, files) => planWith('mocha', fields, files).manifest();

  test.each([
    ['>=20', {}, { vitest: '^4.1.0' }],
    ['>=22', {}, { vite: '^8.0.0', vitest: '^5.0.0' }],
    ['>=22', { vite: '^5.0.0' }, { vite: '^5.0.0', vitest: '^4.1.0' }],
  ])('for Node %s beside %j', (node, devDependencies, wanted) => {
    expect(addedFor({ engines: { node }, devDependencies }).devDependencies).toEqual(wanted);
  });

  test("npm is told to accept the project's older types for Node", () => {
    const fields = { devDependencies: { '@types/node': '^16.0.0' } };
    expect(addedFor(fields).overrides).toEqual({ vitest: { '@types/node': '$@types/node' } });
    expect(addedFor(fields, { 'yarn.lock': '' })).not.toHaveProperty('overrides');
    expect(addedFor({ devDependencies: { '@types/node': '^22.0.0' } })).not.toHaveProperty('overrides');
  });

  test('a file that Vitest does not run gets the package `expect` in its own version', () => {
    const { devDependencies } = addedFor({}, { 'scripts/check.js': "const { expect } = require('expect');" });
    expect(devDependencies).toEqual({ expect: '^30.0.0', vitest: '^4.1.0' });
  });

  test('each member of a workspace has its own config, and the root the overrides', () => {
    const member = manifest('mocha', { devDependencies: { '@types/node': '^18.0.0' } });
    const result = planFor(
      {
        'package.json': { workspaces: ['packages/*'] },
        'packages/a/package.json': member,
        'packages/a/test/a.js': spec('a'),
      },
      { runner: 'vitest' },
    );
    expect(result.config('packages/a/vitest.config.js').test.include).toEqual(['test/*.{js,cjs,mjs}']);
    expect(result.manifest().overrides).toEqual({ vitest: { '@types/node': '>=0.0.1' } });
    expect(result.manifest('packages/a/package.json').devDependencies).toHaveProperty('vitest');
  });
});

test('for Vitest 5, mocks keep their calls and a filter spans the names of suites', () => {
  const result = planWith(
    'mocha --grep "a [b ]c"',
    { engines: { node: '>=22' } },
    { 'test/a.js': spec('a', 'vi.fn();') },
  );
  expect(result.config('vitest.config.js').test.clearMocks).toBe(false);
  expect(result.manifest().scripts.test).toBe('vitest run --testNamePattern="a(?: > | )[b ]c"');
});

describe('types', () => {
  const optionsAfter = (compilerOptions, text, files) => {
    const devDependencies = { '@types/mocha': '^10.0.0', '@types/node': '^20.0.0' };
    const all = { 'tsconfig.json': { compilerOptions }, 'test/a.js': '', 'test/a.ts': text, ...files };
    const result = planWith('mocha -r ts-node/register "test/*.ts"', { devDependencies }, all);
    return result.manifest('tsconfig.json').compilerOptions;
  };

  test('a new list names what it would hide', () => {
    const typeRoots = ['./node_modules/@types', './typings'];
    expect(optionsAfter({ typeRoots }, spec('a'), { 'typings/env/index.d.ts': '' })).toEqual({
      skipLibCheck: true,
      typeRoots: [...typeRoots, 'node_modules'],
      types: ['node', 'env', 'vitest/globals'],
    });
  });

  test('tests that import their functions need no list', () => {
    expect(optionsAfter({}, `import { describe, it } from 'vitest';\n${spec('a')}`)).toEqual({ skipLibCheck: true });
  });
});

test('`include` selects exactly the old tests', () => {
  const name = fc.constantFrom('a.js', 'b.spec.js', 'c.spec.js', '[d].js', 'vitest.js');
  const file = fc.tuple(fc.array(fc.constantFrom('unit', 'x', 'fixtures'), { maxLength: 2 }), name);
  const paths = fc.uniqueArray(
    file.map(([folders, base]) => ['test', ...folders, base].join('/')),
    { minLength: 1 },
  );
  const projects = paths.chain((files) =>
    fc.record({ files: fc.constant(files), tests: fc.subarray(files, { minLength: 1 }) }),
  );
  const selectsThem = ({ files, tests }) => {
    const { include, exclude = [] } = selectionFor(
      { files },
      { globs: ['test/**/*.js'], ignored: ['test/x/**'], tests },
    );
    const isIncluded = globMatcher(include);
    const isExcluded = globMatcher(exclude);
    expect(files.filter((each) => isIncluded(each) && !isExcluded(each))).toEqual(tests);
  };
  fc.assert(fc.property(projects, selectsThem), { seed: 17 });
});
