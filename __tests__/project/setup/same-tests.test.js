const { createProject, manifest, plan, runJest, runMocha, spec, write } = require('./project');

/** Runs real Mocha, applies the plan, and requires the same verdicts of real Jest. */
function compare(files, script) {
  const root = createProject(files);
  const before = runMocha(root, script);
  const result = plan(files, { root });
  write(root, result.written);
  expect(runJest(root, script)).toEqual(before);
  expect(plan(result.after, { root }).changes).toEqual([]);
  return before;
}

const assert = "require('node:assert')";

test('a folder with helpers, fixtures, set-up files and odd names', () => {
  const verdicts = compare({
    'package.json': manifest('mocha --require test/first --file ./test/second.js'),
    '.mocharc.yml': 'recursive: true\nignore: [test/slow/**]\ntimeout: 300\n',
    'test/first.js': "global.order = ['first'];\n",
    'test/second.js': "order.push('second');\n",
    'test/setup.js': "order.push('third');\n",
    'test/util.js': 'exports.one = 1;\n',
    'test/order.js': spec('order', `${assert}.deepEqual(order, ['first', 'second', 'third']);`),
    'test/fails.js': spec('fails', `${assert}.equal(require('./util').one, 2);`),
    'test/late.js': spec('late', 'return new Promise((done) => setTimeout(done, 900));'),
    'test/deep (1)/[id]/test/util.js': spec('same tail as a helper'),
    'test/deep (1)/[id]/data+.js': 'exports.two = 2;\n',
    'test/generated.js': "require('./shared/make')('generated');\n",
    'test/shared/make.js': "module.exports = (title) => describe(title, () => { it('runs', () => {}); });\n",
    'test/fixtures/a.js': 'module.exports = 1;\n',
    'test/fixtures/b.js': 'module.exports = 010;\n',
    'test/fixtures/broken/package.json': '{ broken',
    'test/.hidden.js': spec('hidden'),
    'test/slow/ignored.js': spec('ignored'),
    'src/other.test.js': spec('outside the spec'),
  });
  expect(verdicts).toEqual([
    'fails runs: failed',
    'generated runs: passed',
    'late runs: failed',
    'order runs: passed',
    'same tail as a helper runs: passed',
  ]);
});

test('an unquoted glob, a filter, retries and a flag for Node, through another script', () => {
  const verdicts = compare({
    'package.json': manifest('npm run base -- test/**/*.js --grep "@slow|@net" -i', {
      scripts: { base: 'mocha --expose-gc --retries 1 -t 0' },
    }),
    'test/top.js': spec('too shallow'),
    'test/a/gc.js': spec('gc', 'gc();'),
    'test/a/slow.js': spec('@slow'),
    'test/a/flaky.js': `let tries = 0;\n${spec('flaky', `${assert}.equal(++tries, 2);`)}`,
    'test/a/b/deep.js': spec('too deep'),
  });
  expect(verdicts).toEqual(['flaky runs: passed', 'gc runs: passed']);
});

test('Babel, registered with options in a file', () => {
  const verdicts = compare({
    'package.json': manifest('mocha -r ./register.js "src/**/*.spec.ts"', {
      devDependencies: { '@babel/register': '^7' },
    }),
    'register.js': `require('@babel/register')({
      extensions: ['.js', '.ts'],
      presets: ['@babel/preset-typescript'],
      plugins: ['@babel/plugin-transform-modules-commonjs'],
    });`,
    'src/one.ts': 'export const one: number = 1;\n',
    'src/one.spec.ts': `import { one } from './one';\n${spec('typed', `${assert}.equal(one as number, 1);`)}`,
  });
  expect(verdicts).toEqual(['typed runs: passed']);
});

test('CoffeeScript', () => {
  const verdicts = compare({
    'package.json': manifest('mocha -r coffeescript/register --extension coffee', {
      devDependencies: { coffeescript: '^2' },
    }),
    'lib/double.litcoffee': 'Doubles.\n\n    module.exports = (n) -> n * 2\n',
    'test/helper.coffee': "global.double = require '../lib/double'\n",
    'test/double.coffee': `describe 'double', ->\n  for n in [4, 5] then do (n) ->\n    it "gives #{n}", ->\n      ${assert}.equal double(2), n\n      return\n  return\n`,
  });
  expect(verdicts).toEqual(['double gives 4: passed', 'double gives 5: failed']);
});

test('native ES modules, with a spec that would take in the new config', () => {
  const verdicts = compare({
    'package.json': manifest('mocha .', { type: 'module' }),
    'one.js': 'export const one = await 1;\n',
    'check.js': `import assert from 'node:assert';\nimport { one } from './one.js';\n${spec('esm', 'assert.equal(one, 1);')}`,
  });
  expect(verdicts).toEqual(['esm runs: passed']);
});

test('a second script with tests of its own', () => {
  const files = {
    'package.json': manifest('mocha test/unit', { scripts: { 'test:e2e': "mocha $(find test/e2e -name '*.js')" } }),
    'test/unit/a.js': spec('unit'),
    'test/e2e/deep/b.js': spec('e2e'),
  };
  expect(compare(files, 'test:e2e')).toEqual(['e2e runs: passed']);
});
