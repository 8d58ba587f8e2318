const { Queue, parse } = require('../');

const isEmpty = (queue) => expect(queue.size).toBe(0); // nothing is left

const teardowns = [];

afterEach(async () => {
  for (const teardown of teardowns.splice(0)) await teardown();
});

test('parses a job', () => {
  expect(parse('a=1')).toStrictEqual({ a: 1 });
  expect(() => parse('=')).toThrow({
    asymmetricMatch: (error) => /^SyntaxError: no name$/.test(String(error))
  });
});

test('runs each job', () => {
  expect.assertions(2);
  const queue = new Queue();
  teardowns.push(() => queue.close());
  queue.push('a', (error, result) => {
    expect(error).toBeFalsy();
    expect(result).toBe('A');
  });
});

test('drains', (done) => {
  const queue = new Queue();
  queue.on('error', (error) => expect(new Error(error)).toBeUndefined());
  queue.drain(() => {
    isEmpty(queue);
    done();
  });
}, 500);

describe('a full queue', () => {
  let queue;

  test('a full queue', () => {
    queue = new Queue({ limit: 0 });
    expect(queue.isFull).toBeTruthy();
  });

  test('refuses a job', () => {
    expect(queue.push('a')).toBeFalsy();
  });

  (process.platform === 'win32' ? test.skip : test)('signals', async () => {
    expect(await queue.signal()).toMatch(/^SIG/);
  });
});
