// Tests that are compiled into another folder still find the support files that they load.
const ts = require('typescript');
const { plan } = require('../project/setup/project');
const { RealProject } = require('../runners/object-tests/real-runs');

const TSCONFIG = { compilerOptions: { rootDir: '.', outDir: 'build' } };

function builtProject(sources, fields = {}) {
  const project = new RealProject('mocha', 'mocha build/test', { 'tsconfig.json': TSCONFIG, ...sources }, fields);
  const compilerOptions = { target: 'es2022', module: fields.type === 'module' ? 'es2022' : 'commonjs' };
  const build = () => {
    for (const name of Object.keys(sources)) {
      const { outputText } = ts.transpileModule(project.read(name), { compilerOptions });
      project.write(`build/${name.replace(/ts$/, 'js')}`, outputText);
    }
  };
  return { project, build };
}

const MOCKING = {
  'src/disk.ts': "export const read = () => 'real';\n",
  'src/finder.ts': "import { read } from './disk';\nexport const find = () => read();\n",
  'test/finder.ts': `import * as assert from 'assert';
import * as proxyquire from 'proxyquire';
const load = (text: string) => proxyquire('../src/finder', { './disk': { read: () => text } });
it('passes', () => assert.strictEqual(load('stub').find(), 'stub'));
it('fails', () => assert.strictEqual(load('stub').find(), 'real'));
`,
};
const WITH_PROXYQUIRE = { devDependencies: { proxyquire: '2.1.3' } };

test('Jest finds jest.modules.cjs, and keeps one instance of it', () => {
  const { project, build } = builtProject(MOCKING, WITH_PROXYQUIRE);
  project.migrateTo('jest');
  const sameInstance = `it('is one', () => {
  const first = require('../jest.modules.cjs');
  jest.resetModules();
  expect(require('../jest.modules.cjs')).toBe(first);
});\n`;
  project.write('test/finder.ts', project.read('test/finder.ts') + sameInstance);
  build();
  expect(project.newVerdicts('jest')).toEqual({ passes: 'passed', fails: 'failed', 'is one': 'passed' });
}, 60_000);

test('tests that run where they lie get no mapping', () => {
  const project = new RealProject(
    'mocha',
    'mocha test/*.ts',
    { 'tsconfig.json': TSCONFIG, ...MOCKING },
    WITH_PROXYQUIRE,
  );
  const codes = project.migrateTo('jest').repairs.map(({ code }) => code);
  expect(codes).toContain('module-mocks');
  expect(codes).not.toContain('built-tests');
});

test.each(['commonjs', 'module'])(
  'Vitest finds vitest.callbacks.cjs in a package of type %s',
  (type) => {
    const text = `export {};
it('passes', (done) => { setTimeout(done, 1); });
it('fails', (done) => { setTimeout(() => done(new Error('late')), 1); });
`;
    const { project, build } = builtProject({ 'test/late.ts': text }, { type });
    if (type === 'commonjs') build();
    project.migrateTo('vitest');
    expect(project.read('test/late.ts')).toContain('../vitest.callbacks.cjs');
    build();
    expect(project.newVerdicts('vitest')).toEqual({ passes: 'passed', fails: 'failed' });
  },
  60_000,
);

test("the sources of built tests show the repairs and the types that a workspace's member needs", () => {
  const { written, codes, manifest } = plan({
    'package.json': { workspaces: ['packages/*'], devDependencies: { mocha: '^10', '@types/mocha': '^10' } },
    'packages/a/package.json': { name: 'a', scripts: { test: 'mocha "out/**/*.spec.js"' } },
    'packages/a/src/zone.spec.ts': "process.env.TZ = 'UTC';\nit('a', () => {});\n",
  });
  expect(codes).toEqual([]);
  expect(manifest('packages/a/package.json').devDependencies).toHaveProperty(['@types/jest']);
  expect(written['packages/a/jest.environment.cjs']).toContain('process.env');
});
