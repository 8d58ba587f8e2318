// Runs a small project's own scripts on real Mocha, migrates it, and runs them on real Vitest.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { REPOSITORY, createProject, link, manifest, write } = require('../../../project/setup/project');

const RESULTS = '../results.json';

class VitestProject {
  /** `links` are the packages that the migration itself must find installed. */
  constructor(files, links = []) {
    const { 'package.json': packageJson, ...rest } = files;
    this.root = createProject({ 'package.json': packageJson });
    write(this.root, rest);
    for (const name of links) link(this.root, name);
  }

  read(file) {
    return fs.readFileSync(path.join(this.root, file), 'utf8');
  }

  write(files) {
    write(this.root, files);
  }

  get manifest() {
    return JSON.parse(this.read('package.json'));
  }

  /** Runs a script as npm would, in a shell that no test runner has touched. */
  run(script, args = '') {
    const isInherited = ([name]) => !/^(NODE_ENV|NODE_V8_COVERAGE|JEST_\w+)$/.test(name);
    const env = {
      ...Object.fromEntries(Object.entries(process.env).filter(isInherited)),
      PATH: [path.join(REPOSITORY, 'node_modules/.bin'), process.env.PATH].join(path.delimiter),
      BABEL_DISABLE_CACHE: '1',
      NO_COLOR: '1',
    };
    const command = `${this.manifest.scripts[script]} ${args}`;
    const { status, stdout, stderr } = spawnSync(command, { cwd: this.root, env, encoding: 'utf8', shell: true });
    return { passed: status === 0, output: stdout + stderr };
  }

  results(script, args) {
    fs.rmSync(path.join(this.root, RESULTS), { force: true });
    const { passed, output } = this.run(script, args);
    if (!fs.existsSync(path.join(this.root, RESULTS))) throw new Error(`The run gave no results:\n${output}`);
    return { passed, output, results: JSON.parse(this.read(RESULTS)) };
  }

  mocha(script = 'test') {
    const { passed, results } = this.results(script, `--reporter=json --reporter-option=output=${RESULTS}`);
    const verdicts = (tests, verdict) =>
      tests.map(({ title }) => `${/hook.* for "(.*)"$/.exec(title)?.[1] ?? title}: ${verdict}`);
    return { passed, tests: [...verdicts(results.passes, 'passed'), ...verdicts(results.failures, 'failed')].sort() };
  }

  /** A file that Vitest could not run shows as its error. */
  vitest(script = 'test') {
    const { passed, output, results } = this.results(script, `--reporter=json --outputFile=${RESULTS}`);
    this.output = output;
    const verdictsOf = ({ assertionResults, message }) => [
      ...(message ? [message] : []),
      ...assertionResults.filter(({ status }) => /passed|failed/.test(status)).map((t) => `${t.title}: ${t.status}`),
    ];
    return { passed, tests: results.testResults.flatMap(verdictsOf).sort() };
  }

  migrate(...args) {
    const bin = path.join(REPOSITORY, 'bin/migrate-expect.js');
    const command = [bin, '--force', '--format=json', '--runner=vitest', '--no-types', ...args];
    const { stdout, stderr } = spawnSync(process.execPath, command, { cwd: this.root, encoding: 'utf8' });
    if (!stdout) throw new Error(stderr);
    const report = JSON.parse(stdout);
    this.repairs = (report.repairs ?? []).map(({ code }) => code);
    this.findings = report.files.flatMap(({ findings }) => findings.map(({ code }) => code));
    return report;
  }

  /** Each of the `count` tests states its verdict in its title. Both runners must give those, and exit alike. */
  expectSameRun(count, ...args) {
    const before = this.mocha();
    expect(before.tests).toHaveLength(count);
    expect(before.tests.filter((line) => !/^(passes.*: passed|fails.*: failed)$/.test(line))).toEqual([]);
    this.migrate(...args);
    expect(this.vitest()).toEqual(before);
    return this;
  }
}

/** A project whose `npm test` is `script`. `fields` go into its package.json. */
const projectOf = (script, files, { links, ...fields } = {}) =>
  new VitestProject({ 'package.json': manifest(script, fields), ...files }, links);

const ASSERT = "const assert = require('assert');\n";
const IMPORT_ASSERT = "import assert from 'node:assert';\n";

module.exports = { ASSERT, IMPORT_ASSERT, projectOf };
