// Times whole runs beside a bare parse and jest-codemods. `--no-peer` and `--no-large` skip the slow parts.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { pathToFileURL } = require('node:url');
const { parseArgs } = require('node:util');
const { installed, oneFile, suite, typedSuite } = require('./corpus');
const { diffCosts } = require('./diffs');

const PEER = 'jest-codemods@0.35.0';

const { values: flags } = parseArgs({ options: { 'no-peer': { type: 'boolean' }, 'no-large': { type: 'boolean' } } });

const PRODUCT = [
  '-r',
  path.join(__dirname, 'peak-memory.js'),
  path.join(__dirname, '../bin/migrate-expect.js'),
  '--force',
  '--format',
  'json',
];

function node(args, cwd) {
  const { status, stderr, error } = spawnSync(process.execPath, args, {
    cwd,
    encoding: 'utf8',
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  if (status !== 0) throw error ?? new Error(`node ${args.join(' ')} failed:\n${stderr}`);
  return stderr;
}

/** The fastest of some runs, each on a fresh copy of the files. */
function measure(files, runs, job) {
  const results = Array.from({ length: runs }, () => {
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'migrate-expect-bench-'));
    try {
      for (const [name, text] of files()) {
        fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
        fs.writeFileSync(path.join(folder, name), text);
      }
      const start = performance.now();
      const output = job(folder);
      return { seconds: (performance.now() - start) / 1000, megabytes: Number(output) };
    } finally {
      fs.rmSync(folder, { recursive: true });
    }
  });
  return results.reduce((best, each) => (each.seconds < best.seconds ? each : best));
}

const product = (folder) => node(PRODUCT, folder);
const UNBUNDLED = ['-r', path.join(__dirname, 'unbundled.js'), ...PRODUCT];
const unbundled = (folder) => node(UNBUNDLED, folder);
const withTinypool = (folder) => node(['-r', path.join(__dirname, 'with-tinypool.js'), ...UNBUNDLED], folder);
const parse = (folder) => node([path.join(__dirname, 'bare-parse.js')], folder);

function peer(folder) {
  const modules = installed(PEER);
  for (const [transform, target] of [
    ['expect', 'expect'],
    ['chai-should', 'chai-should'],
    ['mocha', '.'],
  ]) {
    const script = path.join(modules, 'jest-codemods/dist/transformers', `${transform}.js`);
    node(
      [path.join(modules, 'jscodeshift/bin/jscodeshift.js'), '--no-babel', '--parser=babel', '-t', script, target],
      folder,
    );
  }
}

function show(label, { seconds, megabytes }, note = '') {
  console.log(
    `${label.padEnd(46)}${seconds.toFixed(3).padStart(9)} s${(megabytes ? `${megabytes} MB` : '').padStart(9)}  ${note}`,
  );
}

const times = (a, b, what) => `${(a.seconds / b.seconds).toFixed(1)} times ${what}`;

console.log(`Node ${process.version}, ${os.availableParallelism()} cores of ${os.cpus()[0]?.model}\n`);
const bare = measure(() => suite(540), 3, parse);
const whole = measure(() => suite(540), 3, product);
show('540 test files: a bare Babel parse', bare);
show('540 test files: migrate-expect', whole, times(whole, bare, 'the parse'));
if (!flags['no-peer']) {
  installed(PEER);
  const slow = measure(() => suite(540), 1, peer);
  show('540 test files: jest-codemods', slow, times(slow, whole, 'migrate-expect'));
}

const typedBare = measure(() => typedSuite(16), 3, parse);
show('TypeScript, 544 test files: a bare Babel parse', typedBare);
for (const [label, extra] of Object.entries({ 'without types': ['--no-types'], 'with types': [] })) {
  const job = (folder) => node([...PRODUCT, ...extra], folder);
  const typed = measure(() => typedSuite(16), 3, job);
  show(`TypeScript, 544 test files: ${label}`, typed, times(typed, typedBare, 'the parse'));
}

process.env.TINYPOOL = pathToFileURL(path.join(installed('tinypool@1.1.1'), 'tinypool/dist/index.js'));
const [plain, pooled] = [unbundled, withTinypool].map((job) => measure(() => suite(540), 3, job));
show('540 test files: not bundled', plain, times(plain, whole, 'as long'));
show('540 test files: not bundled, with tinypool', pooled, times(pooled, plain, 'as long'));

const ASSERTION = 'expect(load(1)).toEqual({ a: 1 });';
const SPY =
  'spy = expect.createSpy().andReturn(1);\n  spy(2);\n  expect(spy.calls[0].arguments[0]).toBe(2);\n  spy.reset();';
show(
  'node -e 0',
  measure(
    () => [],
    10,
    (folder) => node(['-e', '0'], folder),
  ),
);
show(
  'one small file',
  measure(
    () => oneFile(5, ASSERTION),
    10,
    (folder) => node([...PRODUCT, 'a.test.js'], folder),
  ),
);
for (const [what, body] of Object.entries({ assertions: ASSERTION, spies: SPY })) {
  const [few, many] = [4000, 40_000].map((count) => measure(() => oneFile(count, body), 2, product));
  show(`one file, 4,000 ${what}`, few);
  show(`one file, 40,000 ${what}`, many, times(many, few, 'as long'));
}

for (const [label, files] of [
  ['540 test files', suite(540)],
  ['4,000 assertions', oneFile(4000, ASSERTION)],
]) {
  const { without, own, library } = diffCosts(files);
  show(`${label}: in memory, no diff`, { seconds: without });
  show(`${label}: with the diff of the edits`, { seconds: own });
  show(`${label}: with the diff package`, { seconds: library });
}

if (!flags['no-large']) {
  const [largeBare, large] = [parse, product].map((job) => measure(() => suite(5400), 3, job));
  show('5,400 test files: a bare Babel parse', largeBare);
  const comparisons = [times(large, largeBare, 'the parse'), times(large, whole, 'as long as 540')];
  show('5,400 test files: migrate-expect', large, comparisons.join(', '));
  show(
    '100,000 source files, 5,000 of them tests',
    measure(() => suite(5000, 95_000), 1, product),
  );
}
