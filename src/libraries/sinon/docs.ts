// The manual's entries for sinon.
import { TARGET } from '../../code/target-api';
import type { DialectDocs } from '../../model/docs';

const rule = (name: string, summary: string, ...examples: string[]) => ({ id: `sinon/${name}`, summary, examples });

export const docs: DialectDocs = {
  name: 'sinon',
  title: 'sinon',
  preamble: "import sinon from 'sinon';",
  rules: [
    rule(
      'spy',
      'A spy calls the function or the method that it wraps.',
      'const spy = sinon.spy(double)',
      "sinon.spy(console, 'warn')",
    ),
    rule(
      'stub',
      'A stub does nothing until it is told to.',
      'const stub = sinon.stub().returns(1)',
      "sinon.stub(user, 'save')",
      "sinon.stub(user, 'save').callThrough()",
    ),
    rule('fake', 'A fake is a mock whose behaviour is set as it is made.', 'const fake = sinon.fake.resolves(user)'),
    rule(
      'property',
      `A value, a getter or a setter is replaced. ${TARGET} refuses some properties that sinon took.`,
      "sinon.stub(config, 'port').value(0)",
      "sinon.replaceGetter(user, 'name', () => 'Ada')",
    ),
    rule(
      'object',
      'For `createStubInstance`, `stub(object)` and `spy(object)`, a JavaScript file gets a short function that spies on every method.',
    ),
    rule(
      'behaviour',
      `A behaviour becomes ${TARGET}'s method for it, or a function. One that sinon adds to an earlier behaviour is kept.`,
      "const stub = sinon.stub(); stub.rejects(new Error('down'))",
      'const stub = sinon.stub(); stub.yields(null, 1)',
      'const stub = sinon.stub(); stub.returnsArg(0)',
    ),
    rule(
      'onCall',
      'Behaviours for the first calls are queued. Where a queue would start at another call, a function counts them.',
      'const stub = sinon.stub(); stub.onFirstCall().returns(1).onSecondCall().returns(2)',
      'const stub = sinon.stub().returns(0); stub.onSecondCall().returns(2)',
    ),
    rule(
      'withArgs',
      'Behaviours for certain arguments become one function.',
      "const stub = sinon.stub(); stub.withArgs('id').returns(1)",
    ),
    rule(
      'called',
      'A check of how often, in which order, on what or with which result a spy was called.',
      'const spy = sinon.spy(); sinon.assert.calledOnce(spy)',
      'const spy = sinon.spy(); expect(spy.called).toBe(false)',
    ),
    rule(
      'calledWith',
      '`calledWith` allows further arguments, so the calls are cut to length. Where --verify sees none, it writes toHaveBeenCalledWith.',
      'const spy = sinon.spy(); sinon.assert.calledWithExactly(spy, 1, 2)',
      'const spy = sinon.spy(); sinon.assert.calledWith(spy, 1)',
    ),
    rule('assert', '`sinon.assert.match` compares with a matcher.', "sinon.assert.match(user, { name: 'Ada' })"),
    rule('assertion', 'An assertion that stays on a plugin for sinon keeps its spy.'),
    rule(
      'calls',
      "What a spy recorded is read from the mock's own lists.",
      'const spy = sinon.spy(); use(spy.firstCall.args[0], spy.callCount)',
    ),
    rule(
      'match',
      'A matcher becomes an asymmetric one, if it goes only to checks that are rewritten.',
      'const spy = sinon.spy(); sinon.assert.calledWithExactly(spy, sinon.match.func, sinon.match({ a: { b: 1 } }))',
    ),
    rule(
      'restore',
      `${TARGET}'s mockRestore erases the calls. If they are read later, restoreAllMocks is used, or the spy is kept.`,
      "const stub = sinon.spy(user, 'save'); stub.restore()",
    ),
    rule(
      'reset',
      'A spy forgets its calls, and a stub may forget its behaviour.',
      'const stub = sinon.stub(); stub.resetHistory(); stub.reset()',
    ),
    rule(
      'sandbox',
      'A sandbox goes, and its `restore` undoes all mocks. If some of its spies are kept, both calls are made.',
      "const sandbox = sinon.createSandbox(); sandbox.spy(user, 'save'); sandbox.restore()",
    ),
    rule(
      'useFakeTimers',
      'The timers start at the time, and fake the functions, that the installed sinon does.',
      'sinon.useFakeTimers()',
    ),
    rule(
      'clock',
      `The clock's methods become those of ${TARGET}.`,
      'const clock = sinon.useFakeTimers(1000); clock.tick(50); clock.restore()',
    ),
    rule('type', `\`SinonStub\` and \`SinonSpy\` become ${TARGET}'s types of a mock or of a replaced method.`),
    rule(
      'other',
      `Mocks, fake servers and what else has no form in ${TARGET} are kept.`,
      "sinon.mock(user).expects('save')",
    ),
  ],
  findings: [],
};
