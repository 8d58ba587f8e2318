const { FLAGS } = require('../../src/cli/flags');
const { Progress } = require('../../src/cli/progress');
const { FORMATS } = require('../../src/report');
const { BIN, Project } = require('../support/project');

const OLD = "const { expect } = require('chai');\nexpect(a).to.be.ok;\n";
const KEPT = "require('chai').expect(a).to.be.empty;\n";

describe('the git guard', () => {
  test('refuses a folder that is not under git, and a dirty tree', () => {
    const project = new Project({ 'a.js': OLD });
    expect(project.cli()).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining('not under git') });
    project.commit().write('notes.txt', '');
    expect(project.cli()).toMatchObject({ status: 2, stderr: expect.stringContaining('notes.txt') });
    expect(project.read('a.js')).toBe(OLD);
  });

  test('lets a clean tree be written', () => {
    const project = new Project({ 'a.js': OLD }).commit();
    expect(project.cli().status).toBe(0);
    expect(project.read('a.js')).toBe('expect(a).toBeTruthy();\n');
  });
});

test('--dry-run shows a diff, in colour where asked, and writes nothing', () => {
  const project = new Project({ 'a.js': OLD });
  expect(project.cli('--dry-run')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('\n-expect(a).to.be.ok;\n+expect(a).toBeTruthy();\n'),
  });
  expect(project.run(process.execPath, [BIN, '--dry-run'], { env: { FORCE_COLOR: '1' } }).stdout).toContain(
    '\x1b[32m+expect',
  );
  expect(project.read('a.js')).toBe(OLD);
});

test('--check fails on work to do, and --max-kept is a ratchet', () => {
  const project = new Project({ 'a.js': OLD, 'b.js': KEPT });
  const statusOf = (...args) => project.cli('--check', ...args).status;
  expect([
    statusOf('a.js'),
    statusOf('b.js'),
    statusOf('b.js', '--max-kept', '1'),
    statusOf('b.js', '--max-kept=0'),
  ]).toEqual([1, 0, 0, 1]);
});

test.each(FORMATS)('--output writes the %s report, and prints the summary', (format) => {
  const project = new Project({ 'sub/b.js': KEPT });
  expect(project.cli('--dry-run', '--format', format, '--output', 'out')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('1 kept'),
  });
  expect(project.read('out')).toContain('b.js');
});

test('a real report fits the JSON Schema', () => {
  const Ajv = require('ajv');
  const { status, ...report } = new Project({
    'a.js': `${OLD}expect(a);\nexpect(a).to.eql(b);`,
    'b.js': KEPT,
    'c.js': `${OLD}(`,
  }).migrate();
  const validate = new Ajv({ strict: false }).compile(require('../../schema/report.schema.json'));
  expect([status, validate(report) || validate.errors]).toEqual([1, true]);
});

test.each([
  [['missing'], 'Cannot read missing: it does not exist'],
  [['--dryrun'], 'Did you mean --dry-run?'],
  [['--jobs', '0'], '--jobs takes a whole number'],
  [['--max-kept', '1'], 'only with --check'],
  [['--output', 'no/such/report.txt'], 'its folder does not exist'],
  [['explain', 'nonsense'], '"nonsense" is no rule'],
])('%j gives exit 2 and a clear message', (args, message) => {
  const project = new Project({ 'a.js': OLD });
  expect(project.cli('--force', ...args)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
  expect(project.read('a.js')).toBe(OLD);
});

test('--help, --version and explain', () => {
  const project = new Project();
  expect(project.cli('--help').stdout).toContain('--keep-with legacy|compat');
  expect(project.cli('--version').stdout).toBe(`${require('../../package.json').version}\n`);
  expect(project.cli('explain', 'chai/exist').stdout).toContain('+ expect(value).toEqual(expect.anything())');
  expect(project.cli('explain', 'nan-zero', 'dead-assertion').stdout).toMatch(/Object\.is[^]*checks nothing/);
});

test('the help names every flag, and is the same in any locale', () => {
  const helpIn = (LC_ALL) => new Project().run(process.execPath, [BIN, '-h'], { env: { LC_ALL } }).stdout;
  const help = helpIn('C');
  expect(FLAGS.filter(({ name }) => !help.includes(`--${name} `))).toEqual([]);
  expect(help).not.toContain('undefined');
  expect(helpIn('de_DE.UTF-8')).toBe(help);
});

test('folders named like a command of yargs are migrated', () => {
  const project = new Project({ 'completion/a.js': OLD, 'help/a.js': OLD, '1.0/a.js': OLD, 'other/a.js': OLD });
  const { files } = project.migrate('completion', '1.0', 'help');
  expect(files.map(({ path }) => path)).toEqual(['1.0/a.js', 'completion/a.js', 'help/a.js']);
});

test('the completion script works in bash', () => {
  const script = `
    node=$1 bin=$2
    migrate-expect() { "$node" "$bin" "$@"; }
    eval "$(migrate-expect --completion)"
    offer() { COMP_WORDS=(migrate-expect "$@"); COMP_CWORD=$#; _migrate-expect_yargs_completions; echo "\${COMPREPLY[*]}"; }
    offer --dr; offer test --runner ''; offer --format g; offer explain nan; offer --check ''`;
  const { stdout } = new Project().run('bash', ['-c', script, '-', process.execPath, BIN], { env: { SHELL: 'bash' } });
  expect(stdout.split('\n')).toEqual(['--dry-run', 'jest vitest mocha', 'github gitlab', 'nan-zero', '', '']);
});

test('a closed pipe prints no stack trace', () => {
  const project = new Project({ 'a.js': OLD + 'expect(a).to.be.ok;\n'.repeat(20_000) });
  expect(project.run('bash', ['-c', '"$@" | head -1', '-', process.execPath, BIN, '--dry-run'])).toMatchObject({
    stdout: '--- a/a.js\n',
    stderr: '',
  });
});

test('a small run loads nothing heavy, and a file with no site is not parsed', () => {
  const list = "process.on('exit', () => console.error(Object.keys(require.cache).join('\\n')));";
  const project = new Project({ 'a.ts': OLD, 'b.js': 'not JavaScript (', 'list.cjs': list });
  const packagesFor = (file) =>
    [
      ...new Set(
        project
          .run(process.execPath, ['-r', './list.cjs', BIN, '--check', file])
          .stderr.match(/(?<=node_modules\/)(@[^/]+\/)?[^/]+/g),
      ),
    ].sort();
  expect(packagesFor('a.ts')).toEqual(['@babel/parser', 'picocolors', 'yargs-parser']);
  expect(packagesFor('b.js')).toEqual(['picocolors', 'yargs-parser']);
});

test.each([
  [true, '', 500, false],
  [true, '', 1500, true],
  [true, 'true', 1500, false],
  [false, '', 1500, false],
])('progress with a terminal: %s, CI=%s, after %i ms', (isTTY, CI, elapsed, isShown) => {
  jest.useFakeTimers();
  const env = jest.replaceProperty(process, 'env', { CI });
  const write = jest.fn();
  const progress = new Progress({ isTTY, write });
  jest.advanceTimersByTime(elapsed);
  progress.bar(1, 2);
  env.restore();
  jest.useRealTimers();
  expect(write.mock.calls).toEqual(isShown ? [[expect.stringContaining('1/2 files')]] : []);
});
