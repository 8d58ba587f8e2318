// AVA's hooks, context, macros and order, on real AVA 6 against real Jest and Vitest.
const { RealProject, testSameVerdicts } = require('../object-tests/real-runs');

const TESTS = `import test from 'ava';
import { hasRows, parses } from './helpers/checks.js';

const quietly = (action) => { try { action(); } catch {} };
const parse = (text) => {
  if (!text) throw Object.assign(new RangeError('no text'), { line: 1 });
};

test.before('open', (t) => {
  t.context.port = 80;
});

test.beforeEach(t => t.context.close = () => { throw new Error('it was taken for a teardown'); });

test.beforeEach((t) => {
  t.context.rows = [1];
});

test.after.always((t) => {
  t.is(t.context.rows, undefined);
});

test('passes: has a context of its own', (t) => {
  t.context.rows.push(2);
  t.context.mark = true;
  t.deepEqual(t.context.rows, [1, 2]);
});

test('passes: and so has this', ({ context, is }) => {
  is(context.mark, undefined);
  is(context.port, 80);
});

test('passes: a helper reads the context', (t) => hasRows(t, 1));
test('fails: a helper reads the context', (t) => hasRows(t, 2));

const doubles = test.macro((t, input, wanted) => t.is(input * 2, wanted));
const halves = test.macro({
  exec(t, input, wanted) {
    t.is(input / 2, wanted);
  },
  title: (given, input) => \`\${given}: halves \${input}\`,
});

test('passes: a macro', doubles, 2, 4);
test('fails: a macro', doubles, 2, 6);
test('passes', halves, 4, 2);
test('fails', halves, 5, 2);
test(parses, '1');
for (var i = 0; i < 2; i++) test(\`passes: a changing argument \${i}\`, doubles, i, i + i);

test('fails: asserts nothing', () => {});
test('fails: asserts nothing this time', (t) => {
  for (const row of []) t.truthy(row);
});
test('fails: a macro that asserts nothing', (t, rows) => rows.forEach((row) => t.truthy(row)), []);
test('fails: a plan does not wait', (t) => {
  t.plan(2);
  t.pass();
});
test('fails: a catch cannot swallow a failure', (t) => {
  quietly(() => t.is(1, 2));
  t.pass();
});
test.failing('known to fail', (t) => quietly(() => {}) ?? t.is(1, 2));
test.failing('fails: no longer fails', (t) => t.pass());
test.todo('skips: later');
test.serial.skip('skips: not now', (t) => t.fail());

test('passes: reads the error', async (t) => {
  const error = t.throws(() => parse(''), { instanceOf: RangeError });
  t.is(error.line, 1);
  t.is(t.throws(() => parse('')).message, 'no text');
  const { line } = await t.throwsAsync(async () => parse(t.context.text), { message: /^no/ });
  t.is(line, 1);
  t.plan(6);
});
test('passes: handles a rejection late', async (t) => {
  const task = Promise.reject(new Error('boom'));
  await new Promise((resolve) => setTimeout(resolve, 5));
  await t.throwsAsync(task);
});
test('fails: there is no error to read', async (t) => {
  const error = await t.throwsAsync(Promise.resolve(1));
  t.not(error, 1);
});
`;

const CHECKS = `import test from 'ava';

export function hasRows(t, count) {
  t.is(t.context.rows.length, count);
}

export const parses = test.macro({
  exec: (t, text) => t.truthy(Number(text)),
  title: (_, text) => 'passes: parses ' + text,
});
`;

const ORDER = `import test from 'ava';

const log = [];

test('passes: runs after the serial tests', (t) => {
  t.deepEqual(log, ['serial', 'second', 'first']);
});

// It ran first.
test.serial('passes: cleans up', async (t) => {
  t.timeout(5000);
  t.teardown(() => log.push('first'));
  t.teardown(async () => log.push('second'));
  log.push('serial');
  t.is(process.env.STAGE + process.env.NODE_ENV + globalThis.isReady, 'onetesttrue');
});
`;

const files = {
  'test/store.js': TESTS,
  'test/order.js': ORDER,
  'test/helpers/checks.js': CHECKS,
  'test/_ready.js': 'globalThis.isReady = true;\n',
  'ava.config.js': "export default { require: ['./test/_ready.js'], environmentVariables: { STAGE: 'one' } };\n",
};

testSameVerdicts(
  () => new RealProject('ava', 'ava', files, { type: 'module' }),
  (project, target, report) => {
    expect(Object.keys(project.manifest.devDependencies)).not.toContain('ava');
    expect(report.files.find(({ path }) => path === 'ava.config.js').deleted).toBe(true);
  },
);
