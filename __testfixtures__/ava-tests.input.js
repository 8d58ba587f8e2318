import test from 'ava';
import { parse, Store } from '../index.js';

test.beforeEach((t) => {
  t.context.store = new Store();
});

test.afterEach.always('close', (t) => t.context.store.close());

const parses = test.macro((t, text, wanted) => {
  t.deepEqual(parse(text), wanted);
});

test('parses a pair', parses, 'a=1', { a: 1 });

test('refuses an empty name', (t) => {
  t.throws(() => parse('='), { instanceOf: SyntaxError, message: /no name/ });
  const error = t.throws(() => parse('a'));
  t.is(error.column, 2);
});

test.serial('saves', async (t) => {
  t.timeout(500);
  const { store } = t.context;
  await t.throwsAsync(store.save(null), { code: 'ENULL' });
  t.true(store.size === 0, 'nothing was saved');
});

test('lists only rows', (t) => {
  for (const row of t.context.store) t.like(row, { kind: 'row' });
});

test.failing('keeps the order', (t) => t.regex(parse('b=1&a=2').text, /^b/));

test.todo('streams');
