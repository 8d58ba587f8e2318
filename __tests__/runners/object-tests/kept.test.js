// What has no counterpart keeps its file as it is, and the report says why.
const { migrate } = require('../../support/verdicts');

const HEADERS = { tape: "const test = require('tape');", ava: "import test from 'ava';" };

test.each([
  ['tape', "test('a', (t) => { t.ok(1); });", 'Nothing ends this test'],
  ['tape', "test('a', (t) => { state.t = t; t.end(); });", 'stored or passed'],
  ['tape', "test('a', (t) => require('a-package')(t));", 'cannot be found'],
  ['tape', "test('a', async (t) => t[method](1));", 'computed'],
  ['tape', "test('a', async function () { this.ok(1); });", 'without a name'],
  ['tape', "const is = (t) => t.ok(1); is(assert); test('a', async (t) => is(t));", 'something else'],
  ['tape', "test('a', options(), async (t) => t.ok(1));", 'options are computed'],
  ['tape', "test('a', (t) => { load(() => t.test('b', async () => {})); });", 'as it goes'],
  ['tape', "test('a', (t) => { for (const n of [1]) { t.ok(n); t.test('b', async () => {}); } });", 'very code'],
  [
    'tape',
    "test('a', (t) => { const all = []; all.push(1); all.forEach(() => t.test('b', async () => {})); });",
    'as it goes',
  ],
  ['tape', "test('a', (t) => {\n  t.plan(1);\n  t.ok(1, 'why', { skip: isCi });\n});", 'cannot skip one'],
  ['tape', "test.onFailure(stop); test('a', async (t) => t.ok(1));", 'nothing like'],
  ['tape', "const wrapped = require('tape-catch'); test('a', async (t) => t.ok(1));", 'works only with tape'],
  ['ava', "test('a', async (t) => (await t.try(run)).commit());", 'nothing like `try`'],
  ['ava', "test('a', (t) => { t.throwsAsync(run); });", 'Nothing waits'],
  ['ava', "test('a', (t) => t.throws(run, wanted));", 'computed'],
  ['ava', "test('a', (t) => t.is(next(), t.throws(run).line));", 'within an expression'],
  ['ava', "test.beforeEach((t) => t.pass()); test('a', (t) => { t.plan(1); t.pass(); });", 'would also count'],
  ['ava', 'const set = (t) => { t.context = 1; }; test.beforeEach((t) => set(t));', 'replaces the whole context'],
  ['ava', "test('a', (t) => { if (isCi) t.timeout(5); t.pass(); });", 'time limit'],
])('%s: %s', (runner, code, reason) => {
  const text = `${HEADERS[runner]}\n${code}\n`;
  const result = migrate(text);
  expect(result.code).toBe(text);
  expect(result.findings).toEqual([
    expect.objectContaining({ code: 'file-stays', message: expect.stringContaining(reason) }),
  ]);
});

test.each([
  ['tape', "test('a', (t) => { t.plan(1); later(() => t.ok(1)); });", ['tape-plan-waits']],
  ['tape', "test('a', (t) => { t.plan(1); [1].forEach(() => t.ok(1)); });", []],
  [
    'ava',
    "let n; test('a', async (t) => { t.pass(); await 0; n = 1; }); test('b', (t) => t.falsy(n));",
    ['ava-concurrent'],
  ],
  ['ava', "let n; test.serial('a', async (t) => { t.pass(); await 0; n = 1; }); test('b', (t) => t.truthy(n));", []],
  ['ava', "let n; test('a', (t) => t.truthy(n)); test.serial(title, (t) => t.truthy((n = 1)));", ['ava-order']],
])('findings of %s: %s', (runner, code, codes) => {
  expect(migrate(`${HEADERS[runner]}\n${code}\n`).findings.map((finding) => finding.code)).toEqual(codes);
});
