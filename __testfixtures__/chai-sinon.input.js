const chai = require('chai');
const sinon = require('sinon');
chai.use(require('sinon-chai'));
const { expect } = chai;

it('tells its listeners', () => {
  const listener = sinon.spy();
  emit('save', listener);
  expect(listener).to.have.been.calledOnce;
  expect(listener).to.have.been.calledWith('save');
});
