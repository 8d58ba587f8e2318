const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { planSetup } = require('../../../src/project/setup');

const REPOSITORY = path.resolve(__dirname, '../../..');
const folders = [];
afterAll(() => folders.forEach((dir) => fs.rmSync(dir, { recursive: true, force: true })));

const toText = (content) => (typeof content === 'string' ? content : `${JSON.stringify(content, null, 2)}\n`);

/** A package.json whose `npm test` is the given script. */
const manifest = (test, { scripts, devDependencies, ...rest } = {}) => ({
  name: 'sample',
  scripts: { test, ...scripts },
  devDependencies: { mocha: '^10.0.0', ...devDependencies },
  ...rest,
});

/** A test file that runs under both runners. */
const spec = (title, body = '') => `describe('${title}', () => {\n  it('runs', () => { ${body} });\n});\n`;

function write(root, files) {
  for (const [file, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(root, file)), { recursive: true });
    fs.writeFileSync(path.join(root, file), toText(content));
  }
}

/** Stands in for an install: gives the project this repository's copy of `source` under that name. */
function link(root, name, source = name) {
  const target = path.join(root, 'node_modules', name);
  if (fs.existsSync(target)) fs.unlinkSync(target);
  fs.symlinkSync(path.join(REPOSITORY, 'node_modules', source), target, 'junction');
}

/** A project on disk that can load what this repository can, and the repository itself. */
function createProject(files) {
  const top = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'setup-')));
  folders.push(top);
  const root = path.join(top, 'sample');
  write(root, files);
  fs.symlinkSync(path.join(REPOSITORY, 'node_modules'), path.join(top, 'node_modules'), 'junction');
  fs.mkdirSync(path.join(root, 'node_modules'));
  link(root, 'jest');
  fs.symlinkSync(REPOSITORY, path.join(root, 'node_modules/migrate-expect'), 'junction');
  return root;
}

function inputOf(files, root = path.resolve('/no/such/project')) {
  const texts = new Map(Object.entries(files).map(([file, content]) => [file, toText(content)]));
  return { root, files: [...texts.keys()], textAfter: (file) => texts.get(file) };
}

/** Plans a project that is held in memory, and adds ways to look at the result. */
function plan(files, { runner = 'jest', root } = {}) {
  const result = planSetup({ ...inputOf(files, root), runner });
  const written = Object.fromEntries(result.changes.map((change) => [change.path, change.after]));
  const after = { ...files, ...written };
  return {
    ...result,
    written,
    after,
    codes: result.findings.map(({ code }) => code),
    manifest: (file = 'package.json') => JSON.parse(toText(after[file])),
    config(file = 'jest.config.js') {
      const module = {};
      new Function('module', written[file])(module);
      return module.exports;
    },
  };
}

/** Runs a script as npm would, without the time that npm takes to start. */
function runScript(root, script, args) {
  const output = path.join(root, '..', 'results.json');
  fs.rmSync(output, { force: true });
  const PATH = [path.join(root, '../node_modules/.bin'), process.env.PATH].join(path.delimiter);
  const env = { ...process.env, PATH, npm_config_update_notifier: 'false', BABEL_DISABLE_CACHE: '1' };
  const { scripts } = JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8'));
  const dashes = /^npm (?!.* -- )/.test(scripts[script]) ? ['--'] : [];
  const command = [scripts[script], ...dashes, ...args(output).map((arg) => `"${arg}"`)].join(' ');
  const run = spawnSync(command, { cwd: root, env, encoding: 'utf8', shell: true });
  if (!fs.existsSync(output)) throw new Error(`The run gave no results:\n${run.stdout}${run.stderr}`);
  return JSON.parse(fs.readFileSync(output, 'utf8'));
}

/** The verdict of each test that ran, by its full title. */
function runMocha(root, script = 'test') {
  const { passes, failures } = runScript(root, script, (output) => [
    '--reporter=json',
    `--reporter-option=output=${output}`,
  ]);
  const verdicts = (tests, verdict) => tests.map(({ fullTitle }) => `${fullTitle}: ${verdict}`);
  return [...verdicts(passes, 'passed'), ...verdicts(failures, 'failed')].sort();
}

/** Like `runMocha`. A file that Jest could not run shows as its error. */
function runJest(root, script = 'test') {
  const cache = `--cacheDirectory=${path.join(root, '..', 'cache')}`;
  const { testResults } = runScript(root, script, (output) => ['--json', `--outputFile=${output}`, cache]);
  const verdictsOf = ({ assertionResults, message }) =>
    assertionResults.length === 0
      ? [message]
      : assertionResults
          .filter(({ status }) => status !== 'pending')
          .map(({ fullName, status }) => `${fullName}: ${status}`);
  return testResults.flatMap(verdictsOf).sort();
}

module.exports = { REPOSITORY, createProject, inputOf, link, manifest, plan, runJest, runMocha, spec, write };
