const { spawn } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const { setTimeout: sleep } = require('node:timers/promises');
const { BIN, ROOT } = require('../support/project');
const { Verifiable } = require('./projects');

const SPEC = "const { expect } = require('chai');\nit('passes', () => expect(1).to.equal(1));\n";

function isAlive(pid) {
  try {
    process.kill(pid, 0);
    // Without an init that reaps it, an ended process stays listed.
    return !fs.existsSync('/proc') || !/\) Z /.test(fs.readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

// prettier-ignore
test.each([
  ['cannot start', { 'test/b.js': "require('./absent');" }, {}, [], /could not start[^]*Cannot find module '\.\/absent'/],
  ['has no such command', {}, { test: 'no-such-runner' }, [], /exit code 127[^]*no-such-runner/],
  ['finds no tests', {}, { test: 'mocha --grep nothing' }, [], /ran no test[^]*0 passing/],
  ['crashes', { 'test/b.js': "it('exits', () => { console.log('last words'); process.exit(0); });" }, {}, [], /crashed[^]*last words/],
  ['outlasts --timeout', {}, { test: 'sleep 60' }, ['--timeout', '50ms'], /did not end within 0\.05 s/],
  ['has no test script', {}, { manifest: { scripts: {} } }, [], /has no test script\. Give --test-command/],
  ['has a broken package.json', { 'package.json': '{' }, {}, [], /package\.json: it does not hold a JSON object/],
  ['is given no time', {}, {}, ['--timeout', 'soon'], /--timeout takes seconds/],
])('a suite that %s gives exit 2, and nothing is written', async (_, files, options, args, message) => {
  const project = new Verifiable({ 'test/a.js': SPEC, ...files }, options);
  const { status, stdout, stderr } = await project.cli('--verify', '--force', ...args);
  expect(stderr).toMatch(message);
  expect({ status, stdout, sandboxes: project.sandboxes }).toEqual({ status: 2, stdout: '', sandboxes: [] });
  expect(project.read('test/a.js')).toBe(SPEC);
});

test('a file that is edited while the tests run is not migrated on stale evidence', async () => {
  const project = new Verifiable({ 'test/a.js': SPEC });
  project.write('test/b.js', `require('node:fs').appendFileSync(${JSON.stringify(project.path('test/a.js'))}, '\\n');`);
  const { status, stderr } = await project.cli('--verify', '--force');
  expect([status, stderr]).toEqual([2, expect.stringContaining('test/a.js changed while the tests ran')]);
});

test('the probes leave no trace in the modules and built-ins that the tests see', async () => {
  const look = `const traces = Object.keys(require.cache).filter((file) => /jest-|pretty-format|dist.(registry|libraries|runners|targets)/.test(file));
console.log('traces:', traces.length + Object.getOwnPropertySymbols(require('node:fs')).length);
process.exit();`;
  const project = new Verifiable({ 'test/a.js': SPEC, 'test/b.js': look });
  const plain = project.run('node_modules/.bin/mocha', []).stdout.trim();
  expect(plain).toMatch(/^traces: \d+$/);
  expect((await project.cli('--verify', '--force')).stderr).toContain(`${plain}\n`);
});

test('the preload loads no package and no parser into a process that runs no test', () => {
  const project = new Verifiable({
    'log.js': `const { _extensions } = require('node:module');
const load = _extensions['.js'];
_extensions['.js'] = (module, file) => (console.log(file), load(module, file));`,
  });
  const args = ['-r', './log.js', '-r', `${ROOT}/dist/verify/runtime/preload.js`, '-e', '0'];
  const env = { MIGRATE_EXPECT_JOURNAL: project.root, MIGRATE_EXPECT_TABLES: project.root };
  const loaded = project.run(process.execPath, args, { env }).stdout.replaceAll(ROOT, '').trim().split('\n');
  expect(loaded).toContain('/dist/registry.js');
  expect(loaded.filter((file) => /^\/(node_modules|dist\/(syntax|engine|project))\//.test(file))).toEqual([]);
});

test('the flags of --verify are refused without it', async () => {
  const { status, stderr } = await new Verifiable({}).cli('--keep-sandbox');
  expect([status, stderr]).toEqual([2, 'migrate-expect: --keep-sandbox works only with --verify.\n']);
});

test('--keep-sandbox leaves the copy, and says where', async () => {
  const project = new Verifiable({ 'test/a.js': SPEC }, { test: 'exit 3' });
  const { stderr } = await project.cli('--verify', '--force', '--keep-sandbox');
  expect(project.sandboxes).toHaveLength(1);
  expect(stderr).toContain(`The sandbox is kept in ${project.temporary.path(project.sandboxes[0])}`);
});

test('Ctrl-C ends the child processes, even one that ignores it, and removes the sandbox', async () => {
  const project = new Verifiable({ 'test/a.js': SPEC });
  const mark = project.temporary.path('pid');
  project.write(
    'test/b.js',
    `for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => {});
require('node:fs').writeFileSync(${JSON.stringify(mark)}, String(process.pid));
Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);`,
  );
  const env = { ...process.env, ...project.env };
  const cli = spawn(process.execPath, [BIN, '--verify', '--force'], { cwd: project.root, env, stdio: 'ignore' });
  while (cli.exitCode === null && !(fs.existsSync(mark) && fs.statSync(mark).size > 0)) await sleep(20);
  const pid = Number(fs.readFileSync(mark, 'utf8'));
  expect(isAlive(pid)).toBe(true);
  cli.kill('SIGINT');
  expect(await once(cli, 'exit')).toEqual([130, null]);
  expect({ isAlive: isAlive(pid), sandboxes: project.sandboxes }).toEqual({ isAlive: false, sandboxes: [] });
  expect(project.read('test/a.js')).toBe(SPEC);
});
