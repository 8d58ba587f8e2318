// Spies, the clock and custom matchers, on real Jasmine and then on real Jest and Vitest.
const { testSameVerdicts } = require('../object-tests/real-runs');
const { JasmineProject } = require('./real-jasmine');

const STRATEGIES = `
const { createSpy, any } = jasmine;
const api = { base: 10, add(n) { return this.base + n; }, get size() { return 1; }, Thing: function () { this.real = true; } };

describe('a spy', () => {
  beforeEach(() => {
    spyOn(api, 'add');
  });
  it('passes: does nothing at first', () => {
    expect(api.add(1)).toBeUndefined();
    expect(createSpy('named', () => 1)()).toBeUndefined();
    expect(createSpy('named', () => 1).and.callThrough()()).toBe(1);
  });
  it('passes: goes back to the real method, and keeps its calls', () => {
    api.add.and.returnValue(0);
    api.add(1);
    api.add.and.callThrough();
    expect(api.add(2)).toBe(12);
    expect(api.add.calls.allArgs()).toEqual([[1], [2]]);
    api.add.and.stub();
    expect(api.add(2)).toBeUndefined();
  });
  it('passes: forgets its values with the next strategy', () => {
    const spy = createSpy().and.returnValues(1, 2, 3);
    expect(spy()).toBe(1);
    spy.and.returnValue(9);
    expect(spy()).toBe(9);
  });
  it('passes: runs out of values', () => {
    api.add
      .and.returnValues(1, 2);
    expect([api.add(), api.add(), api.add()]).toEqual([1, 2, undefined]);
  });
  it('passes: throws, resolves and rejects', async () => {
    const error = new TypeError('no');
    expect(createSpy().and.throwError('boom')).toThrowError('boom');
    expect(createSpy().and.throwError(error)).toThrow(error);
    await expectAsync(createSpy().and.resolveTo(1)()).toBeResolvedTo(1);
    await expectAsync(createSpy().and.rejectWith(error)()).toBeRejectedWith(error);
  });
  it('passes: keeps its strategy over a reset', () => {
    api.add.and.callFake((n) => n * 2);
    api.add(1);
    api.add.calls.reset();
    expect(api.add.calls.any()).toBeFalse();
    expect(api.add(2)).toBe(4);
    const call = api.add.calls.mostRecent();
    expect([call.args, call.object, call.returnValue]).toEqual([[2], api, 4]);
  });
  it('passes: stands for a class', () => {
    spyOn(api, 'Thing');
    expect(new api.Thing().real).toBeUndefined();
    api.Thing.and.returnValue({ fake: true });
    expect(new api.Thing().fake).toBeTrue();
  });
  it('passes: stands for a getter', () => {
    spyOnProperty(api, 'size').and.returnValue(5);
    expect(api.size).toBe(5);
  });
  it('fails: has no arguments of a call that was not made', () => {
    expect(api.add.calls.mostRecent().args).not.toEqual([1]);
  });
});

describe('a strategy by arguments', () => {
  it('passes: falls back on the usual one', () => {
    spyOn(api, 'add').and.callThrough().withArgs(1).and.returnValue('one').withArgs(any(String)).and.throwError('text');
    expect([api.add(1), api.add(2)]).toEqual(['one', 12]);
    expect(() => api.add('a')).toThrowError('text');
  });
  it('fails: refuses other arguments without one', () => {
    createSpy().withArgs(1).and.returnValue(1)(2);
  });
});

describe('an object of spies', () => {
  it('passes: has its methods and properties', () => {
    const names = ['a', 'b'];
    const listed = jasmine.createSpyObj('listed', names);
    const store = jasmine.createSpyObj({ load: 1, 'load-all': [1] }, { name: 'store' });
    listed.b.and.callThrough();
    expect([listed.a(), listed.b(), store.load(), store.name]).toEqual([undefined, undefined, 1, 'store']);
    expect(jasmine.isSpy(store['load-all'])).toBeTrue();
  });
  it('passes: is made of every function', () => {
    const tools = { a: () => 1, n: 1 };
    spyOnAllFunctions(tools);
    expect([tools.a(), tools.n]).toEqual([undefined, 1]);
  });
});
`;

const LAYERED = `
const files = { read: (name) => 'real ' + name };

describe('a later strategy by arguments', () => {
  beforeEach(() => {
    spyOn(files, 'read').and.callThrough();
  });
  it('passes: builds on what the hook has set', () => {
    files.read.withArgs('a').and.returnValue('A');
    files.read.withArgs('b').and.callFake((name) => name + name);
    expect(['a', 'b', 'c'].map((name) => files.read(name))).toEqual(['A', 'bb', 'real c']);
  });
});
`;

const LIFETIME = `
const door = { open: () => 'real', close: () => 'real' };

describe('a suite with a spy of its own', () => {
  beforeAll(() => {
    spyOn(door, 'open').and.returnValue('suite');
  });
  it('passes: adds one in a test', () => {
    spyOn(door, 'close').and.returnValue('test');
    expect([door.open(), door.close()]).toEqual(['suite', 'test']);
  });
  it("passes: keeps the suite's and has lost the test's", () => {
    expect([door.open(), door.close()]).toEqual(['suite', 'real']);
    expect(door.open).toHaveBeenCalledTimes(2);
    spyOn(door, 'close');
  });
});

describe('the next suite', () => {
  let seen;
  beforeAll(() => {
    seen = [door.open(), door.close()];
  });
  it('passes: meets no spy', () => {
    expect(seen).toEqual(['real', 'real']);
  });
});
`;

const CLOCK = `
describe('the clock', () => {
  const clock = jasmine.clock();
  afterEach(() => clock.uninstall());
  it('passes: fakes timers, and not the date or ticks', async () => {
    clock.install();
    const ring = jasmine.createSpy();
    const start = Date.now();
    setTimeout(ring, 1e7);
    await new Promise((resolve) => process.nextTick(() => setImmediate(resolve)));
    expect(ring).not.toHaveBeenCalled();
    clock.tick(1e7);
    expect(ring).toHaveBeenCalled();
    expect(Date.now() - start).toBeLessThan(1e6);
  });
  it('passes: moves a date that was set', () => {
    jasmine.clock().install();
    jasmine.clock().mockDate(new Date(1000));
    jasmine.clock().tick(5);
    expect(Date.now()).toBe(1005);
  });
  it('passes: sets the date alone', async () => {
    jasmine.clock().mockDate(new Date(1000));
    await new Promise((resolve) => setTimeout(resolve, 5));
    expect(Date.now()).toBe(1000);
  });
  it('passes: is installed for one function', () => {
    const ring = jasmine.createSpy();
    jasmine.clock().withMock(() => {
      setTimeout(ring, 5);
      jasmine.clock().tick(5);
    });
    expect(ring).toHaveBeenCalled();
  });
});
`;

const MATCHERS = `
const matchers = {
  toHaveId: (util) => ({
    compare(actual, id) {
      const result = { pass: util.equals(actual.id, id) };
      result.message = 'Expected another id';
      return result;
    },
  }),
  toBeSet: () => ({ compare: (actual) => ({ pass: actual }), negativeCompare: (actual) => ({ pass: actual === null }) }),
};

beforeEach(() => {
  jasmine.addMatchers(matchers);
  jasmine.addMatchers({
    toBeLong() {
      return {
        compare(actual) {
          const pass = actual.length;
          return { pass };
        },
      };
    },
  });
  jasmine.addAsyncMatchers({ toGiveOne: () => ({ compare: async (promise) => ({ pass: (await promise) === 1 }) }) });
  jasmine.addCustomEqualityTester((a, b) => (a instanceof URL && typeof b === 'string' ? a.href === b : undefined));
});
`;

const CUSTOM = `
it('passes: custom matchers', async () => {
  expect({ id: [1] }).toHaveId([1]);
  expect({ id: { a: undefined } }).not.toHaveId({});
  expect(null).not.toBeSet();
  expect('a').toBeLong();
  expect(new URL('a:b')).toEqual('a:b');
  await expectAsync(Promise.resolve(1)).toGiveOne();
});
it('fails: a negation of its own', () => {
  expect(0).not.toBeSet();
});
it('fails: a plain custom matcher', () => {
  expect('').toBeLong();
});
it('fails: an async custom matcher', async () => {
  await expectAsync(Promise.resolve(2)).toGiveOne();
});
`;

testSameVerdicts(
  () =>
    new JasmineProject({
      'spec/strategiesSpec.js': STRATEGIES,
      'spec/layeredSpec.js': LAYERED,
      'spec/lifetimeSpec.js': LIFETIME,
      'spec/clockSpec.js': CLOCK,
      'spec/helpers/matchers.js': MATCHERS,
      'spec/customSpec.js': CUSTOM,
    }),
);
