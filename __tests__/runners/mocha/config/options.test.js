const fs = require('node:fs');
const path = require('node:path');
const fc = require('fast-check');
const { findPackages } = require('../../../../src/packages/find-packages');
const { scriptsOf } = require('../../../../src/packages/package-view');
const { configReader } = require('../../../../src/runners/mocha/config');
const { inputOf, manifest, spec } = require('../../../project/setup/project');
const { Project } = require('../../../support/project');

function readRun(files, root) {
  const [pkg] = findPackages(inputOf(files, root));
  return configReader.read(pkg, configReader.findCommands(scriptsOf(pkg.manifest))[0], []);
}

const specs = (...names) => Object.fromEntries(names.map((name) => [name, spec(name)]));

test('options and files are those of the real Mocha, in its order', () => {
  const tree = specs(
    ...['test/a.js', 'test/B.js', 'test/a-b.js', 'test/a/z.js', 'test/_c.cjs', 'test/d.spec.ts', 'test/.hidden.js'],
    ...['test/.dot/e.js', 'test/unit/f.spec.js', 'test/unit/deep/g.mjs', 'spec/h.js', 'spec.js', 'i.spec.js'],
  );
  const some = (...values) => fc.uniqueArray(fc.constantFrom(...values), { minLength: 1, maxLength: 2 });
  const options = fc.record(
    {
      spec: some(
        'test',
        './test/',
        'test/a',
        'test/B',
        'spec',
        'test/**/*.js',
        './test/*.js',
        '**/*.spec.{js,ts}',
        './i.spec.js',
      ),
      ignore: some('test/a.js', './test/a.js', 'test/unit/**', '**/B.js', '*.spec.js'),
      extension: some('js', '.ts', 'spec.js', 'cjs,mjs'),
      file: some('test/unit/f.spec.js', './spec/h.js'),
      require: some('one', 'two', 'three,four'),
      recursive: fc.boolean(),
      sort: fc.boolean(),
      bail: fc.boolean(),
      exit: fc.boolean(),
      timeout: fc.constantFrom(0, 50, 9000),
      retries: fc.constantFrom(1, 3),
      grep: fc.constantFrom('a', '@slow'),
    },
    { requiredKeys: [] },
  );
  // Few options a source, so that the weaker sources get their say.
  const sparse = fc
    .tuple(options, fc.integer({ min: 0, max: 2 }))
    .map(([all, kept]) => Object.fromEntries(Object.entries(all).filter((_, index) => index % 3 === kept)));
  const ALIASES = { ignore: '--exclude', require: '-r', bail: '-b', timeout: '-t', grep: '-g', sort: '-S' };
  const spell = (name, value, style) => {
    if (style === 'equals') return [`--${name}=${value}`];
    if (value === false) return [`--no-${name}`];
    if (name === 'spec' && style === 'short') return [value];
    const flag = (style === 'short' && ALIASES[name]) || `--${name}`;
    return value === true ? [flag] : [flag, String(value)];
  };
  const words = fc
    .tuple(sparse, fc.constantFrom('long', 'short', 'equals'))
    .map(([all, style]) =>
      Object.entries(all).flatMap(([name, value]) => [value].flat().flatMap((each) => spell(name, each, style))),
    );
  const samples = fc.sample(fc.record({ args: words, variable: words, rc: sparse, field: sparse }), {
    seed: 13,
    numRuns: 150,
  });

  const project = new Project();
  const cases = samples.map(({ args, variable, rc, field }, index) => {
    const script = `MOCHA_OPTIONS="${variable.join(' ')}" mocha ${args.map((word) => `'${word}'`).join(' ')}`;
    const files = { ...tree, 'package.json': manifest(script, { mocha: field }), '.mocharc.json': rc };
    for (const [name, content] of Object.entries(files)) project.write(`${index}/${name}`, content);
    return {
      dir: project.path(String(index)),
      args,
      variable: variable.join(' '),
      files,
      about: { script, rc, field },
    };
  });
  project.write('cases.json', cases);
  const { stdout, stderr } = project.run(process.execPath, [
    path.join(__dirname, 'real-mocha.cjs'),
    project.path('cases.json'),
  ]);
  expect(stderr).toBe('');

  const wanted = JSON.parse(stdout);
  for (const [index, { dir, files, about }] of cases.entries()) {
    const { files: found, timeLimit, bail, forceExit, retries, setupModules, nameFilter } = readRun(files, dir);
    const read = {
      tests: found.tests,
      timeLimit,
      bail,
      forceExit,
      retries,
      setupModules,
      pattern: nameFilter?.pattern,
    };
    // Under a key of its own, so that a failure shows the case.
    const key = JSON.stringify(about);
    expect({ [key]: read }).toEqual({ [key]: wanted[index] });
  }
});

describe('by version', () => {
  const runOn = (version, script, files) =>
    readRun({
      'package.json': manifest(script, { devDependencies: { mocha: version } }),
      ...specs('test/a.js', 'test/b.cjs', 'test/deep/c.js'),
      ...files,
    });

  test.each([
    [
      'test/mocha.opts',
      'mocha',
      { 'test/mocha.opts': '--bail' },
      ['2.5.3', '5.2.0', '7.2.0', '*'],
      ['8.0.0', '11.0.0'],
    ],
    ['.mocharc.yml', 'mocha', { '.mocharc.yml': 'bail: true' }, ['6.0.0', '11.0.0'], ['5.2.0']],
    ['MOCHA_OPTIONS', 'MOCHA_OPTIONS=--bail mocha', {}, ['10.4.0', '^10.0.0', '11.0.0'], ['9.2.2', '10.2.0']],
  ])('%s is read only by some', (_, script, files, readers, others) => {
    expect([...readers, ...others].filter((version) => runOn(version, script, files).bail)).toEqual(readers);
  });

  test('the default extensions, the forced exit and the flags of a pattern', () => {
    expect(runOn('2.5.3', 'mocha -g /a/i')).toMatchObject({
      files: { tests: ['test/a.js'] },
      forceExit: true,
      nameFilter: { pattern: '/a/i', ignoresCase: false },
    });
    expect(runOn('8.0.0', 'mocha -g /a/i')).toMatchObject({
      files: { tests: ['test/a.js', 'test/b.cjs'] },
      forceExit: false,
      nameFilter: { pattern: 'a', ignoresCase: true },
    });
  });

  test('up to Mocha 5, the words of mocha.opts come first', () => {
    const opts = { 'test/mocha.opts': '-r first' };
    expect(runOn('5.2.0', 'mocha -r second', opts).setupModules).toEqual(['first', 'second']);
    expect(runOn('6.2.3', 'mocha -r second', opts).setupModules).toEqual(['second', 'first']);
  });

  test('from Mocha 11 on, a glob loses its ./ before --ignore sees it', () => {
    const script = 'mocha "./test/**/*.js" --ignore "test/deep/*"';
    expect(runOn('10.8.2', script).files.tests).toEqual(['test/a.js', 'test/deep/c.js']);
    expect(runOn('11.7.5', script).files.tests).toEqual(['test/a.js']);
  });
});

test('the shell gives --ignore its first match alone, and the others become specs', () => {
  const files = specs('test/a.js', 'test/slow/b.js', 'test/slow/c.js');
  const run = readRun({ 'package.json': manifest('mocha test --ignore test/slow/*.js'), ...files });
  expect(run.files.tests).toEqual(['test/a.js', 'test/slow/c.js']);
});

test('a config may spread another that it loads', () => {
  const run = readRun({
    'package.json': manifest('mocha'),
    '.mocharc.js': "module.exports = { ...require('./config/base'), bail: true };",
    'config/base.js': "module.exports = { spec: 'spec/*.js' };",
    ...specs('spec/a.js', 'test/b.js'),
  });
  expect(run).toMatchObject({ files: { tests: ['spec/a.js'] }, bail: true, notes: [], obstacles: [] });
});

test('a link counts as the file that it leads to, and one that leads out is reported', () => {
  const files = { 'package.json': manifest('mocha --recursive'), ...specs('test/a.js', 'shared/b.js', 'more/c.js') };
  const project = new Project({ 'outside.js': spec('outside') });
  for (const [name, content] of Object.entries(files)) project.write(`own/${name}`, content);
  const links = { 'b.js': '../shared/b.js', dir: '../more', 'out.js': '../../outside.js', 'broken.js': 'nothing' };
  for (const [name, target] of Object.entries(links)) fs.symlinkSync(target, project.path(`own/test/${name}`));
  expect(readRun(files, project.path('own'))).toMatchObject({
    files: { tests: ['test/a.js', 'shared/b.js', 'more/c.js'], excluded: [{ path: 'test/out.js' }] },
    notes: [{ code: 'setup-linked-test' }],
  });
});
