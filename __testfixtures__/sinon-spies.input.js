const sinon = require('sinon');
const users = require('./users');

describe('mailer', () => {
  let sandbox;
  let clock;

  beforeEach(() => {
    sandbox = sinon.createSandbox();
    clock = sandbox.useFakeTimers();
    sandbox.stub(users, 'find').returns(null);
  });

  afterEach(() => sandbox.restore());

  it('writes to a user after a second', () => {
    const send = sinon.stub();
    send.onFirstCall().rejects(new Error('busy'));
    users.find.withArgs('ada').returns('ada@example.com');
    users.find.withArgs('bob').throws(new Error('gone'));

    users.remind('ada', send);
    clock.tick(1000);

    sinon.assert.calledOnce(send);
    sinon.assert.calledWithExactly(send, 'ada@example.com', sinon.match({ kind: 'reminder' }));
    sinon.assert.calledWith(users.find, 'ada');
  });
});
