const { reasonsOf, rows, versionsOf } = require('./support');

class Point {
  a = 1;
}

/** What the code under test may do with two spies, and with the object that is the owner of some calls. */
const ORDINARY = [
  () => {},
  (f) => f(),
  (f) => f(1),
  (f) => f(1, 2),
  (f) => f(2),
  (f) => [f(1), f(2)],
  (f) => [f(2), f(1), f(1, 'abc')],
  (f) => [f(1), f(1)],
  (f) => f({ a: 1 }),
  (f) => f({ a: { b: 1, c: 2 }, d: 3 }),
  (f) => f('abc', () => {}),
  (f, g) => [f(1), g()],
  (f, g) => [g(), f(1)],
  (f, g) => g(),
  (f, g, owner) => f.call(owner, 1),
  (f, g, owner) => [f.call(owner, 1), f(1)],
  (f) => {
    try {
      f('throw');
    } catch {
      // The spy has recorded it.
    }
  },
];

const ODD = [
  (f) => f(1, undefined),
  (f) => f(null),
  (f) => f(new Point()),
  (f) => f({ a: 1, b: undefined }),
  (f) => f('1'),
];

const SET_UP = `const owner = {};
const spy = sinon.spy((n) => { if (n === 'throw') throw new Error('no'); return n; });
const other = sinon.spy();
x(spy, other, owner);`;

async function expectSameVerdicts(code, major) {
  const { old, targets } = versionsOf(`${SET_UP}\n${code}`, major);
  const verdicts = new Set();
  const faults = [];
  for (const use of [...ORDINARY, ...ODD]) {
    const before = await old(use);
    verdicts.add(before);
    for (const { title, run, grades, sites } of targets) {
      const isAnnounced =
        ODD.includes(use) && (before ? grades.includes('near') : sites.some(({ mayWeaken }) => mayWeaken));
      if (!isAnnounced && (await run(use)) !== before) faults.push(`${title} ${before ? 'fails' : 'passes'} on ${use}`);
    }
  }
  expect({ code: targets[0].code, faults, verdicts: verdicts.size }).toEqual({
    code: targets[0].code,
    faults: [],
    verdicts: 2,
  });
  for (const target of targets) expect([...reasonsOf(target), ...(target.code.match(/sinon|chai/g) ?? [])]).toEqual([]);
}

describe.each([17, 4])('a check keeps the verdicts of sinon %d', (major) => {
  test.each(
    rows(`
    expect(spy).to.have.been.called
    expect(spy).not.to.have.been.calledOnce
    expect(spy).to.have.callCount(2)
    expect(spy).to.have.been.calledOnce.and.calledWith(1)
    expect(spy).not.to.have.been.calledWith(1)
    expect(spy).to.have.been.calledWithExactly({ a: 1 })
    expect(spy).to.have.always.been.calledWith(1)
    expect(spy).to.have.always.been.calledWithExactly(1)
    expect(spy).to.have.been.calledWithMatch({ a: { b: 1 } })
    expect(spy).to.have.been.calledOn(owner)
    expect(spy).to.have.always.been.calledOn(owner)
    expect(spy).to.have.been.calledBefore(other)
    expect(spy).not.to.have.been.calledBefore(other)
    expect(spy).to.have.been.calledAfter(other)
    expect(spy).to.have.returned(2)
    expect(spy).to.have.thrown()
    expect(spy.secondCall).to.have.been.calledWithExactly(1)
    expect(spy.lastCall).to.have.been.calledWith(1)
    expect(spy.withArgs(1)).to.have.been.calledTwice
    expect(spy.notCalled).to.be.false
    expect(!spy.calledTwice).to.be.ok
    expect(spy.callCount).to.be.above(1)
    expect(spy.withArgs(1).calledOnce).to.equal(true)
    expect(spy.calledWith(1) && other.called).to.be.true
    expect(spy.neverCalledWithMatch('b')).to.be.true
    expect(spy.getCall(1).args).to.eql([1])
    expect(spy.args[0][0]).to.equal(1)
    expect(spy.getCalls().map((call) => call.args[0])).to.eql([1, 2])
    expect(spy.getCalls()[1].args[0]).to.equal(1)
    expect(spy.getCalls().filter(({ args }) => args[0] === 1).length).to.equal(2)
    expect(spy.withArgs(1).getCalls().pop().args.length).to.equal(2)
    const calls = spy.getCalls(); spy(1); expect(calls.find((call) => call.args[0] === 1).args.length).to.equal(1)
    for (const call of spy.getCalls()) expect(call.args[0]).to.equal(1)
    expect(spy.firstCall.thisValue).to.equal(owner)
    expect(spy.lastCall.returnValue).to.equal(1)
    expect(spy.secondCall).to.be.null
    const call = spy.getCall(0); expect(call.args[1]).to.equal(2)
    const { args } = spy.firstCall; expect(args[0]).to.equal(1)
    chai.assert.strictEqual(spy.callCount, 1)
    sinon.assert.notCalled(spy)
    sinon.assert.callOrder(spy, other)
    sinon.assert.neverCalledWith(spy, 2)
    sinon.assert.calledWith(spy.firstCall, 2)
    sinon.assert.calledWithExactly(spy, sinon.match.string, sinon.match.func)
    sinon.assert.calledWithExactly(spy, sinon.match.has('d'))
    sinon.assert.calledWithExactly(spy, sinon.match((n) => n > 1))
    const pattern = sinon.match(/b/); sinon.assert.calledWith(spy, pattern)
    sinon.assert.match(spy.args[0][0], { a: 1 })
  `),
  )('%s', (code) => expectSameVerdicts(code, major));
});

test('the checks that sinon.assert.expose hands out are its own', async () => {
  const code = "sinon.assert.expose(chai.assert, { prefix: '', includeFail: false }); chai.assert.calledWith(spy, 2)";
  const { old, targets } = versionsOf(`${SET_UP}\n${code}`);
  expect(targets[0].code).toContain('.toContainEqual([2])');
  for (const use of ORDINARY) expect(await targets[0].run(use)).toBe(await old(use));
});

test.each(
  rows(`
  expect(spy).to.have.been.calledOnceWith(1)
  expect(spy).not.to.have.been.calledOnceWithExactly(1)
  sinon.assert.calledOnceWithExactly(spy, 1)
  expect(spy.lastCall.lastArg).to.equal(2)
`),
)('%s', (code) => expectSameVerdicts(code, 17));
