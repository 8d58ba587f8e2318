const { expectSameRuns } = require('./support');

const PREAMBLE = "expect = require 'expect-legacy'\napi = load: (n) -> log n\n";

// Each passes when x is 1, and fails when it is 2.
test.each([
  'spy = expect.createSpy()\nspy x\nexpect(spy).toHaveBeenCalledWith 1',
  "spy = expect.spyOn api, 'load'\napi.load x\nexpect(spy.calls[0].arguments).toEqual [1]\nspy.restore()",
  "spy = expect.spyOn api, 'load'\n  .andCallThrough()\napi.load x\nexpect(spy.getLastCall().arguments[0]).toBe 1",
  "spy = (expect.spyOn api, 'load').andReturn x\nexpect(api.load 5).toBe 1",
  "spy = expect.spyOn api, 'load'\nspy.andCallThrough()\nexpect(api.load x).toBe 1",
  'spy = expect.createSpy (a) ->\n  log a\nspy n for n in [1..x]\nexpect(spy.calls.length).toBe 1',
  'spy = expect.createSpy ->\n  log 0\nspy x\nexpect(spy).toHaveBeenCalledWith 1',
  'spy = expect.createSpy().andThrow new Error \'boom1\'\nexpect(spy).toThrow "boom#{x}"',
  'spy = expect.createSpy().andCall (n) ->\n  n * 2\nexpect(spy x).toBe 2',
  'spy = expect.createSpy()\nspy x\nexpect(call.arguments[0]).toBe 1 for call in spy.calls',
  'spy = expect.createSpy()\nspy x\nexpect((spy.calls.at 0).arguments[0]).toBe 1',
  'spy = expect.createSpy()\nspy 1\nspy.calls = []\nspy() if x is 2\nexpect(spy).toNotHaveBeenCalled()',
  '@spy = expect.createSpy()\n@spy x\n{calls} = @spy\nexpect(calls[0].arguments).toEqual [1]',
  'spy = expect.createSpy()\nspy.call api if x is 1\nexpect(spy.calls[0].context).toBe api',
])('%j', async (body) => {
  const { grades, code } = await expectSameRuns(`${PREAMBLE}${body}\n`, [1, 2]);
  expect({ code, grades }).toEqual({
    code: expect.not.stringContaining('expect-legacy'),
    grades: expect.not.arrayContaining(['kept']),
  });
});

test('a custom matcher stays on expect@1, with the sites that use it', async () => {
  const matcher = "expect.extend\n  toBeOne: ->\n    expect.assert @actual is 1, 'not one'\n    this\n";
  const { code } = await expectSameRuns(`${PREAMBLE}${matcher}expect(x).toBeOne()\nexpect(x).toExist()\n`, [1, 2]);
  expect(code).toContain('legacyExpect(x).toBeOne()\nexpect(x).toBeTruthy()\n');
});
