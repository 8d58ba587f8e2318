// The entries of AVA's own API in the manual.
import { TARGET } from '../../code/target-api';
import type { DialectDocs } from '../../model/docs';

const rule = (name: string, summary: string, ...examples: string[]) => ({ id: `ava/${name}`, summary, examples });

export const docs: DialectDocs = {
  name: 'ava',
  title: 'AVA',
  preamble: "import test from 'ava';",
  rules: [
    rule(
      'test',
      'Tests run one after another, so `serial` goes. A test that may make no assertion is told that it must.',
      "test.serial.failing('a', (t) => t.is(value, 1))",
      "test('a', (t) => { for (const row of rows) t.truthy(row); })",
      "test.todo('a')",
    ),
    rule(
      'hook',
      'A hook loses its title. Those that run after tests now always run.',
      "test.after.always('clean up', () => server.close())",
    ),
    rule(
      'macro',
      'A macro becomes a plain function, or an object with `exec` and `title`, which the test calls.',
      "const doubles = test.macro((t, a, b) => t.is(a * 2, b)); test('a', doubles, 2, 4)",
    ),
    rule(
      'context',
      'Becomes a variable of the file. If tests change it, each gets a copy, as before.',
      "test.before((t) => { t.context.port = 80; }); test('a', (t) => t.is(t.context.port, 80))",
    ),
    rule(
      'test-object',
      "The test's object is followed under any name, through destructuring, and into helpers, also in other files. Its parameter and its argument go.",
      "const check = (t, n) => t.truthy(n); test('a', (t) => check(t, 1))",
      "test('a', (t) => { suite.current = t; })",
    ),
    rule('plan', 'Becomes expect.assertions.', "test('a', (t) => { t.plan(1); run(() => t.pass()); })"),
    rule('end', 'In `test.cb`, it becomes `done`.', "test.cb('a', (t) => { save(t.end); })"),
    rule(
      'teardown',
      'It runs after its test, the last one first.',
      "test('a', (t) => { t.teardown(() => server.close()); t.pass(); })",
    ),
    rule('time-limit', '`timeout` moves into the definition.', "test('a', (t) => { t.timeout(500); t.pass(); })"),
    rule('log', '`log` becomes console.log.', "test('a', (t) => { t.log(value); t.pass(); })"),
    rule(
      'title',
      `\`title\` becomes the title itself, or is read from ${TARGET}'s state.`,
      'test(name, (t) => t.truthy(open(t.title)))',
    ),
    rule(
      'order',
      'Serial tests ran first. They move above the others where the two kinds share a variable.',
      "let n = 0; test('a', (t) => t.is(n, 1)); test.serial('b', (t) => t.is(++n, 1));",
    ),
  ],
  findings: [
    {
      code: 'ava-order',
      meaning: 'A serial test ran before the tests above it, may share a variable with them, and cannot be moved.',
      example: "let n = 0; test('a', (t) => t.is(n, 1)); test.serial(name, (t) => t.is(++n, 1));",
    },
    {
      code: 'ava-concurrent',
      meaning:
        'A test reads a variable that an earlier one sets after it has waited. The two ran at the same time, and now run in turn.',
      example:
        "let n = 0; test('a', async (t) => { n = 1; await t.notThrowsAsync(run); n = 2; }); test('b', (t) => t.is(n, 1));",
    },
  ],
};
