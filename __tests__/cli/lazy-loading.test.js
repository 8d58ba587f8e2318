const fs = require('node:fs');
const { DIALECTS, TARGETS } = require('../../src/registry');
const { BIN, Project } = require('../support/project');

/** A file of the bundled command names each module that it holds. */
const modulesIn = (file) => fs.readFileSync(file, 'utf8').match(/(?<=^\/\/(#region)? )src\/\S+$/gm) ?? [file];

test('a run loads no rules of a library, a runner or a target that the project does not use', () => {
  const project = new Project({
    'package.json': { scripts: { test: 'mocha' }, devDependencies: { chai: '^4', mocha: '^10' } },
    'test/a.js': "const { expect } = require('chai');\nit('a', () => { expect(a).to.equal(1); });\n",
    'node_modules/loaded.cjs': "process.on('exit', () => console.error(Object.keys(require.cache).join('\\n')));",
  });
  const { stderr } = project.run(process.execPath, ['-r', './node_modules/loaded.cjs', BIN, '--dry-run']);
  const loaded = stderr.trim().replaceAll('\\', '/').split('\n').flatMap(modulesIn);
  const filesOf = (name) =>
    loaded.filter((file) => RegExp(`(dist|src)/(libraries|runners|targets)/${name}/`).test(file));
  const unused = [...DIALECTS, ...TARGETS].map(({ name }) => name).filter((name) => !/^(chai|mocha|jest)$/.test(name));

  expect(filesOf('chai')).toContainEqual(expect.stringMatching(/\/read\.[jt]s$/));
  // Each has a few small files that declare it and tell its code from another's.
  expect(unused.filter((name) => filesOf(name).length > 5)).toEqual([]);
  expect(unused.flatMap(filesOf).filter((file) => /\/(read|rules|docs|suite)\b/.test(file))).toEqual([]);
  expect(loaded.filter((file) => /node_modules\/(ts-morph|coffeescript|@babel|yargs)\//.test(file))).toEqual([]);
});
