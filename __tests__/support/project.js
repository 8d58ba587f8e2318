// Scratch projects on disk, and the built command line, Mocha and Jest to run in them.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');

const ROOT = path.resolve(__dirname, '../..');
const BIN = path.join(ROOT, 'bin/migrate-expect.js');
const made = [];

afterAll(() => made.forEach((folder) => fs.rmSync(folder, { recursive: true, force: true })));

class Project {
  /** `files` maps paths to texts, bytes or JSON. `modules` maps package names to the installed ones they link to. */
  constructor(files = {}, modules = {}) {
    this.root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'migrate-expect-test-')));
    made.push(this.root);
    for (const [name, content] of Object.entries(files)) this.write(name, content);
    for (const [name, installed] of Object.entries(modules)) {
      fs.mkdirSync(path.dirname(this.path(`node_modules/${name}`)), { recursive: true });
      fs.symlinkSync(
        name === 'migrate-expect' ? ROOT : path.join(ROOT, 'node_modules', installed),
        this.path(`node_modules/${name}`),
      );
    }
  }

  path(name) {
    return path.join(this.root, name);
  }

  write(name, content) {
    fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
    const isData = typeof content === 'string' || Buffer.isBuffer(content);
    fs.writeFileSync(this.path(name), isData ? content : `${JSON.stringify(content, null, 2)}\n`);
  }

  read(name, encoding = 'utf8') {
    return fs.readFileSync(this.path(name), encoding);
  }

  run(command, args, options = {}) {
    const env = { ...process.env, FORCE_COLOR: '0', ...options.env };
    return spawnSync(command, args, { cwd: this.root, encoding: 'utf8', maxBuffer: 1 << 28, ...options, env });
  }

  cli(...args) {
    return this.run(process.execPath, [BIN, ...args]);
  }

  /** Migrates in place, and returns the JSON report with the exit status. */
  migrate(...args) {
    const { stdout, stderr, status } = this.cli('--force', '--format', 'json', ...args);
    if (!stdout) throw new Error(stderr);
    return { ...JSON.parse(stdout), status };
  }

  commit() {
    const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid', '-c', 'commit.gpgsign=false'];
    for (const args of [['init'], ['add', '-A'], [...identity, 'commit', '-m', 'start']]) this.run('git', args);
    return this;
  }

  /** Each test's full title with `passed`, `failed` or `skipped`. */
  mocha(...args) {
    const reporter = ['--reporter', 'json', '--reporter-option', 'output=results.json'];
    this.run(process.execPath, [path.join(ROOT, 'node_modules/mocha/bin/mocha.js'), ...reporter, ...args]);
    const { passes, failures, pending } = this.takeResults();
    const outcomes = Object.entries({ passed: passes, failed: failures, skipped: pending });
    return Object.fromEntries(outcomes.flatMap(([outcome, tests]) => tests.map((each) => [each.fullTitle, outcome])));
  }

  /** As `mocha`. Without a config, the project's own is used. */
  jest(config) {
    const flags = [
      '--runInBand',
      '--json',
      '--outputFile',
      'results.json',
      ...(config ? ['--config', JSON.stringify(config)] : []),
    ];
    this.run(process.execPath, [path.join(ROOT, 'node_modules/jest/bin/jest.js'), ...flags]);
    const outcomes = this.takeResults().testResults.flatMap(({ assertionResults, message }) =>
      assertionResults.length === 0
        ? [[message, 'failed']]
        : assertionResults.map(({ fullName, status }) => [
            fullName,
            /^(passed|failed)$/.test(status) ? status : 'skipped',
          ]),
    );
    return Object.fromEntries(outcomes);
  }

  takeResults() {
    const results = JSON.parse(this.read('results.json'));
    fs.rmSync(this.path('results.json'));
    return results;
  }
}

module.exports = { Project, ROOT, BIN };
