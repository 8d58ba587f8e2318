// Real test files from published packages, and the peer to time beside the product. Downloads are kept between runs.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');

const DOWNLOADS = path.join(os.tmpdir(), 'migrate-expect-bench');

/** Each folder is named after the peer's transform for its files. */
const SUITES = [
  { spec: 'redux-form@5.3.3', files: /^src\/.*__tests__\/.*\.spec\.js$/, folder: 'expect' },
  { spec: 'cli-table2@0.2.0', files: /^test\/[^/]+\.js$/, folder: 'chai-should' },
  { spec: 'object-path@0.11.4', files: /^test\.js$/, folder: 'chai-should' },
  { spec: 'binary-search-tree@0.2.6', files: /^test\/[^/]+\.test\.js$/, folder: 'chai-should' },
];

/** chai tests in TypeScript, with the sources that give their values types. */
const TYPED_SUITE = { spec: 'sprotty@0.11.1', files: /^src\/.*\.tsx?$/ };

/** A folder in which `prepare` has run to its end once. */
function downloaded(name, prepare) {
  const folder = path.join(DOWNLOADS, name);
  if (!fs.existsSync(path.join(folder, '.complete'))) {
    fs.mkdirSync(folder, { recursive: true });
    prepare((command, ...args) => execFileSync(command, args, { cwd: folder, encoding: 'utf8' }).trim(), folder);
    fs.writeFileSync(path.join(folder, '.complete'), '');
  }
  return folder;
}

function filesOf({ spec, files, folder }) {
  const root = downloaded(spec, (run) =>
    run('tar', 'xzf', run('npm', 'pack', '--loglevel=error', spec), '--strip-components=1'),
  );
  const names = fs.readdirSync(root, { recursive: true }).filter((name) => files.test(name.replaceAll(path.sep, '/')));
  return names.map((name) => ({
    folder,
    name: path.join(spec, name),
    text: fs.readFileSync(path.join(root, name), 'utf8'),
  }));
}

/** The node_modules folder of a package that is timed beside the product. */
function installed(spec) {
  const folder = downloaded(spec, (run, cwd) => {
    fs.writeFileSync(path.join(cwd, 'package.json'), '{}');
    run('npm', 'install', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error', spec);
  });
  return path.join(folder, 'node_modules');
}

const MANIFEST = ['package.json', JSON.stringify({ devDependencies: { chai: '4', expect: '1.20.2', mocha: '10' } })];

/** `count` test files, no two alike, and `others` source files that hold no test. Each is a path and a text. */
function* suite(count, others = 0) {
  yield MANIFEST;
  const files = SUITES.flatMap(filesOf);
  for (let i = 0; i < count; i += 1) {
    const { folder, name, text } = files[i % files.length];
    yield [path.join(folder, String(Math.floor(i / files.length)), name), `${text}\n// ${i}\n`];
  }
  for (let i = 0; i < others; i += 1)
    yield [`lib/${i % 500}/${i}.js`, `export const scale${i} = (n) => n * ${i};\n`.repeat(40)];
}

/** One TypeScript project that has each of its test files `copies` times, beside one copy of its sources. */
function* typedSuite(copies) {
  const compilerOptions = { strict: true, target: 'es2019', module: 'commonjs', experimentalDecorators: true };
  yield MANIFEST;
  yield ['tsconfig.json', JSON.stringify({ compilerOptions })];
  for (const { name, text } of filesOf(TYPED_SUITE)) {
    if (!name.includes('.spec.')) yield [name, text];
    else for (let i = 0; i < copies; i += 1) yield [name.replace('.spec.', `-${i}.spec.`), `${text}\n// ${i}\n`];
  }
}

/** One file of that many tests, each with the same body. */
function* oneFile(count, body) {
  yield MANIFEST;
  const tests = Array.from({ length: count }, (_, i) => `it('case ${i}', () => {\n  ${body}\n});\n`);
  yield ['a.test.js', `const expect = require('expect');\nlet spy;\n${tests.join('')}`];
}

module.exports = { installed, oneFile, suite, typedSuite };
