// What only older versions of AVA have: callbacks, macros as plain functions, and their own compiler.
const { RealProject, testSameVerdicts } = require('../object-tests/real-runs');

const TESTS = `const test = require('ava');
const withServer = require('./helpers/server');

function adds(t, a, b) {
  t.is(a + b, 3);
}
adds.title = (given, a, b) => given + ': ' + a + ' and ' + b;

test('passes', adds, 1, 2);
test('fails', adds, 2, 2);

test.beforeEach.cb((t) => {
  setImmediate(() => {
    t.context = { port: 80 };
    t.end();
  });
});

test.cb('passes: ends without an assertion', (t) => setImmediate(t.end));
test.serial.cb('fails: ends with an error', (t) => {
  setImmediate(t.end, new Error('boom'));
});
test('passes: a macro calls it back', withServer, async (t, server) => {
  t.is(server.port, t.context.port);
});
test('fails: a macro swallows its error', withServer, (t, server) => {
  t.is(server.port, 1);
});
`;

const SERVER = `module.exports = async (t, run) => {
  try {
    await run(t, { port: 80 });
  } catch (error) {
    return error;
  }
};
`;

describe('AVA 3', () => {
  testSameVerdicts(() => new RealProject('ava3', 'ava', { 'test/a.js': TESTS, 'test/helpers/server.js': SERVER }));
});

describe('AVA 0.25', () => {
  const loop = (title, list) => `test('${title}', t => {\n  ${list}.forEach(row => t.is(row, one))\n})\n`;
  const files = {
    'test.js': `import test from 'ava'\nimport one from './one'\n\n${loop('passes: a', '[1]')}${loop('fails: b', '[2]')}${loop('fails: c', '[]')}`,
    'one.js': 'module.exports = 1\n',
  };
  testSameVerdicts(
    () => new RealProject('ava025', 'ava', files),
    (project) => expect(project.read('test.js').match(/hasAssertions/g)).toHaveLength(1),
  );
});
