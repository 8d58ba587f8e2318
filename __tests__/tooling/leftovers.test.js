const fs = require('node:fs');
const path = require('node:path');
const { migrateProject } = require('../../src/project');
const { createProject, manifest, plan, spec } = require('../project/setup/project');

const project = (files) => ({
  'package.json': manifest('mocha', { devDependencies: { chai: '^4', '@types/mocha': '^10' } }),
  'test/a.js': spec('a'),
  ...files,
});

test.each([
  ['.github/dependabot.yml', 'ignore:\n  - dependency-name: chai\n', []],
  ['.github/workflows/a.yml', 'steps:\n  - name: Run mocha\n    run: echo mocha && npm test\n', []],
  ['lib/a.js', "// const chai = require('chai');\nconst help = \"import x from 'chai'\";", []],
  ['.github/workflows/a.yml', 'steps:\n  - run: npx mocha -r chai/register-should\n', ['chai', 'mocha']],
  ['Makefile', 'MOCHA = ./node_modules/.bin/mocha\n', ['mocha']],
  ['lib/a.js', "const chai = require('chai');", ['chai']],
])('%s with %j keeps %j', (file, text, names) => {
  const { stayingPackages } = plan(project({ [file]: text }));
  expect(stayingPackages.map(({ name }) => name).sort()).toEqual(names);
  for (const { reason } of stayingPackages) expect(reason).toContain(file);
});

test("a file that only extends Mocha's types goes, and the types with it", () => {
  const text = "import 'mocha';\ndeclare module 'mocha' {\n  interface Context { a: number }\n}\n";
  const result = plan(project({ 'test/context.d.ts': text, 'types/b.d.ts': '/// <reference types="mocha" />\n' }));
  expect(result.deletions.map((each) => each.path)).toEqual(['test/context.d.ts']);
  expect(result.written['types/b.d.ts']).toBe('/// <reference types="jest" />\n');
  expect(result.manifest().devDependencies).not.toHaveProperty(['@types/mocha']);
});

test('a config that was carried over whole is deleted, but not in a dry run', async () => {
  const cwd = createProject(project({ '.mocharc.yml': 'timeout: 9000\n' }));
  const { files } = await migrateProject({ cwd, dryRun: true, diff: true });
  expect(files[0]).toMatchObject({ path: '.mocharc.yml', status: 'changed', deleted: true });
  expect(files[0].diff).toBe('--- a/.mocharc.yml\n+++ /dev/null\n@@ -1,1 +0,0 @@\n-timeout: 9000\n');
  expect(fs.existsSync(path.join(cwd, '.mocharc.yml'))).toBe(true);
  await migrateProject({ cwd, force: true });
  expect(fs.existsSync(path.join(cwd, '.mocharc.yml'))).toBe(false);
});

test('a config with a computed part stays', () => {
  const result = plan(project({ '.mocharc.js': 'module.exports = { timeout: limit() };' }));
  expect(result.deletions).toEqual([]);
  expect(result.nextSteps).toContainEqual(expect.stringContaining('Delete .mocharc.js'));
});
