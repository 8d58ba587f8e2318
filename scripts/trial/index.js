// Tries the tool on a copy of a real project: runs its scripts, migrates, installs, and runs them again.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { parseArgs } = require('node:util');
const { countTests } = require('./count-tests');

const USAGE = 'Usage: npm run trial -- CHECKOUT [--runner NAME]... [--script NAME]... [-- FLAGS OF migrate-expect]';
const COMMAND = path.join(__dirname, '../../bin/migrate-expect.js');
const LOCKFILES = { 'pnpm-lock.yaml': 'pnpm', 'package-lock.json': 'npm', 'yarn.lock': 'yarn' };
const TIME_LIMIT = 15 * 60_000;

function stop(message) {
  console.error(message);
  process.exit(2);
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    runner: { type: 'string', multiple: true, default: ['jest'] },
    script: { type: 'string', multiple: true },
  },
});
const [checkout, ...flags] = positionals;
if (!checkout) stop(USAGE);
for (const needed of ['package.json', 'node_modules']) {
  if (!fs.existsSync(path.join(checkout, needed))) stop(`${checkout} has no ${needed}. Give an installed project.`);
}

const declared = JSON.parse(fs.readFileSync(path.join(checkout, 'package.json'), 'utf8')).scripts ?? {};
const scripts = values.script ?? ['test', 'lint'].filter((name) => name in declared);
const missing = scripts.find((name) => !(name in declared));
if (missing) stop(`${checkout} has no script "${missing}".`);

const lockfile = Object.keys(LOCKFILES).find((name) => fs.existsSync(path.join(checkout, name)));
const manager = LOCKFILES[lockfile] ?? 'npm';
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'migrate-expect-trial-'));

function copyFor(stage) {
  // Vitest matches its globs anywhere in a path, so `test/**` would take in a folder named `vitest`.
  const folder = path.join(scratch, `${stage}-run`, path.basename(path.resolve(checkout)));
  fs.cpSync(checkout, folder, { recursive: true, verbatimSymlinks: true });
  return folder;
}

/** Runs a command, and keeps what it printed beside the copy. */
function run(folder, logName, command, args) {
  const options = { cwd: folder, encoding: 'utf8', timeout: TIME_LIMIT, maxBuffer: 2 ** 28 };
  const { status, stdout, stderr, error } = spawnSync(command, args, options);
  const output = [stdout, stderr, error?.message].join('\n');
  fs.writeFileSync(path.join(folder, '..', `${logName.replace(/\W/g, '-')}.log`), output);
  return { status, output };
}

function outcomesIn(folder) {
  return scripts.map((name) => {
    const { status, output } = run(folder, name, manager, ['run', name]);
    const { passed, failed } = countTests(output);
    return `${name}: exit ${status}${passed + failed > 0 ? ` (${passed} passed, ${failed} failed)` : ''}`;
  });
}

function outcomesAfterMigrationTo(runner) {
  const folder = copyFor(runner);
  const migration = run(folder, 'migrate', process.execPath, [COMMAND, '--runner', runner, ...flags]);
  // With 1, a file could not be migrated and the others were.
  if (migration.status > 1) return [`migrate-expect: exit ${migration.status}`];
  const install = run(folder, 'install', manager, ['install']);
  if (install.status !== 0) return [`${manager} install: exit ${install.status}`];
  return outcomesIn(folder);
}

const before = outcomesIn(copyFor('before')).join(', ');
console.log(`${'before'.padEnd(8)}${before}`);
for (const runner of values.runner) {
  const after = outcomesAfterMigrationTo(runner).join(', ');
  console.log(`${runner.padEnd(8)}${after}${after === before ? '' : '   DIFFERS'}`);
  if (after !== before) process.exitCode = 1;
}
console.log(`The copies and their logs are in ${scratch}`);
