const sinon = require('sinon');

it('tells its listeners', () => {
  const listener = sinon.spy();
  emit('save', listener);
  expect(listener.callCount).toBe(1);
  sinon.assert.calledWith(listener, 'save');
});
