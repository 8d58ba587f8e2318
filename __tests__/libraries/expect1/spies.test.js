const { testForms } = require('../../support/verdicts');

const PREAMBLE = "const expect = require('expect-legacy');";
const SPY = 'const spy = expect.createSpy(); x(spy);';
const API = 'const api = { go: (n) => n };';

describe('records of calls', () => {
  testForms(
    PREAMBLE,
    `
    exact | caller | ${SPY} expect(spy).toNotHaveBeenCalled()
    near  | caller | ${SPY} expect(spy).toHaveBeenCalledWith(1)
    near  | caller | ${SPY} expect(spy).toHaveBeenCalledWith({ a: 1 })
    exact | caller | ${SPY} expect(spy.calls.length).toBe(0)
    exact | caller | ${SPY} expect(spy.calls.length).toNotBe(2)
    exact | caller | ${SPY} expect(spy.calls[0].arguments[1]).toBe(2)
    exact | caller | ${SPY} expect(spy.calls[spy.calls.length - 1].arguments.length).toBe(2)
    near  | caller | ${SPY} expect(spy.calls[0].context).toBe(Shape)
    near  | caller | ${SPY} expect(spy.getLastCall().context).toBe(Shape)
    exact | caller | ${SPY} expect(spy.getLastCall().arguments[0]).toBe(1)
    exact | caller | ${SPY} expect(spy.calls[1]).toExist()
    near  | caller | ${SPY} expect(spy.calls).toEqual([])
    near  | caller | ${SPY} expect(spy.calls.map(({ arguments: [n] }) => n)).toEqual([1, 2])
    exact | caller | ${SPY} expect(spy.calls.filter((call) => call.arguments[0] === 1).length).toBe(2)
    exact | caller | ${SPY} for (const call of spy.calls) expect(call.arguments[0]).toBe(1)
    exact | caller | ${SPY} const { calls: [, second] } = spy; expect(second.arguments[0]).toBe(2)
    exact | caller | ${SPY} const last = (fn) => fn.calls.at(-1); expect(last(spy).arguments[0]).toBe(1)
    exact | caller | ${SPY} const first = (call) => call.arguments[0]; expect(first(spy.calls[0])).toBe(1)
    exact | caller | ${SPY} const { calls } = spy; spy.reset(); expect(calls.length + spy.calls.length).toBe(1)
    exact | caller | ${SPY} spy.calls = []; x(spy); expect(spy.calls.length).toBe(1)
    kept  | caller | ${SPY} expect(spy.calls[1].arguments).toNotEqual([1])
    kept  | caller | ${SPY} const args = spy.calls[1].arguments; expect(args).toNotEqual([1])
    kept  | caller | ${SPY} expect(spy.calls[0].context).toBe(undefined)
    kept  | caller | ${SPY} expect(spy.calls[0]).toEqual({ context: undefined, arguments: [1] })
    kept  | caller | ${SPY} const first = (call) => call.arguments[0]; expect(first(spy.calls[0])).toBe(first({ arguments: [1] }))
    `,
  );
});

describe('following a spy', () => {
  testForms(
    PREAMBLE,
    `
    exact | caller | let spy; (() => { spy = expect.createSpy(); })(); x(spy); expect(spy.calls.length).toBe(1)
    exact | caller | const world = { set() { this.spy = expect.createSpy(); } }; world.set(); x(world.spy); expect(world.spy.calls.length).toBe(1)
    exact | caller | const all = [1, 2].map(() => expect.createSpy()); all.forEach(x); all.forEach((spy) => expect(spy.calls.length).toBe(1))
    exact | caller | const all = []; all.push(expect.createSpy()); x(all[0]); expect(all[0].calls.length).toBe(1)
    exact | caller | const make = () => ({ a: expect.createSpy() }); const { a } = make(); x(a); expect(a.calls.length).toBe(1)
    exact | caller | const form = { reset() {}, calls: [] }; ${SPY} form.reset(); expect(spy.calls.length + form.calls.length).toBe(1)
    kept  | caller | ${SPY} const hidden = JSON.parse('[]').concat(spy).pop(); expect(hidden.calls.length).toBe(1)
    `,
  );
});

describe('behaviour', () => {
  testForms(
    PREAMBLE,
    `
    exact | caller | expect(x(expect.createSpy((n) => n))).toBe(undefined)
    exact | caller | expect(x(expect.createSpy((n) => n).andCallThrough())).toBe(1)
    exact | caller | expect(x(expect.createSpy().andReturn(5))).toBe(5)
    exact | caller | const spy = expect.createSpy((a, b) => a); expect(x(spy.andReturn(spy.length))).toBe(2)
    exact | caller | expect(() => x(expect.createSpy().andThrow(new TypeError('boom')).andReturn(1))).toThrow(TypeError)
    exact | caller | expect(x(expect.createSpy().andCall((n) => n).andThrow(new Error()))).toBe(1)
    exact | caller | const spy = expect.createSpy().andReturn(5); spy.andCall((n) => n); expect(x(spy)).toBe(1)
    kept  | caller | const spy = expect.createSpy().andCall((n) => n); spy.andReturn(5); expect(x(spy)).toBe(1)
    kept  | caller | let error = new TypeError(); const spy = expect.createSpy().andThrow(error); error = 1; expect(() => x(spy)).toThrow(TypeError)
    exact | caller | ${API} expect.spyOn(api, 'go'); expect(x(api.go)).toBe(undefined)
    kept  | caller | ${API} expect.spyOn(api, 'go').andReturn(5); expect.spyOn(api, 'go'); expect(x(api.go)).toBe(5)
    exact | caller | ${API} expect.spyOn(api, 'go').andCallThrough(); expect(x(api.go)).toBe(1)
    exact | caller | ${API} const spy = expect.spyOn(api, 'go'); spy.andCallThrough(); expect(x(api.go)).toBe(1)
    kept  | caller | ${API} const spy = expect.spyOn(api, 'go'); api.go(); spy.andCallThrough(); expect(x(api.go)).toBe(1)
    exact | caller | ${API} expect.spyOn(api, 'go'); api.go.restore(); expect(x(api.go)).toBe(1)
    exact | caller | ${API} expect.spyOn(api, 'go'); x(api.go); const { go } = api; expect.restoreSpies(); expect(go.calls.length + api.go(1)).toBe(2)
    exact | caller | ${API} const spy = expect.spyOn(api, 'go'); x(api.go); spy.restore(); expect(api.go(1)).toBe(1); expect(spy).toHaveBeenCalled()
    kept  | caller | ${API} const other = { go() {} }; expect.spyOn(other, 'go'); const spy = expect.spyOn(api, 'go'); x(api.go); spy.restore(); expect(spy).toHaveBeenCalled()
    exact | caller | const spy = expect.createSpy(null, function () { this.calls = []; }); spy(); spy.restore(); x(spy); expect(spy.calls.length).toBe(1)
    exact | caller | const spy = expect.createSpy().andReturn(5); spy.destroy(); expect(x(spy)).toBe(5)
    exact | caller | const spy = expect.createSpy(); expect(expect.isSpy(spy) && x(spy)).toBe(undefined); expect(spy).toHaveBeenCalled()
    `,
  );
});
