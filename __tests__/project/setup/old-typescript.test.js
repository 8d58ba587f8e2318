// Jest brings packages under @types along, which a compiler before version 5 would load and fail to parse.
const path = require('node:path');
const ts = require('typescript');
const { createProject, manifest, plan, spec, write } = require('./project');

const projectWith = (typescript, compilerOptions) => ({
  'package.json': manifest('mocha -r ts-node/register test/*.ts', {
    devDependencies: { typescript, 'ts-node': '^10.0.0', '@types/mocha': '^8.0.0', '@types/own': '^1.0.0' },
  }),
  'tsconfig.json': { compilerOptions },
  'test/a.ts': spec('a'),
});

const optionsAfter = (files) => JSON.parse(plan(files).written['tsconfig.json'] ?? '{}').compilerOptions;

test('the compiler loads the declared types and the new ones, and no others', () => {
  const files = projectWith('~4.4.0', { strict: true });
  const root = createProject(files);
  write(
    root,
    Object.fromEntries(['own', 'jest', 'brought'].map((name) => [`node_modules/@types/${name}/index.d.ts`, ''])),
  );
  const loadedWith = (options) =>
    ts.getAutomaticTypeDirectiveNames({ ...options, configFilePath: path.join(root, 'tsconfig.json') }, ts.sys);
  expect(loadedWith(optionsAfter(files))).toEqual(['own', 'jest']);
  expect(optionsAfter(files).skipLibCheck).toBe(true);
});

test('a list that is there is kept', () => {
  expect(optionsAfter(projectWith('^4.9.0', { types: ['node', 'mocha'] })).types).toEqual(['node', 'jest']);
});

test('a newer compiler needs neither', () => {
  expect(optionsAfter(projectWith('^5.0.0', { strict: true }))).toBeUndefined();
});
