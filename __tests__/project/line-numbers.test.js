const { Project } = require('../support/project');

test('a test that looks for its own line in a stack trace still finds it', () => {
  const test = `const {
  it,
} = require('mocha');
const { expect } = require('chai');
const error = new Error('here');
it('passes', () => { expect(error.stack).to.include('a.js:5'); });
it('fails', () => { expect(error.stack).to.include('a.js:1'); });
`;
  const manifest = { scripts: { test: 'mocha' }, devDependencies: { chai: '^4', mocha: '^10' } };
  const project = new Project({ 'package.json': manifest, 'test/a.js': test }, { chai: 'chai', mocha: 'mocha' });
  expect(project.mocha()).toEqual({ passes: 'passed', fails: 'failed' });
  project.migrate();
  expect(project.jest()).toEqual({ passes: 'passed', fails: 'failed' });
});
