// Tests that Babel, CoffeeScript or a loader of the project's own compiles.
const { ASSERT, IMPORT_ASSERT, projectOf } = require('./project');

jest.setTimeout(120_000);

test("Babel keeps its config for an unset NODE_ENV, and its CommonJS may import Vitest's globals", () => {
  const files = {
    '.babelrc': { env: { development: { plugins: ['@babel/plugin-transform-modules-commonjs'] } } },
    'src/sum.js': 'export default (a, b) => a + b;',
    'test/sum.js': `import { expect } from 'chai';
      import sum from '../src/sum';
      describe('sum', () => {
        it('passes', () => { expect(sum(1, 2)).to.equal(3); });
        it('fails', () => { expect(sum(1, 2)).to.equal(4); });
      });`,
  };
  const devDependencies = { chai: '^4.5.0', '@babel/register': '^7.0.0' };
  const project = projectOf('mocha -r @babel/register', files, { devDependencies, links: ['chai'] });
  project.expectSameRun(2, '--globals=import');
  expect(project.read('test/sum.js')).toContain("import { describe, expect, it } from 'vitest';");
  expect(Object.keys(project.manifest.devDependencies)).toEqual(['@babel/register', 'vitest']);
});

test('CoffeeScript', () => {
  const files = {
    'src/sum.coffee': 'module.exports = (a, b) -> a + b\n',
    'test/setup.coffee': 'global.THREE = 3\n',
    'test/sum.coffee': `{expect} = require 'chai'
sum = require '../src/sum'

describe 'sum', ->
  before -> @first = 1
  it 'passes', -> expect(sum(@first, 2)).to.equal THREE
  it 'fails', -> expect(sum(1, 2)).to.equal 4
`,
  };
  const devDependencies = { chai: '^4.5.0', coffeescript: '^2.7.0' };
  const script = 'mocha -r coffeescript/register "test/*.coffee"';
  projectOf(script, files, { devDependencies, links: ['chai'] }).expectSameRun(2);
});

test("a loader of the project's own, and a hook for `require`", () => {
  const files = {
    'loader.mjs': `export const load = (url, context, next) =>
      url.endsWith('.word') ? { format: 'module', source: "export default 'imported';", shortCircuit: true } : next(url, context);`,
    'hook.js': "require.extensions['.word'] = (module) => { module.exports = 'required'; };",
    'a.word': '',
    'test/a.mjs': `${IMPORT_ASSERT}import word from '../a.word';\nit('passes: import', () => assert.equal(word, 'imported'));`,
    'test/b.js': `${ASSERT}it('passes: require', () => assert.equal(require('../a.word'), 'required'));`,
  };
  expect(projectOf('mocha --loader=./loader.mjs -r ./hook.js', files).expectSameRun(2).findings).toEqual([]);
});
