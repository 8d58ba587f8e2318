const { expect } = require('chai');

it('answers a request', () => {
  const response = get('/health');
  expect(response).to.have.property('status', 200);
  expect(response).to.have.nested.property('body.checks[0]');
  expect(response).to.have.own.property('headers');
});
