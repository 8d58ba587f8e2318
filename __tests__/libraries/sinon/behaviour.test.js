const fc = require('fast-check');
const { expectSameTrace, reasonsOf, rows } = require('./support');

const CALLS = `
for (const args of [[1], [2, 'a'], [1, 'b'], [{ a: 1 }], [], [(...got) => ['first', ...got], (...got) => ['last', ...got]], [0, (...got) => got], [{ done: (...got) => got }]])
  await x(() => host.run(...args))`;

const onMethod = (code) => `const host = { name: 'host', run: () => 'real' };\n${code};${CALLS}`;

describe.each([17, 4])('a stub of sinon %d does the same as a mock', (major) => {
  test.each(
    rows(`
    sinon.stub(host, 'run')
    sinon.spy(host, 'run')
    sinon.stub(host, 'run').callThrough()
    sinon.stub(host, 'run'); host.run.callThrough()
    sinon.stub(host, 'run').resolves(1)
    sinon.stub(host, 'run').rejects('Gone')
    sinon.stub(host, 'run').rejects()
    sinon.stub(host, 'run').throws()
    sinon.stub(host, 'run').throws('Gone')
    sinon.stub(host, 'run').throws('Gone', 'for good')
    sinon.stub(host, 'run').throws(new RangeError('far'))
    sinon.stub(host, 'run').returnsThis(); const { run } = host; host.run = (...args) => run.call('owner', ...args) + ''
    sinon.stub(host, 'run').callsFake(function (a) { return [this.name, typeof a]; })
    sinon.stub(host, 'run').yields(1, 2)
    sinon.stub(host, 'run').yields(1).returns(2)
    sinon.stub(host, 'run').yieldsRight('a')
    sinon.stub(host, 'run').yieldsTo('done', 3)
    sinon.stub(host, 'run').yieldsOn(host, 3)
    sinon.stub(host, 'run').callsArg(0)
    sinon.stub(host, 'run').callsArgWith(1, 'a')
    sinon.stub(host, 'run').onSecondCall().returns(2)
    sinon.stub(host, 'run').returns(0).onThirdCall().throws(new Error('third'))
    const stub = sinon.stub(host, 'run'); stub(); stub.onFirstCall().returns(1); stub.onCall(2).returns(3)
    sinon.stub(host, 'run').withArgs(1).returns('one')
    sinon.stub(host, 'run').returns(0); host.run.withArgs(1, 'b').returns('long'); host.run.withArgs(1).returns('short')
    sinon.stub(host, 'run'); host.run.withArgs({ a: 1 }).resolves('object'); host.run.withArgs(sinon.match.func).yields(5)
    sinon.stub(host, 'run'); host.run.withArgs(sinon.match({ a: 1 })).returns('part'); host.run.withArgs(2, sinon.match(/a/)).returns('text')
    sinon.stub(host, 'run'); for (const key of [1, 2]) { host.run.withArgs(key).returns(key * 2); }
    sinon.stub(host, 'run'); let value = 1; host.run.withArgs(1).returns(value); value = 2
    sinon.stub(host, 'run').withArgs(1).returns([]); host.run(1).push('kept')
    sinon.stub(host, 'run').withArgs(1).returns('one').withArgs(2).returns('two')
    sinon.stub(host, 'run').withArgs(1).onFirstCall().returns('a').onSecondCall().returns('b')
    sinon.stub(host, 'run').returns(0); host.run.withArgs(1).onCall(1).throws(new Error('no')); host.run.withArgs(2).returns(2)
    sinon.stub(host, 'run'); host.run.withArgs(1).onFirstCall().returns('first'); host.run.withArgs(1).returns('later')
    const stub = sinon.stub(host, 'run'); stub(1); stub.withArgs(1).onThirdCall().returns(3); stub.onCall(1).returns('any')
    host.run = sinon.stub().withArgs(1).returns('any')
    const stub = sinon.stub(host, 'run').returns(1); stub.reset()
    const stub = sinon.stub(host, 'run').returns(1); stub.resetBehavior()
    const stub = sinon.stub(host, 'run').onFirstCall().returns(1); stub(); stub.resetHistory()
    sinon.stub(host, 'run').returns(1); host.run.restore()
  `),
  )('%s', (code) => expectSameTrace(onMethod(code), { major }));
});

test.each(
  rows(`
  host.run = sinon.fake.returns(1)
  host.run = sinon.fake.throws('down')
  host.run = sinon.fake.rejects('down')
  host.run = sinon.fake((a) => typeof a)
  sinon.replace(host, 'run', sinon.fake.returns(2))
  const box = sinon.createSandbox(); box.stub(host, 'run').returns(1); await x(() => host.run()); box.restore()
  const spy = sinon.spy(host, 'run'); host.run(1); spy.restore(); await x(() => spy.args)
  sinon.stub(host, 'name').value('other'); await x(() => host.name); sinon.restore(); await x(() => host.name)
  const user = { get name() { return 'a'; } }; sinon.stub(user, 'name').get(() => 'b'); await x(() => user.name)
  const api = { Client: sinon.stub().returns(host) }; await x(() => new api.Client().name)
`),
)('%s', (code) => expectSameTrace(onMethod(code)));

test("sinon 1's third argument is the implementation", () =>
  expectSameTrace(onMethod("sinon.stub(host, 'run', (a) => typeof a)"), { major: 1 }));

test.each([
  ["sinon.stub(host, 'run').yields(1); host.run.returns(2)", /adds to a behaviour/],
  ["sinon.stub(host, 'run').withArgs({ a: 1 }).onFirstCall().returns(1)", /counts the calls/],
  [
    "sinon.stub(host, 'run').withArgs(1).returns(0); host.run.withArgs(1, 'b').onSecondCall().returns(1)",
    /counts the calls/,
  ],
  ["const one = sinon.stub(host, 'run').withArgs(1).returns(1); await x(() => one.callCount)", /stub of its own/],
  [
    "sinon.spy(host, 'run'); host.run(); await x(() => host.run.getCalls().map((call) => call.returnValue))",
    /More than `args`/,
  ],
  ["sinon.mock(host).expects('run').atLeast(1).returns(1)", /nothing like `mock`/],
])('keeps %s', async (code, reason) => {
  for (const target of await expectSameTrace(onMethod(code), { mayKeep: true })) {
    expect(reasonsOf(target).join()).toMatch(reason);
    expect(target.code).not.toMatch(/\.(fn|spyOn|mock[A-Z]\w*)\(/);
  }
});

test.each([17, 4])('any series of behaviours does the same, or stays on sinon %d', async (major) => {
  const calls = fc.constantFrom(
    '',
    '',
    '.withArgs(1)',
    ".withArgs(1, 'b')",
    '.withArgs(2)',
    '.onFirstCall()',
    '.onCall(1)',
    '.onCall(3)',
    '.withArgs(1).onFirstCall()',
    '.withArgs(1).onCall(1)',
  );
  const effect = fc.constantFrom(
    "returns('a')",
    "returns('b')",
    'resolves(1)',
    "throws(new Error('no'))",
    'callsFake((a) => typeof a)',
    "yields('y')",
    'callThrough()',
  );
  const behaviour = fc.tuple(calls, effect).map(([which, what]) => `stub${which}.${what}`);
  const other = fc.constantFrom('await x(() => host.run(1))', 'stub.resetHistory()', 'stub.reset()');
  const statements = fc.array(fc.oneof({ arbitrary: behaviour, weight: 4 }, { arbitrary: other, weight: 1 }), {
    minLength: 1,
    maxLength: 5,
  });
  let converted = 0;
  await fc.assert(
    fc.asyncProperty(statements, async (list) => {
      const [onJest] = await expectSameTrace(onMethod(`const stub = sinon.stub(host, 'run');\n${list.join(';\n')}`), {
        major,
        mayKeep: true,
      });
      if (reasonsOf(onJest).length === 0) converted += 1;
    }),
    { seed: major, numRuns: 80 },
  );
  expect(converted).toBeGreaterThan(30);
});
