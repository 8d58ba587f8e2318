const shim = require('../../src/compat');
const moodswing = require('../../src/compat/moodswing');
const { errorOf, failureOf, plain, topFrameOf } = require('./support');

shim.extend({
  toBeOld() {
    shim(this.actual).toEqual('old');
  },
  toBeNew: (received) => ({ pass: received === 'new', message: () => 'not new' }),
});

const FAILURES = {
  'a shared matcher': (why) => shim(1, why).toEqual(2),
  "expect@1's matcher": (why) => shim(0, why).toExist(),
  'a wrong argument': (why) => shim('1', why).toBeMoreThan(0),
  "Jest's matcher": (why) => shim([], why).toHaveLength(1),
  "Jest's matcher error": (why) => shim(1, why).toHaveLength(1),
  not: (why) => shim(1, why).not.toBe(1),
  resolves: (why) => shim(Promise.resolve(1), why).resolves.toBe(2),
  rejects: (why) => shim(Promise.resolve(1), why).rejects.toBe(1),
  'a custom expect@1 matcher': (why) => shim(1, why).toBeOld(),
  'a custom Jest matcher': (why) => shim(1, why).toBeNew(),
  "chai's method": (why) => shim(1, why).to.equal(2),
  "chai's property": (why) => shim(1, why).to.be.null,
  "chai's first link": (why) => shim(0, why).ok,
};
const WITHOUT_MESSAGE = {
  assert: () => shim.assert(false, 'no'),
  spyOn: () => shim.spyOn({}, 'missing'),
  extend: () => shim.extend(),
  moodswing: () => moodswing.expect(1).to({ be: 2 }),
};

const rejectionOf = (run) => (async () => run())().catch((error) => error);

test.each(Object.entries(FAILURES))('a custom message leads the failure of %s', async (_, assertion) => {
  const error = await rejectionOf(() => assertion('100%s why'));
  expect(error.message).toMatch(/^100%s why(\n\n|: ).+/);
  expect(error.stack).toContain('100%s why');
});

test.each(Object.entries({ ...FAILURES, ...WITHOUT_MESSAGE }))('the top frame of %s is the test', async (name, run) => {
  const frame = topFrameOf(await rejectionOf(() => run()));
  expect(frame).toContain(__filename);
  const line = require('node:fs').readFileSync(__filename, 'utf8').split('\n')[/:(\d+):\d+\)?$/.exec(frame)[1] - 1];
  expect(line.split(': (')[0]).toContain(name);
});

test("an error of the user's own keeps its stack", () => {
  function brokenComparator() {
    throw new Error('mine');
  }
  expect(topFrameOf(errorOf(() => shim([1]).toInclude(1, brokenComparator)))).toContain('brokenComparator');
});

test("expect@1's message is followed by Jest's diff", () => {
  const message = failureOf(() => shim({ a: 1, b: 2 }).toEqual({ a: 1, b: 3 }));
  expect(message).toMatch(/^Expected { a: 1, b: 2 } to equal { a: 1, b: 3 }\n\n/);
  expect(message).toContain('-   "b": 3,\n+   "b": 2,');
});

test('values that print alike get a reason', () => {
  expect(failureOf(() => shim({}).toBe({}))).toContain('equal, but not identical');
  expect(failureOf(() => shim(Object.create({})).toEqual({}))).toContain('Prototype');
});

test.each(['toBe', 'toEqual', 'toStrictEqual'])('%s gives Mocha what it draws a diff from', (name) => {
  const [actual, expected] = [{ a: 1 }, { a: 2 }];
  const error = errorOf(() => shim(actual)[name](expected));
  expect([error.actual, error.expected, error.showDiff]).toEqual([actual, expected, true]);
});

test('a failed toHaveBeenCalledWith lists the calls', () => {
  const spy = shim.createSpy();
  spy('a', 1);
  spy();
  expect(failureOf(() => shim(spy).toHaveBeenCalledWith('b'))).toBe(
    `spy was never called with [ 'b' ]\n\nNumber of calls: 2\n  1: "a", 1\n  2: no arguments`,
  );
  for (let call = 0; call < 10; call++) spy(call);
  expect(failureOf(() => shim(spy).toHaveBeenCalledWith('b'))).toMatch(/ {2}10: 7\n {2}and 2 more$/);
});

test.each([
  ['toBeLessThan', '1', [2], 'received value must be a number'],
  ['toBeLessThan', 1, ['2'], 'expected value must be a number'],
  ['toNotThrow', 1, [], 'received value must be a function'],
  ['toNotBeA', 1, [1], 'expected value must be a function or a string'],
  ['toExclude', 1, [1], 'received value must be an array, object, or a string'],
  ['toExcludeKeys', {}, ['a'], 'expected value must be an array'],
  ['toNotHaveBeenCalled', () => {}, [], 'received value must be a spy'],
])("a wrong argument of %s gets a matcher error in Jest's form", (name, actual, args, problem) => {
  const [hint, summary, shown] = plain(errorOf(() => shim(actual)[name](...args)).message).split('\n\n');
  expect(hint).toBe(`expect(received).${name}(${args.length > 0 ? 'expected' : ''})`);
  expect(summary).toBe(`Matcher error: ${problem}`);
  expect(shown).toMatch(/has type: +\w+\n\w+ has value: /);
});
