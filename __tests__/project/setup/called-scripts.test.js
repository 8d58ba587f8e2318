// A call of another script that gives way to the runner's own command must still do all else that the script did.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { createProject, manifest, plan, spec, write } = require('./project');

const TESTS = { 'test/a.js': spec('a'), 'sub/keep': '' };
// A flag for Node cannot be passed on to the script `x`.
const CALL = 'npm run x -- --max-old-space-size=512';
const program = (line) => `#!/bin/sh\necho "${line} A=$A in \${PWD##*/}" >> "$TRACE"\n[ "$1" != fail ]\n`;
const PROGRAMS = { step: program('step $1'), mocha: program('tests'), jest: program('tests') };

/** What `npm test` starts, with which variable and in which folder, and whether it passes. */
function traceOf(root) {
  const TRACE = path.join(root, 'trace');
  fs.writeFileSync(TRACE, '');
  const env = { ...process.env, TRACE, npm_config_update_notifier: 'false' };
  const { status } = spawnSync('npm', ['test'], { cwd: root, env });
  return [...fs.readFileSync(TRACE, 'utf8').split('\n').filter(Boolean), `exit ${status}`];
}

const testOnPosix = process.platform === 'win32' ? test.skip : test;

testOnPosix.each([
  ['a build', CALL, { x: 'step build && mocha' }],
  ['a build that fails', CALL, { x: 'step fail && mocha' }],
  ['variables and hooks', `A=1 ${CALL}`, { prex: 'step pre', x: 'step a && step b && mocha', postx: 'step post' }],
  ['a list with a semicolon', `step fail && ${CALL}`, { x: 'step a; mocha' }],
  ['an exported variable', `${CALL} && step last`, { x: 'export A=2 && mocha' }],
  ['a subshell', CALL, { x: '(cd sub && step a) && mocha' }],
  ['two calls', CALL, { x: 'step a && A=3 npm run y --', y: 'step b && mocha' }],
  ['an earlier run of tests', CALL, { x: 'mocha -t 70 && mocha' }],
])('keeps %s', (_, script, scripts) => {
  const files = { ...TESTS, 'package.json': manifest(script, { scripts }) };
  const root = createProject(files);
  write(path.join(root, 'node_modules/.bin'), PROGRAMS);
  for (const name of Object.keys(PROGRAMS)) fs.chmodSync(path.join(root, 'node_modules/.bin', name), 0o755);
  // The link to the real Jest gives way to a start of the recording one.
  fs.unlinkSync(path.join(root, 'node_modules/jest'));
  write(root, { 'node_modules/jest/bin/jest.js': "require('child_process').execSync('jest');" });
  const before = traceOf(root);
  expect(before.length).toBeGreaterThan(1);

  const result = plan(files);
  expect(result.manifest().scripts.test).toContain('jest/bin/jest.js');
  expect(result.manifest().scripts.test).not.toContain('mocha');
  write(root, result.written);
  expect(traceOf(root)).toEqual(before);
});

test('one script may start two old runners', () => {
  const script = 'mocha --reporter dot test/a.js && jasmine spec/bSpec.js && echo done';
  const devDependencies = { jasmine: '^5.0.0' };
  const files = { ...TESTS, 'spec/bSpec.js': spec('b'), 'package.json': manifest(script, { devDependencies }) };
  expect(plan(files).manifest().scripts.test).toMatch(/^jest && jest --config=\S+ && echo done$/);
});
