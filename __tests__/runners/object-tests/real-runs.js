// Runs a small project on real tape or AVA, migrates it, and runs what its script then starts on real Jest or Vitest.
const fs = require('node:fs');
const path = require('node:path');
const { Project, ROOT } = require('../../support/project');

const versionOf = (installed) => require(path.join(ROOT, 'node_modules', installed, 'package.json')).version;

/** tape names a test in a comment above its assertions. */
function verdictsOfTape(output) {
  const verdicts = {};
  let current;
  for (const line of output.split(/^1\.\.\d+$/m)[0].split('\n')) {
    const [, skip, title] = /^# (SKIP |TODO )?(.*)/.exec(line) ?? [];
    if (title) verdicts[(current = title)] = skip ? 'skipped' : 'passed';
    else if (line.startsWith('not ok') && verdicts[current] !== 'skipped') verdicts[current] = 'failed';
  }
  return verdicts;
}

function verdictsOfAva(output) {
  const results = output.matchAll(/^(not )?ok \d+ - (?:.* › )?(.*?)( # (?:SKIP|TODO).*)?$/gm);
  return Object.fromEntries(
    [...results].map(([, not, title, skip]) => [title, skip ? 'skipped' : not ? 'failed' : 'passed']),
  );
}

const OLD_RUNS = { tape: ['', verdictsOfTape], ava: ['--tap', verdictsOfAva] };
const NEW_FLAGS = { jest: '--json --outputFile=results.json', vitest: '--reporter=json --outputFile=results.json' };

class RealProject extends Project {
  /** `installed` is the runner's name in this repository's node_modules, such as `tape4`. */
  constructor(installed, script, files, fields = {}) {
    const runner = installed.replace(/\d+$/, '');
    const devDependencies = { [runner]: versionOf(installed), ...fields.devDependencies };
    const linked = [
      'jest',
      'vitest',
      'jest-environment-node',
      '@babel/core',
      '@babel/plugin-transform-modules-commonjs',
    ];
    const modules = { [runner]: installed, ...Object.fromEntries(linked.map((name) => [name, name])) };
    super(
      { 'package.json': { private: true, scripts: { test: script }, ...fields, devDependencies }, ...files },
      modules,
    );
    this.runner = runner;
    fs.mkdirSync(this.path('node_modules/.bin'));
    for (const name of [runner, 'jest', 'vitest']) {
      const { bin } = JSON.parse(this.read(`node_modules/${name}/package.json`));
      fs.symlinkSync(`../${name}/${bin[name] ?? bin}`, this.path(`node_modules/.bin/${name}`));
    }
  }

  get manifest() {
    return JSON.parse(this.read('package.json'));
  }

  /** Runs the test script as npm would, in a shell that no test runner has touched. */
  test(flags = '') {
    const env = {
      PATH: this.path('node_modules/.bin') + path.delimiter + process.env.PATH,
      NODE_ENV: undefined,
      JEST_WORKER_ID: undefined,
    };
    return this.run(`${this.manifest.scripts.test} ${flags}`, [], { shell: true, env });
  }

  /** Each test's own title, with `passed`, `failed` or `skipped`. */
  oldVerdicts() {
    const [flags, read] = OLD_RUNS[this.runner];
    return read(this.test(flags).stdout);
  }

  /** A file that could not run shows as its error. */
  newVerdicts(target) {
    const { stdout, stderr } = this.test(NEW_FLAGS[target]);
    if (!fs.existsSync(this.path('results.json'))) throw new Error(stdout + stderr);
    const entriesOf = ({ assertionResults, message }) =>
      assertionResults.length === 0
        ? [[message, 'failed']]
        : assertionResults.map(({ title, status }) => [title, /^(passed|failed)$/.test(status) ? status : 'skipped']);
    return Object.fromEntries(this.takeResults().testResults.flatMap(entriesOf));
  }

  migrateTo(target, ...flags) {
    const report = this.migrate('--runner', target, '--no-types', ...flags);
    this.findings = report.files.flatMap(({ path: file, findings }) => findings.map(({ code }) => `${file} ${code}`));
    return report;
  }
}

const WANTED = { passes: 'passed', fails: 'failed', skips: 'skipped' };

/** The verdicts of the tests whose titles state one. Any other test must pass. */
function stated(verdicts) {
  const entries = Object.entries(verdicts);
  expect(entries.filter(([title, verdict]) => verdict !== (WANTED[title.split(':')[0]] ?? 'passed'))).toEqual([]);
  return Object.keys(verdicts)
    .filter((title) => WANTED[title.split(':')[0]])
    .sort();
}

/** Defines the tests that a project whose titles state their verdicts has those on its old runner and on each target. */
function testSameVerdicts(makeProject, inspect = () => {}) {
  let titles;
  beforeAll(() => {
    titles = stated(makeProject().oldVerdicts());
    expect(titles.length).toBeGreaterThan(1);
  }, 60_000);
  test.each(['jest', 'vitest'])(
    'the same tests have the same verdicts on %s',
    (target) => {
      const project = makeProject();
      const report = project.migrateTo(target);
      const findings = report.files.flatMap(({ findings, reason }) =>
        reason ? [{ code: 'failed', reason }] : findings,
      );
      expect(findings.filter(({ code }) => code === 'file-stays' || code === 'failed')).toEqual([]);
      expect(stated(project.newVerdicts(target))).toEqual(titles);
      expect(project.migrateTo(target).files.filter(({ status }) => status === 'changed')).toEqual([]);
      inspect(project, target, report);
    },
    120_000,
  );
}

module.exports = { RealProject, testSameVerdicts };
