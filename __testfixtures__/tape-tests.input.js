const test = require('tape');
const { Queue, parse } = require('../');

const isEmpty = (t, queue) => t.equal(queue.size, 0, 'nothing is left');

test('parses a job', (t) => {
  t.deepEqual(parse('a=1'), { a: 1 });
  t.throws(() => parse('='), /^SyntaxError: no name$/);
  t.end();
});

test('runs each job', (t) => {
  t.plan(2);
  const queue = new Queue();
  t.teardown(() => queue.close());
  queue.push('a', (error, result) => {
    t.error(error);
    t.equal(result, 'A');
  });
});

test('drains', { timeout: 500 }, (t) => {
  const queue = new Queue();
  queue.on('error', t.fail);
  queue.drain(() => {
    isEmpty(t, queue);
    t.end();
  });
});

test('a full queue', (t) => {
  const queue = new Queue({ limit: 0 });
  t.ok(queue.isFull);

  t.test('refuses a job', ({ notOk, end }) => {
    notOk(queue.push('a'));
    end();
  });

  t.test('signals', { skip: process.platform === 'win32' }, async (st) => {
    st.match(await queue.signal(), /^SIG/);
  });

  t.end();
});
