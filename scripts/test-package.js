// Installs the package as a user would, from its tarball and from a git URL, and tries each way to use it.
const assert = require('node:assert/strict');
const { execFileSync, spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { pathToFileURL } = require('node:url');
const { countTests } = require('./trial/count-tests');

const ROOT = path.join(__dirname, '..');
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'migrate-expect-package-'));
process.on('exit', () => fs.rmSync(scratch, { recursive: true, force: true }));

const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
const tool = (name) => path.join(ROOT, 'node_modules/.bin', name);

const OLD_TEST = "const expect = require('expect-legacy');\nit('adds', () => { expect(1 + 1).toBeA('number'); });\n";
const NEW_TEST = "it('adds', () => { expect(typeof (1 + 1)).toBe('number'); });\n";

const CONSUMER = `import assert from 'node:assert';
import { migrateProject, migrateSource, type Report } from 'migrate-expect';
import expect from 'migrate-expect/compat';
import { dontExpect } from 'migrate-expect/compat/moodswing';
import 'migrate-expect/compat/register';
import transform from 'migrate-expect/transforms/all';

const code: string = migrateSource("require('chai').expect(a).to.be.null").code;
assert.equal(code, 'expect(a).toBeNull()');
assert.equal(transform({ source: "require('chai').assert(a)" }), 'expect(a).toBeTruthy()');
expect(1).toBeA('number');
expect(1).not.toBe(2);
assert.throws(() => dontExpect(1).to({ be: 1 }));
// @ts-expect-error The options are typed.
void (() => migrateProject({ runner: 'ava' }));
void migrateProject({ dryRun: true }).then((report: Report) => assert.equal(report.version, 1));
`;

const VERDICTS = `const { expect } = require('chai');
it('adds', () => { expect(1 + 1).to.be.a('number'); });
it('fails', () => { expect(1 + 1).to.equal(3); });
`;

/** Migrates a project with the installed command, and runs its test script on this repository's own runners. */
function tryTarget(installation, runner) {
  const project = `${installation}-${runner}`;
  const manifest = { scripts: { test: 'mocha a.test.js' }, devDependencies: { chai: '^4', mocha: '^10' } };
  fs.mkdirSync(project);
  fs.symlinkSync(path.join(ROOT, 'node_modules'), path.join(project, 'node_modules'));
  fs.writeFileSync(path.join(project, 'package.json'), JSON.stringify(manifest));
  fs.writeFileSync(path.join(project, 'a.test.js'), VERDICTS);
  run(project, path.join(installation, 'node_modules/.bin/migrate-expect'), '--force', '--runner', runner);
  assert.doesNotMatch(fs.readFileSync(path.join(project, 'a.test.js'), 'utf8'), /chai/);
  assert.ok(require(path.join(project, 'package.json')).scripts.test.startsWith(runner));
  const { stdout, stderr } = spawnSync('npm', ['test'], { cwd: project, encoding: 'utf8' });
  assert.deepEqual(countTests(stdout + stderr), { passed: 1, failed: 1 });
}

function tryInstalled(label, spec) {
  const project = path.join(scratch, label);
  const write = (name, text) => fs.writeFileSync(path.join(project, name), text);
  const read = (name) => fs.readFileSync(path.join(project, name), 'utf8');
  fs.mkdirSync(project);
  write('package.json', '{ "private": true }\n');
  run(project, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', '--loglevel=error', spec);

  for (const runner of ['jest', 'vitest', 'mocha']) tryTarget(project, runner);

  write('a.test.js', OLD_TEST);
  run(project, tool('jscodeshift'), '-t', 'node_modules/migrate-expect/transforms/expect1.js', 'a.test.js');
  assert.equal(read('a.test.js'), NEW_TEST);

  write('use.cts', CONSUMER);
  write('use.mts', CONSUMER);
  const types = ['--typeRoots', path.join(ROOT, 'node_modules/@types'), '--types', 'node'];
  run(project, tool('tsc'), '--strict', '--module', 'node16', '--target', 'es2022', ...types, 'use.cts', 'use.mts');
  for (const file of ['use.cjs', 'use.mjs']) run(project, process.execPath, file);
  console.log(`ok: installed from ${label}`);
}

/** A repository of the working tree as it stands, which holds no build. */
function repository() {
  const folder = path.join(scratch, 'repository');
  const files = run(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
  for (const file of files.filter((name) => name && fs.existsSync(path.join(ROOT, name))))
    fs.cpSync(path.join(ROOT, file), path.join(folder, file));
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid', '-c', 'commit.gpgsign=false'];
  for (const args of [
    ['init', '-q'],
    ['add', '-A'],
    [...identity, 'commit', '-qm', 'package'],
  ])
    run(folder, 'git', ...args);
  return `git+${pathToFileURL(folder)}`;
}

const packed = run(ROOT, 'npm', 'pack', '--loglevel=error', '--pack-destination', scratch).trim().split('\n').at(-1);
const tarball = path.join(scratch, packed);
const contents = run(scratch, 'tar', 'tzf', tarball).trim().split('\n');
assert.deepEqual(
  contents.filter(
    (file) =>
      !/^package\/((bin|dist|schema|transforms)\/|(package\.json|README\.md|LICENSE)$)/.test(file) ||
      /__test|\.test\./.test(file),
  ),
  [],
);
run(scratch, tool('publint'), 'run', tarball, '--strict');
const transforms = fs.readdirSync(path.join(ROOT, 'transforms')).filter((name) => name.endsWith('.js'));
run(
  scratch,
  tool('attw'),
  tarball,
  '--no-definitely-typed',
  '--include-entrypoints',
  ...transforms.map((name) => `transforms/${name}`),
);
console.log(`ok: the tarball's ${contents.length} files pass publint and are-the-types-wrong`);

tryInstalled('tarball', tarball);
tryInstalled('git', repository());
