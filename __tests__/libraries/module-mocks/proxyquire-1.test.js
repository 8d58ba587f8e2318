// proxyquire 1 matches a stub with a require by their texts. The tests run on it, and their rewrites on real Jest.
const { Project } = require('../../support/project');

const FILES = {
  'package.json': { scripts: { test: 'mocha' }, devDependencies: { mocha: '^10.0.0', proxyquire: '^1.8.0' } },
  'src/colours.js': "module.exports = () => 'real';\n",
  'src/plain.js': "module.exports = require('./colours');\n",
  'src/computed.js': "module.exports = require(['.', 'colours'].join('/'));\n",
  'src/shapes/index.js': "module.exports = require('./round/circle');\n",
  'src/shapes/round/circle.js': "module.exports = require('../../colours');\n",
  'test/a.js': `const assert = require('assert');
const proxyquire = require('proxyquire');

const fake = (flags) => Object.assign(() => 'fake', flags);
const colourOf = (name, stubs) => proxyquire(name, stubs)();

it('passes: a global stub', () => assert.equal(colourOf('../src/shapes', { '../../colours': fake({ '@global': true }) }), 'fake'));
it('fails: a deep stub that is not global', () => assert.equal(colourOf('../src/shapes', { '../../colours': fake() }), 'fake'));
it('passes: the same spelling', () => assert.equal(colourOf('../src/plain', { './colours': fake() }), 'fake'));
it('fails: another spelling', () => assert.equal(colourOf('../src/plain', { './colours.js': fake() }), 'fake'));
it('passes: a computed name', () => assert.equal(colourOf('../src/computed', { './colours': fake() }), 'fake'));
it('passes: the real module afterwards', () => assert.equal(require('../src/shapes')(), 'real'));
`,
};

test('stubs serve the requires that they served', () => {
  const project = new Project(FILES, { mocha: 'mocha', proxyquire: 'proxyquire1' });
  const before = project.mocha();
  const stated = Object.keys(before).map((title) => [title, title.startsWith('fails') ? 'failed' : 'passed']);
  expect(stated).toHaveLength(6);
  expect(before).toEqual(Object.fromEntries(stated));
  project.migrate();
  expect(project.read('test/a.js')).not.toContain('proxyquire');
  expect(project.jest()).toEqual(before);
}, 60_000);
