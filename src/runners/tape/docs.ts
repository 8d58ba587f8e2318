// The entries of tape's own API in the manual.
import { TARGET } from '../../code/target-api';
import type { DialectDocs } from '../../model/docs';

const rule = (name: string, summary: string, ...examples: string[]) => ({ id: `tape/${name}`, summary, examples });

export const docs: DialectDocs = {
  name: 'tape',
  title: 'tape',
  preamble: "const test = require('tape');",
  rules: [
    rule(
      'test',
      'The options `skip` and `timeout` move into the definition. A test with `todo`, whose failures did not count, is skipped.',
      "test('a', { skip: isWindows, timeout: 500 }, async (t) => t.ok(value))",
    ),
    rule(
      'hook',
      '`onFinish` becomes a hook that runs after the tests of its file.',
      'test.onFinish(() => server.close())',
    ),
    rule(
      'subtest',
      'A test with subtests becomes a `describe`. What it did itself becomes the first test in there, or a hook if it asserted nothing.',
      "test('a', (t) => { t.test('b', async (st) => st.ok(value)); })",
      "test('a', (t) => { load(() => t.test('b', async (st) => st.ok(value))); })",
    ),
    rule(
      'test-object',
      "The test's object is followed under any name, through destructuring, and into helpers, also in other files. Its parameter and its argument go.",
      "const check = (t, n) => t.ok(n); test('a', async (t) => check(t, 1))",
      "test('a', async (t) => { suite.current = t; })",
    ),
    rule(
      'plan',
      'Becomes expect.assertions. Where assertions come in callbacks, a setup file makes that wait for its count.',
      "test('a', (t) => { t.plan(1); t.ok(value); })",
    ),
    rule(
      'end',
      'It goes where the test would end there anyway, and otherwise becomes `done`.',
      "test('a', (t) => { t.ok(value); t.end(); })",
      "test('a', (t) => { save(t.end); })",
    ),
    rule(
      'teardown',
      'It runs after its test, in the same order.',
      "test('a', async (t) => { t.teardown(() => server.close()); })",
    ),
    rule('time-limit', '`timeoutAfter` moves into the definition.', "test('a', async (t) => { t.timeoutAfter(500); })"),
    rule('log', '`comment` becomes console.log.', "test('a', async (t) => { t.comment('ready'); })"),
    rule(
      'title',
      `\`name\` becomes the title itself, or is read from ${TARGET}'s state.`,
      "test('a', async (t) => { open(t.name); })",
    ),
  ],
  findings: [
    {
      code: 'tape-plan-waits',
      meaning:
        'A plan kept its test open, and this run cannot write the setup file that makes expect.assertions do so.',
      example: "test('a', (t) => { t.plan(1); setTimeout(() => t.pass()); })",
    },
  ],
};
