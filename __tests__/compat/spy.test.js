const legacy = require('expect-legacy');
const fc = require('fast-check');
const shim = require('../../src/compat');
const { passes } = require('./support');

afterEach(() => [legacy, shim].forEach((library) => library.restoreSpies()));

const ANSWERS = [undefined, 0, 'value'];
const STEPS = {
  call: ({ owner }, n) => owner.method(n),
  callAlone: ({ spy }, n) => spy(n, n),
  construct: ({ spy: Spy }, n) => new Spy(n) instanceof Spy,
  andCall: ({ spy }, n) => spy.andCall(n ? (x) => `fake ${x}` : undefined) === spy,
  andCallThrough: ({ spy }) => spy.andCallThrough() === spy,
  andReturn: ({ spy }, n) => spy.andReturn(ANSWERS[n]) === spy,
  andThrow: ({ spy }, n) => spy.andThrow(ANSWERS[n]) === spy,
  getLastCall: ({ spy }) => spy.getLastCall()?.arguments,
  reset: ({ spy }) => spy.reset(),
  restore: ({ spy }) => spy.restore(),
  destroy: ({ spy }) => spy.destroy(),
  restoreSpies: ({ library }) => library.restoreSpies(),
  spyAgain: ({ library, owner, spy }) => library.spyOn(owner, 'method') === spy,
  truncate: ({ spy }) => (spy.calls.length = 0),
  replace: ({ spy }) => (spy.calls = spy.calls.slice(1)).length,
  shift: ({ spy }) => spy.calls.shift()?.arguments,
};

/** Everything that a test could observe of a spy after each step. */
function trace(library, steps, afterStep = () => {}) {
  library.restoreSpies();
  const owner = { method: (x) => `real ${x}` };
  const spy = library.spyOn(owner, 'method');
  return steps.map(([step, n]) => {
    let outcome;
    try {
      outcome = { returned: STEPS[step]({ library, owner, spy }, n) };
    } catch (thrown) {
      outcome = { thrown };
    }
    afterStep(spy);
    const calls = spy.calls.map((call) => [call.context === owner, typeof call.context, call.arguments]);
    return { outcome, calls, spied: library.isSpy(owner.method) };
  });
}

test("any sequence of steps acts as in expect@1, and Jest's record follows", () => {
  const step = fc.tuple(fc.constantFrom('call', 'call', ...Object.keys(STEPS)), fc.nat(2));
  const sameRecord = ({ calls, mock }) => {
    expect(mock.calls).toEqual(calls.map((call) => call.arguments));
    expect(mock.lastCall).toEqual(calls.at(-1)?.arguments);
    expect(mock.results).toHaveLength(calls.length);
  };
  const property = fc.property(fc.array(step, { maxLength: 12, size: 'max' }), fc.boolean(), (steps, readsMock) => {
    expect(trace(shim, steps, readsMock ? sameRecord : undefined)).toEqual(trace(legacy, steps));
  });
  fc.assert(property, { seed: 20, numRuns: 300 });
});

test("a spy has expect@1's keys, the arity of its function, and every member of a Jest mock", () => {
  const spy = shim.createSpy((a, b) => a + b);
  expect(Object.keys(spy).sort()).toEqual(Object.keys(legacy.createSpy()).sort());
  expect(spy).toHaveLength(2);
  expect(Reflect.ownKeys(spy)).toEqual(expect.arrayContaining(Object.keys(jest.fn())));
  expect([jest.isMockFunction(spy), legacy.isSpy(spy)]).toEqual([true, true]);
});

test("both real libraries' matchers accept a spy", () => {
  const spy = shim.createSpy().andReturn(3);
  for (const library of [legacy, expect, shim]) expect(passes(() => library(spy).toHaveBeenCalled())).toBe(false);
  spy(1);
  for (const library of [legacy, expect, shim]) {
    expect([1, 2].map((n) => passes(() => library(spy).toHaveBeenCalledWith(n)))).toEqual([true, false]);
  }
  expect(spy).toHaveReturnedWith(3);
});

test.each([
  ['Jest', () => jest.fn()],
  ['expect@1', () => legacy.createSpy()],
])("the shim's matchers accept a spy of %s", (_, create) => {
  const spy = create();
  shim(spy).toNotHaveBeenCalled();
  spy(1);
  shim(spy).toHaveBeenCalled().toHaveBeenCalledWith(1).toHaveBeenCalledWith(shim.any(Number));
  expect(passes(() => shim(spy).toHaveBeenCalledWith(2))).toBe(false);
  expect(passes(() => shim(spy).toNotHaveBeenCalled())).toBe(false);
});

test('the API that was used last decides what a spy does', () => {
  const spy = shim.createSpy().andThrow(new Error('first'));
  expect(spy.mockReturnValue(1)()).toBe(1);
  expect(spy.andReturn(2)()).toBe(2);
  expect([spy.mockReturnValueOnce(3)(), spy()]).toEqual([3, 2]);
  expect(spy.mockReset()()).toBeUndefined();
});

test.each([
  ['mockClear', (spy) => spy.mockClear(), []],
  ['clearAllMocks', () => jest.clearAllMocks(), []],
  ['emptying mock.calls', (spy) => (spy.mock.calls.length = 0), []],
  ['shifting mock.calls', (spy) => spy.mock.calls.shift(), [{ context: 'that', arguments: [2] }]],
])('%s shows in calls', (_, clear, left) => {
  const spy = shim.createSpy();
  spy(1);
  spy.call('that', 2);
  clear(spy);
  expect(spy.calls).toEqual(left);
});

test.each([
  ['mockRestore', (spy) => spy.mockRestore()],
  ['restoreAllMocks', () => jest.restoreAllMocks()],
])('%s puts the method back', (_, restore) => {
  const method = () => {};
  const owner = { method };
  restore(shim.spyOn(owner, 'method'));
  expect(owner.method).toBe(method);
});

test("restoreSpies leaves Jest's spies alone", () => {
  const owner = { method() {} };
  shim.spyOn(owner, 'method').restore();
  const jestSpy = jest.spyOn(owner, 'method');
  shim.restoreSpies();
  expect(owner.method).toBe(jestSpy);
});

test('what is no function is refused', () => {
  expect(() => shim.createSpy(1)).toThrow('createSpy needs a function');
  expect(() => shim.spyOn({ a: 1 }, 'a')).toThrow("Cannot spyOn the 'a' property; it is not a function");
});
