import { parse, Store } from '../index.js';

let context;

beforeEach(() => {
  context = {};
});

beforeEach(() => {
  context.store = new Store();
});

afterEach(() => context.store.close());

const parses = (text, wanted) => {
  expect(parse(text)).toStrictEqual(wanted);
};

test('parses a pair', () => parses('a=1', { a: 1 }));

test('refuses an empty name', () => {
  expect(() => parse('=')).toThrow(
    expect.objectContaining({
      name: 'SyntaxError',
      message: expect.stringMatching(/no name/)
    })
  );
  let error;
  try {
    parse('a');
  } catch (thrownError) {
    error = thrownError;
  }
  expect(error).toBeInstanceOf(Error);
  expect(error.column).toBe(2);
});

test('saves', async () => {
  const { store } = context;
  await expect(store.save(null)).rejects.toEqual(
    expect.objectContaining({ code: 'ENULL' })
  );
  expect(store.size).toBe(0); // nothing was saved
}, 500);

test('lists only rows', () => {
  expect.hasAssertions();
  for (const row of context.store) expect(row).toMatchObject({ kind: 'row' });
});

test.failing('keeps the order', () => expect(
  parse('b=1&a=2').text
).toMatch(/^b/));

test.todo('streams');
