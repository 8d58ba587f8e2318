const { expectSameTrace, reasonsOf, rewrite, rows } = require('./support');

// The suite, which never runs, shows that the file is no helper of other files.
const withUser = (code) => `const suite = () => describe('users', () => {
  it('has a test', () => {});
});
class Base { load() { return 'loaded'; } size() { return 1; } }
class User extends Base {
  constructor() { super(); this.options = { args: [1] }; }
  save() { return 'saved'; }
  reset() { return 'reset'; }
  get size() { return 2; }
}
let user = new User();
${code};
for (const arg of [1, 2, 1]) for (const name of ['save', 'load', 'reset']) await x(() => user[name](arg));
await x(() => [user instanceof User, user.constructor === User, user.size, String(user), user.options, new User().save()])`;

describe.each([17, 4])('a whole object of sinon %d does the same with mocks', (major) => {
  test.each(
    rows(`
    user = sinon.createStubInstance(User)
    sinon.stub(user)
    sinon.stub(user); user.save.returns(1); user.load.resolves(2)
    user = sinon.stub({ save: () => 1, load: () => 2, reset: () => 3, options: 4 }); user.load.returns(5)
    user = sinon.createStubInstance(User); user.reset.returns(1); await x(() => user.reset())
    user = sinon.createStubInstance(User); user.save.returns(0); user.load.withArgs(1).returns(1); user.save.withArgs(2).returns(2)
    user = sinon.createStubInstance(User); user.save.onSecondCall().returns(1); user.load.onFirstCall().throws(new Error('no'))
    user = sinon.createStubInstance(User); const other = sinon.createStubInstance(User); other.save.returns(1); user.save.withArgs(2).returns(2); await x(() => other.save(2))
    user = sinon.createStubInstance(User); user.save.returns(1); user = sinon.createStubInstance(User); user.save.withArgs(2).returns(2)
    user = sinon.createStubInstance(User); user.save(3); await x(() => [user.save.calledOnce, user.load.called, user.save.args, user.save.firstCall.args])
    user = sinon.createStubInstance(User); user.save(); expect(user.save).to.have.been.calledOnce; sinon.assert.notCalled(user.load)
    user = sinon.createStubInstance(User); user.save(); user.load(); user.save.resetHistory(); await x(() => [user.save.callCount, user.load.callCount])
    const box = sinon.createSandbox(); box.stub(user); await x(() => user.save()); box.restore()
  `),
  )('%s', (code) => expectSameTrace(withUser(code), { major }));
});

test('sinon 1 stubs the same methods', () =>
  expectSameTrace(withUser('user = sinon.createStubInstance(User); user.load.returns(1)'), { major: 1 }));

test.each(
  rows(`
  const seen = new User(); sinon.spy(seen); await x(() => [seen.load(1), seen.load.args, seen.save.called])
  const box = sinon.createSandbox(); user = box.createStubInstance(User); user.save.returns(1)
  user = sinon.createStubInstance(User, { save: 1, load: sinon.stub().resolves(2) })
  user = sinon.createStubInstance(User, { load: sinon.stub().returns(0) }); user.load.withArgs(2).returns(2)
  await x(() => { try { return sinon.createStubInstance(User, { missing: 1 }); } catch { return 'refused'; } })
`),
)('%s', (code) => expectSameTrace(withUser(code)));

test.each([
  ['sinon.stub(user); const { save } = user; save.returns(1)', /whether `save.returns`/],
  ['sinon.stub(user); user.save.restore()', /one of its methods alone/],
  ['sinon.stub(user); user.save.returns(1); user.save.reset()', /one of its methods alone/],
  ['sinon.stub(user); await x(() => user.options.args)', /a method or about data/],
  ['user = sinon.createStubInstance(User, { save: 1 }); user.save.withArgs(2).returns(2)', /replace its override/],
  ['const given = { save: 1 }; user = sinon.createStubInstance(User, given)', /which overrides/],
])('keeps %s', async (code, reason) => {
  for (const target of await expectSameTrace(withUser(code), { mayKeep: true })) {
    expect(reasonsOf(target).join()).toMatch(reason);
    expect(target.code).not.toMatch(/\.(fn|spyOn|mock[A-Z]\w*)\(/);
  }
});

test('a file gets each function once, above the comments of the first statement that needs it', () => {
  const { code } = rewrite(`const sinon = require('sinon');

// About a.
it('a', () => use(sinon.createStubInstance(A)));
it('b', () => use(sinon.createStubInstance(B)));
`);
  expect(code.match(/^function \w+/gm)).toEqual(['function stubMethods', 'function createStubInstance']);
  expect(code).toContain('}\n\n// About a.\nit(');
});
